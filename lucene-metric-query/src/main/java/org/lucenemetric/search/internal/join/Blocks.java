package org.lucenemetric.search.internal.join;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.DocFilter;
import org.lucenemetric.search.internal.SameValueKeys;
import org.lucenemetric.sprawl.internal.store.Primitives.LongIntMap;

/**
 * The sets of documents within which pairs are sought, called <i>blocks</i> in record linkage. The
 * live documents that pass the filter form one; or, if pairs must agree on a field, one for each
 * value of that field. Doc ids are those of the whole index. Immutable.
 */
public final class Blocks {
  private final IntLists blocksOfDoc;

  /**
   * Lists the blocks of an index.
   *
   * @param filter the documents that take part, or null for all
   * @param field the doc-values field on which pairs must agree, or null for none
   */
  public Blocks(IndexSearcher searcher, @Nullable Query filter, @Nullable String field)
      throws IOException {
    IndexReader reader = searcher.getIndexReader();
    DocFilter passing = new DocFilter(searcher, filter);
    SameValueKeys keys =
        field == null ? SameValueKeys.SAME_FOR_ALL : SameValueKeys.of(reader, field);
    LongIntMap blockOfKey = new LongIntMap();
    IntLists.Builder lists = new IntLists.Builder(reader.maxDoc());
    for (LeafReaderContext leaf : reader.leaves()) {
      DocIdSetIterator docs = passing.docs(leaf);
      Bits live = leaf.reader().getLiveDocs();
      SameValueKeys.InSegment keysOfDoc = keys.in(leaf);
      LongConsumer add =
          key -> {
            int block = blockOfKey.getOrDefault(key, blockOfKey.size());
            if (block == blockOfKey.size()) {
              blockOfKey.put(key, block);
            }
            lists.add(leaf.docBase + docs.docID(), block);
          };
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (live == null || live.get(doc)) {
          keysOfDoc.forEach(doc, add);
        }
      }
    }
    this.blocksOfDoc = lists.build();
  }

  /** Returns the list of each document's blocks, which is empty if it takes no part. */
  IntLists ofDocs() {
    return blocksOfDoc;
  }
}
