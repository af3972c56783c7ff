package org.lucenemetric.search.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.lucenemetric.search.internal.SameValueKeys;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/** Which documents share a value in a doc-values field. Doc ids are those of the whole index. */
final class Agreement {
  private static final int[] NO_DOCS = {};

  /** For each document, the documents of each of its values. */
  private final List<List<int[]>> setsOfDoc;

  /**
   * Reads all of a field.
   *
   * @throws IllegalArgumentException if no document has it, or it has no sorted or numeric doc
   *     values
   */
  Agreement(IndexReader reader, String field) throws IOException {
    SameValueKeys keys = SameValueKeys.of(reader, field);
    Map<Long, IntList> docsOfKey = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      SameValueKeys.InSegment keysOfDoc = keys.in(leaf);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        int id = leaf.docBase + doc;
        keysOfDoc.forEach(
            doc, key -> docsOfKey.computeIfAbsent(key, first -> new IntList()).add(id));
      }
    }
    setsOfDoc = new ArrayList<>(Collections.nCopies(reader.maxDoc(), List.of()));
    for (IntList docs : docsOfKey.values()) {
      List<int[]> set = List.of(docs.toArray());
      for (int doc : set.get(0)) {
        List<int[]> others = setsOfDoc.get(doc);
        setsOfDoc.set(
            doc, others.isEmpty() ? set : Stream.concat(others.stream(), set.stream()).toList());
      }
    }
  }

  /** Returns the documents that agree with one, in ascending order. The array may be shared. */
  int[] with(int doc) {
    List<int[]> sets = setsOfDoc.get(doc);
    return switch (sets.size()) {
      case 0 -> NO_DOCS;
      case 1 -> sets.get(0);
      default -> sets.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    };
  }
}
