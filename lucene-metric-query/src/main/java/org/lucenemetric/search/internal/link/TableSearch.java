package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.WorkCounts;

/** Finds the documents of one table that are linked to one record. One thread only. */
final class TableSearch {
  private static final long ALL_FIELDS = -1;

  /** The number of documents that are compared between looks at the time. */
  private static final int POLL_INTERVAL = 1024;

  private final Table table;
  private final BestMatches best;
  private final SearchMonitor monitor;
  private final @Nullable Cell[] cells;

  /** The fields that the record has. */
  private long present;

  /** For each field, the greatest similarity of a document that its search has not found. */
  private final double[] ceilings;

  private final double[] similarities;
  private final double[] distances;
  private int compared;

  /** Steps through the documents that one search has found. */
  private static final class Found {
    final int field;
    private final int[] docs;
    private int position;
    int doc;

    Found(int field, int[] docs, int first) {
      this.field = field;
      this.docs = docs;
      position = countBelow(docs, first);
      next();
    }

    void next() {
      doc = position < docs.length ? docs[position++] : NO_MORE_DOCS;
    }
  }

  TableSearch(Table table, List<List<BytesRef>> record, BestMatches best, SearchMonitor monitor)
      throws IOException {

    this.table = table;
    this.best = best;
    this.monitor = monitor;
    cells = new Cell[record.size()];
    for (int field = 0; field < cells.length; field++) {
      if (!record.get(field).isEmpty()) {
        cells[field] = new Cell(table.columns.get(field), record.get(field));
        present |= 1L << field;
      }
    }
    ceilings = new double[cells.length];
    similarities = new double[cells.length];
    distances = new double[cells.length];
  }

  /**
   * Adds the links to the best matches.
   *
   * @param first the least document to link, as an id in the segment
   * @param among the only documents to link, as ascending ids in the whole index; or null for all
   */
  void run(int first, int @Nullable [] among) throws IOException {
    int docBase = table.leaf.docBase;
    int maxDoc = table.maxDoc();
    int from = among == null ? first : countBelow(among, docBase + first);
    int to = among == null ? maxDoc : countBelow(among, docBase + maxDoc);
    if (from >= to) {
      return;
    }
    Plan plan = new Plan(table, cells, best.minimum(), (double) (to - from) / maxDoc);
    if (among != null && plan.costsMoreThan(to - from)) {
      for (int i = from; i < to; i++) {
        compare(among[i] - docBase, ALL_FIELDS);
      }
    } else {
      IntPredicate wanted = doc -> among == null || Arrays.binarySearch(among, docBase + doc) >= 0;
      compareFound(plan, first, wanted);
      compareUncovered(plan, first, wanted);
    }
    WorkCounts counts = monitor.counts();
    for (Cell cell : cells) {
      if (cell != null && counts != null) {
        counts.distanceCalls().add(cell.distanceCalls);
      }
    }
  }

  private static int countBelow(int[] ascending, int bound) {
    int position = Arrays.binarySearch(ascending, bound);
    return position < 0 ? -1 - position : position;
  }

  private Cell cell(int field) {
    return Objects.requireNonNull(cells[field]);
  }

  /** Steps through the hits of all searches together, to know which of them found a document. */
  private void compareFound(Plan plan, int first, IntPredicate wanted) throws IOException {
    Found[] searches = search(plan, first);
    for (int doc = first - 1; doc != NO_MORE_DOCS; ) {
      long foundIn = 0;
      int next = NO_MORE_DOCS;
      for (Found found : searches) {
        if (found.doc == doc) {
          foundIn |= 1L << found.field;
          found.next();
        }
        next = Math.min(next, found.doc);
      }
      int shape = foundIn == 0 ? Table.NO_SHAPE : table.shapeOfDoc[doc];
      if (shape != Table.NO_SHAPE && plan.covers(shape) && wanted.test(doc)) {
        compare(doc, foundIn);
      }
      doc = next;
    }
  }

  /** Starts the plan's searches, each on its first hit, and sets the ceilings. */
  private Found[] search(Plan plan, int first) throws IOException {
    List<Found> searches = new ArrayList<>();
    Arrays.fill(ceilings, 1);
    for (int field = 0; field < cells.length; field++) {
      int rung = plan.rungs[field];
      if (rung != Plan.UNSEARCHED) {
        Cell cell = cell(field);
        ceilings[field] = cell.beyond(rung);
        for (Cell.Value value : cell.values) {
          int[] docs = cell.column.neighbours.of(value, rung, cell.radius(rung));
          searches.add(new Found(field, docs, first));
        }
      }
    }
    return searches.toArray(Found[]::new);
  }

  private void compareUncovered(Plan plan, int first, IntPredicate wanted) throws IOException {
    for (int shape = 0; shape < table.docsOfShape.length; shape++) {
      int[] docs = table.docsOfShape[shape];
      for (int i = plan.covers(shape) ? docs.length : countBelow(docs, first);
          i < docs.length;
          i++) {
        if (wanted.test(docs[i])) {
          compare(docs[i], ALL_FIELDS);
        }
      }
    }
  }

  /**
   * Compares a document, and stops once its margin, as in {@link Plan}, is negative. Each field's
   * similarity is first taken to be its search's ceiling, then its signature's, and then measured.
   *
   * @param unbounded the fields, a bit for each, in which the document may be more similar than
   *     {@link #ceilings} says: those whose search found it, or all if it came from no search
   */
  private void compare(int doc, long unbounded) throws IOException {
    if (compared++ % POLL_INTERVAL == 0) {
      monitor.checkTime(table.columns.get(0).field.name());
    }
    int shape = table.shapeOfDoc[doc];
    long shared = shape == Table.NO_SHAPE ? 0 : present & table.fieldsOfShape[shape];
    double least = best.minimum() - Rule.SLACK;
    double margin = 0;
    for (long rest = shared; rest != 0; rest &= rest - 1) {
      int field = Long.numberOfTrailingZeros(rest);
      similarities[field] = Rule.has(unbounded, field) ? 1 : ceilings[field];
      margin += cell(field).field.weight() * (similarities[field] - least);
    }
    for (long rest = shared; rest != 0 && margin >= 0; rest &= rest - 1) {
      int field = Long.numberOfTrailingZeros(rest);
      double fall = similarities[field] - cell(field).ceiling(doc);
      if (fall > 0) {
        similarities[field] -= fall;
        margin -= cell(field).field.weight() * fall;
      }
    }
    for (long rest = shared; rest != 0 && margin >= 0; rest &= rest - 1) {
      int field = Long.numberOfTrailingZeros(rest);
      Cell cell = cell(field);
      double ceiling = similarities[field];
      similarities[field] = cell.compare(doc, ceiling - margin / cell.field.weight());
      distances[field] = cell.distance;
      margin -= cell.field.weight() * (ceiling - similarities[field]);
    }
    if (shared != 0 && margin >= 0) {
      collect(doc, shared);
    }
  }

  private void collect(int doc, long shared) {
    double sum = 0;
    double weights = 0;
    for (int field = 0; field < cells.length; field++) {
      if (Rule.has(shared, field)) {
        sum += cell(field).field.weight() * similarities[field];
        weights += cell(field).field.weight();
      } else {
        similarities[field] = Double.NaN;
        distances[field] = Double.NaN;
      }
    }
    double mean = Rule.round(sum / weights);
    if (mean >= best.minimum()) {
      best.add(new Match(table.leaf.docBase + doc, mean, similarities.clone(), distances.clone()));
    }
  }
}
