package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Reads the unique keys of documents from their doc values; fastest in ascending order. */
public final class Keys {
  private final SolrIndexSearcher searcher;
  private final ValueSource source;
  private final @Nullable FunctionValues[] bySegment;
  private final int[] lastDocs;

  /** Creates a reader for one thread. */
  public Keys(SolrIndexSearcher searcher) {
    SchemaField key = searcher.getSchema().getUniqueKeyField();
    this.searcher = searcher;
    this.source = key.getType().getValueSource(key, null);
    this.bySegment = new FunctionValues[searcher.getLeafContexts().size()];
    this.lastDocs = new int[bySegment.length];
  }

  /** Returns the key of a document, given its number in the whole index. */
  public String of(int doc) throws IOException {
    LeafReaderContext leaf = segmentOf(searcher, doc);
    int segment = leaf.ord;
    FunctionValues keys = bySegment[segment];
    if (keys == null || doc < lastDocs[segment]) {
      keys = source.getValues(ValueSource.newContext(searcher), leaf);
      bySegment[segment] = keys;
    }
    lastDocs[segment] = doc;
    return keys.strVal(doc - leaf.docBase);
  }

  static LeafReaderContext segmentOf(SolrIndexSearcher searcher, int doc) {
    return searcher.getLeafContexts().get(ReaderUtil.subIndex(doc, searcher.getLeafContexts()));
  }
}
