package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.sprawl.internal.store.Primitives.LongIntMap;

/** Groups documents by their lowest value of a doc-values field. Those with none are left out. */
public record FieldGrouping(String field) implements Grouping {
  @Override
  public Groups start() {
    Map<BytesRef, Integer> groupOfTerm = new HashMap<>();
    return leaf -> {
      FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(field);
      if (info == null) {
        return null;
      }
      return TieBreak.isNumeric(info, "group")
          ? new Numbers(leaf, field)
          : new Terms(leaf, field, groupOfTerm);
    };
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
   * A number is its own group. Doc values only move forward, so an earlier document takes new ones.
   */
  private static final class Numbers implements InSegment {
    private final LeafReaderContext leaf;
    private final String field;
    private SortedNumericDocValues values = DocValues.emptySortedNumeric();
    private int lastDoc = Integer.MAX_VALUE;

    Numbers(LeafReaderContext leaf, String field) {
      this.leaf = leaf;
      this.field = field;
    }

    @Override
    public void offer(int doc, double remoteness, Places nearest) throws IOException {
      values = doc > lastDoc ? values : DocValues.getSortedNumeric(leaf.reader(), field);
      lastDoc = doc;
      if (values.advanceExact(doc)) {
        nearest.offer(values.nextValue(), leaf.docBase + doc, remoteness);
      }
    }
  }

  /** Terms are numbered as the search first meets them, alike in all segments. */
  private static final class Terms implements InSegment {
    private final LeafReaderContext leaf;
    private final String field;
    private final Map<BytesRef, Integer> groupOfTerm;
    private final LongIntMap groupOfOrd = new LongIntMap();
    private SortedSetDocValues values = DocValues.emptySortedSet();
    private int lastDoc = Integer.MAX_VALUE;

    Terms(LeafReaderContext leaf, String field, Map<BytesRef, Integer> groupOfTerm) {
      this.leaf = leaf;
      this.field = field;
      this.groupOfTerm = groupOfTerm;
    }

    @Override
    public void offer(int doc, double remoteness, Places nearest) throws IOException {
      values = doc > lastDoc ? values : DocValues.getSortedSet(leaf.reader(), field);
      lastDoc = doc;
      if (values.advanceExact(doc)) {
        nearest.offer(groupOf(values.nextOrd()), leaf.docBase + doc, remoteness);
      }
    }

    private int groupOf(long ord) throws IOException {
      if (!groupOfOrd.containsKey(ord)) {
        BytesRef term = BytesRef.deepCopyOf(values.lookupOrd(ord));
        synchronized (groupOfTerm) {
          groupOfTerm.putIfAbsent(term, groupOfTerm.size());
          groupOfOrd.put(ord, Objects.requireNonNull(groupOfTerm.get(term)));
        }
      }
      return groupOfOrd.get(ord);
    }
  }
}
