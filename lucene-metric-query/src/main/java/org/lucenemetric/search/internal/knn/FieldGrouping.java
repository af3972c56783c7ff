package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.search.internal.KeyField;
import org.lucenemetric.sprawl.internal.store.Primitives.LongIntMap;

/** Groups documents by their lowest value of a doc-values field. Those with none are left out. */
public record FieldGrouping(String field) implements Grouping {
  @Override
  public Groups start() {
    Map<BytesRef, Integer> groupOfTerm = new HashMap<>();
    return leaf ->
        leaf.reader().getFieldInfos().fieldInfo(field) == null
            ? null
            : new ByKey(new KeyField(leaf.reader(), field, "group"), leaf.docBase, groupOfTerm);
  }

  @Override
  public boolean picksAMember() {
    return true;
  }

  @Override
  public String toString() {
    return "groups=" + field;
  }

  /**
   * A number is its own group. Terms are numbered in the order in which the search meets them, in a
   * map that all segments share.
   */
  private static final class ByKey implements InSegment {
    private final KeyField keys;
    private final int docBase;
    private final Map<BytesRef, Integer> groupOfTerm;
    private final LongIntMap groupOfOrd = new LongIntMap();

    ByKey(KeyField keys, int docBase, Map<BytesRef, Integer> groupOfTerm) {
      this.keys = keys;
      this.docBase = docBase;
      this.groupOfTerm = groupOfTerm;
    }

    @Override
    public void offer(int doc, double remoteness, Places nearest) throws IOException {
      if (keys.moveTo(doc) > 0) {
        long key = keys.nextKey();
        nearest.offer(keys.hasTerms() ? groupOf(key) : key, docBase + doc, remoteness);
      }
    }

    private int groupOf(long ord) throws IOException {
      if (!groupOfOrd.containsKey(ord)) {
        BytesRef term = keys.bytesOf(ord);
        synchronized (groupOfTerm) {
          groupOfOrd.put(ord, groupOfTerm.computeIfAbsent(term, first -> groupOfTerm.size()));
        }
      }
      return groupOfOrd.get(ord);
    }
  }
}
