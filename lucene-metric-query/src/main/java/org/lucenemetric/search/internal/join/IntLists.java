package org.lucenemetric.search.internal.join;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** Numbered lists of ints, end to end in one array. Immutable. */
final class IntLists {
  /** Where each list starts, and then where the last one ends. */
  private final int[] starts;

  private final int[] items;

  private IntLists(int[] starts, int[] items) {
    this.starts = starts;
    this.items = items;
  }

  /** Fills the lists in the order of their numbers. */
  static final class Builder {
    private final int[] starts;
    private int[] items;
    private int size;

    /** Makes room for one item in each list, which is what most hold. */
    Builder(int lists) {
      starts = new int[lists + 1];
      items = new int[lists];
    }

    /** Adds an item, which is not negative, to this list; no later list may have any yet. */
    void add(int list, int item) {
      if (size == items.length) {
        items = ArrayUtil.grow(items);
      }
      items[size++] = item;
      starts[list + 1]++;
    }

    IntLists build() {
      addUp(starts);
      return new IntLists(starts, items);
    }
  }

  private static void addUp(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Returns, for each item below a bound, the numbers of the lists that hold it, ascending. */
  IntLists inverse(int bound) {
    int[] inverseStarts = new int[bound + 1];
    for (int i = 0; i < start(count()); i++) {
      inverseStarts[items[i] + 1]++;
    }
    addUp(inverseStarts);
    int[] next = inverseStarts.clone();
    int[] lists = new int[start(count())];
    for (int list = 0; list < count(); list++) {
      for (int i = start(list); i < start(list + 1); i++) {
        lists[next[items[i]]++] = list;
      }
    }
    return new IntLists(inverseStarts, lists);
  }

  /** Returns the number of lists. */
  int count() {
    return starts.length - 1;
  }

  private int start(int list) {
    return starts[list];
  }

  int size(int list) {
    return start(list + 1) - start(list);
  }

  int get(int list, int index) {
    return items[start(list) + index];
  }

  int[] toArray(int list) {
    return Arrays.copyOfRange(items, start(list), start(list + 1));
  }
}
