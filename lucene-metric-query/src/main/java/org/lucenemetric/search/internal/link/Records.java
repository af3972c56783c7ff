package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * The documents of an index as records to link to. A record is a list of doc values for each field
 * of the rule. Doc ids are those of the whole index. Thread-safe.
 */
public final class Records {
  /**
   * A search for the k best tries these minimums before the rule's own. A high one is far cheaper,
   * and most records that have a partner have a very similar one.
   */
  private static final double[] HOPEFUL_MINIMUMS = {0.9, 0.75, 0.6};

  private static final int BATCH_SIZE = 256;

  private final IndexSearcher searcher;
  private final Rule rule;
  private final List<Table> tables = new ArrayList<>();

  /** Takes the links of one document to later ones, from one thread at a time. */
  public interface Sink {
    /** Takes a document and its matches, of which there may be none. */
    void accept(int doc, List<Match> matches) throws IOException;
  }

  /** Reads the live documents that pass a filter, which may be null. */
  public Records(IndexSearcher searcher, Rule rule, @Nullable Query filter) throws IOException {
    this.searcher = searcher;
    this.rule = rule;
    Weight passing = filter == null ? null : weight(filter);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      DocIdSetIterator docs =
          passing == null ? DocIdSetIterator.all(leaf.reader().maxDoc()) : docs(passing, leaf);
      tables.add(new Table(searcher, leaf, rule, docs));
    }
  }

  private Weight weight(Query filter) throws IOException {
    return searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  private static DocIdSetIterator docs(Weight filter, LeafReaderContext leaf) throws IOException {
    Scorer scorer = filter.scorer(leaf);
    return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
  }

  /** Returns the k best matches of a record among the documents that pass a further filter. */
  public List<Match> best(List<List<BytesRef>> record, int k, @Nullable Query filter)
      throws IOException {
    int[] among = filter == null ? null : passing(filter);
    for (double minimum : HOPEFUL_MINIMUMS) {
      if (minimum > rule.minimum() && k < searcher.getIndexReader().maxDoc()) {
        BestMatches best = search(record, 0, among, new BestMatches(k, minimum));
        if (best.isFull()) {
          return best.sorted();
        }
      }
    }
    return search(record, 0, among, new BestMatches(k, rule.minimum())).sorted();
  }

  private int[] passing(Query filter) throws IOException {
    Weight weight = weight(filter);
    IntList passing = new IntList();
    for (Table table : tables) {
      DocIdSetIterator docs = docs(weight, table.leaf);
      while (docs.nextDoc() != NO_MORE_DOCS) {
        passing.add(table.leaf.docBase + docs.docID());
      }
    }
    return passing.toArray();
  }

  private BestMatches search(
      List<List<BytesRef>> record, int firstDoc, int @Nullable [] among, BestMatches best)
      throws IOException {
    long present = 0;
    for (int field = 0; field < record.size(); field++) {
      present |= record.get(field).isEmpty() ? 0 : 1L << field;
    }
    for (Table table : rule.isEnough(present) ? tables : List.<Table>of()) {
      int first = Math.max(0, firstDoc - table.leaf.docBase);
      if (first < table.shapeOfDoc.length) {
        rule.distanceCalls().accept(new TableSearch(rule, table, record, best).run(first, among));
      }
    }
    return best;
  }

  /**
   * Links each document to those after it, on the searcher's executor. The sink gets every doc id
   * once, whether or not it takes part.
   *
   * @param sameValueField a doc-values field on which linked documents must agree, or null
   */
  public void linkAll(@Nullable String sameValueField, Sink sink) throws IOException {
    Agreement agreement =
        sameValueField == null ? null : new Agreement(searcher.getIndexReader(), sameValueField);
    Object oneAtATime = new Object();
    List<Callable<@Nullable Void>> tasks = new ArrayList<>();
    for (Table table : tables) {
      for (int start = 0; start < table.shapeOfDoc.length; start += BATCH_SIZE) {
        int from = start;
        tasks.add(
            () -> {
              int to = Math.min(from + BATCH_SIZE, table.shapeOfDoc.length);
              for (int doc = from; doc < to; doc++) {
                List<Match> matches = later(table, doc, agreement);
                synchronized (oneAtATime) {
                  sink.accept(table.leaf.docBase + doc, matches);
                }
              }
              return null;
            });
      }
    }
    searcher.getTaskExecutor().invokeAll(tasks);
  }

  private List<Match> later(Table table, int doc, @Nullable Agreement agreement)
      throws IOException {
    if (table.shapeOfDoc[doc] == Table.NO_SHAPE) {
      return List.of();
    }
    int id = table.leaf.docBase + doc;
    int[] among = agreement == null ? null : agreement.with(id);
    BestMatches all = new BestMatches(Integer.MAX_VALUE, rule.minimum());
    return search(table.record(doc), id + 1, among, all).sorted();
  }
}
