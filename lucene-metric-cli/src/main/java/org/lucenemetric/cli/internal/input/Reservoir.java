package org.lucenemetric.cli.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * An even sample of a stream of unknown length, which is the same on every run.
 *
 * @param <T> the type of the items
 */
public final class Reservoir<T> {
  private final Random random = new Random(0);
  private final List<T> items = new ArrayList<>();
  private final int capacity;
  private long offered;

  /** Creates an empty sample that keeps at most so many items. */
  public Reservoir(int capacity) {
    this.capacity = capacity;
  }

  /** Gives an item the same chance of being kept as all before it. */
  public void offer(T item) {
    long slot = random.nextLong(++offered);
    if (items.size() < capacity) {
      items.add(item);
    } else if (slot < capacity) {
      items.set((int) slot, item);
    }
  }

  /** Returns the sample in random order. */
  public List<T> shuffled() {
    Collections.shuffle(items, random);
    return List.copyOf(items);
  }
}
