package org.lucenemetric.bench.rival;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.util.ArrayUtil;

/** The list into which both sides of a range race put every hit, without scores. */
public final class Hits extends SimpleCollector {
  private int[] docs = new int[16];
  private int size;
  private int docBase;

  /** Creates an empty list. */
  public Hits() {}

  /** Returns all the documents that match, from a searcher that has no executor. */
  public static int[] all(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(
        query,
        new CollectorManager<Hits, int[]>() {
          private final Hits hits = new Hits();

          @Override
          public Hits newCollector() {
            return hits;
          }

          @Override
          public int[] reduce(Collection<Hits> collectors) {
            return hits.docs();
          }
        });
  }

  /** Returns the documents of a ranked list. */
  public static int[] of(TopDocs top) {
    int[] docs = new int[top.scoreDocs.length];
    for (int i = 0; i < docs.length; i++) {
      docs[i] = top.scoreDocs[i].doc;
    }
    return docs;
  }

  @Override
  protected void doSetNextReader(LeafReaderContext context) {
    docBase = context.docBase;
  }

  @Override
  public void collect(int doc) {
    if (size == docs.length) {
      docs = ArrayUtil.grow(docs);
    }
    docs[size++] = docBase + doc;
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE_NO_SCORES;
  }

  /** Returns the documents collected so far. */
  public int[] docs() {
    return Arrays.copyOf(docs, size);
  }
}
