package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.DocFilter;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.Tasks;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * The documents of an index as records to link to. A record is a list of doc values for each field
 * of the rule. Doc ids are those of the whole index. Thread-safe.
 */
public final class Records {
  /**
   * A search for the k best tries these least similarities in turn, until one gives k links, and
   * only then the rule's own. A high minimum is far cheaper to search for, and most records that
   * have a partner have a very similar one.
   */
  private static final double[] HOPEFUL_MINIMUMS = {0.9, 0.75, 0.6};

  /** The number of documents that one task of {@link #linkAll} links. */
  private static final int BATCH_SIZE = 256;

  private record Batch(Table table, int from, int to) {}

  private final IndexSearcher searcher;
  private final Rule rule;
  private final SearchMonitor monitor;
  private final List<Table> tables = new ArrayList<>();

  /** Takes the links of one document to later ones, from one thread at a time. */
  public interface Sink {
    /** Takes a document and its matches, of which there may be none. */
    void accept(int doc, List<Match> matches) throws IOException;
  }

  /** Reads the live documents that pass a filter, which may be null. */
  public Records(IndexSearcher searcher, Rule rule, @Nullable Query filter, SearchMonitor monitor)
      throws IOException {
    this.searcher = searcher;
    this.monitor = monitor;
    this.rule = rule;
    DocFilter passing = new DocFilter(searcher, filter);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      tables.add(new Table(leaf, rule, passing.docs(leaf), monitor));
    }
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
    DocFilter prepared = new DocFilter(searcher, filter);
    IntList passing = new IntList();
    for (Table table : tables) {
      DocIdSetIterator docs = prepared.docs(table.leaf);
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
      if (first < table.maxDoc()) {
        new TableSearch(table, record, best, monitor).run(first, among);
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
    List<Batch> batches = new ArrayList<>();
    for (Table table : tables) {
      for (int from = 0; from < table.maxDoc(); from += BATCH_SIZE) {
        batches.add(new Batch(table, from, Math.min(from + BATCH_SIZE, table.maxDoc())));
      }
    }
    Tasks.forEach(
        searcher,
        batches,
        batch -> {
          for (int doc = batch.from; doc < batch.to; doc++) {
            List<Match> matches = later(batch.table, doc, agreement);
            synchronized (oneAtATime) {
              sink.accept(batch.table.leaf.docBase + doc, matches);
            }
          }
        });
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
