package org.lucenemetric.search.internal.terms;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SearchMonitor;

/**
 * Finds the terms of a text field that are nearest to a word. It searches all segments within one
 * edit, then within two, and so on until it has k terms. That wastes little, since a round costs
 * several times as much as all those before it.
 */
public final class NearestTerms implements TermFinder.Judge {
  /**
   * Past this many edits a round costs as much as a pass over the terms, so the next round has no
   * limit but the tally's.
   */
  private static final int MAX_STEPPED_EDITS = 4;

  private final Tally tally;
  private final SearchMonitor monitor;
  private final String field;

  /** The terms within this many edits were counted in earlier rounds. */
  private int doneEdits = -1;

  /** The edits to the term that was last wanted. */
  private int edits;

  private NearestTerms(Tally tally, SearchMonitor monitor, String field) {
    this.tally = tally;
    this.monitor = monitor;
    this.field = field;
  }

  /** Adds the nearest terms to the tally. */
  public static void search(
      IndexSearcher searcher, Term word, @Nullable Query filter, Tally tally, SearchMonitor monitor)
      throws IOException {
    TermFinder finder = new TermFinder(new Spelling(word.bytes(), 0, true, false));
    new NearestTerms(tally, monitor, word.field()).search(finder, Segment.of(searcher, filter));
  }

  private void search(TermFinder finder, List<Segment> segments) throws IOException {
    while (doneEdits < limit()) {
      int reach = doneEdits < MAX_STEPPED_EDITS ? Math.max(1, doneEdits + 1) : limit();
      for (Segment segment : segments) {
        Terms terms = segment.reader().terms(field);
        if (terms != null) {
          count(finder.find(field, terms, Math.min(reach, limit()), this, monitor), segment);
        }
      }
      doneEdits = reach;
    }
  }

  private int limit() {
    return (int) tally.limit();
  }

  @Override
  public boolean wants(BytesRef term, int termEdits) {
    edits = termEdits;
    return termEdits > doneEdits && termEdits <= limit();
  }

  private void count(TermsEnum near, Segment segment) throws IOException {
    for (BytesRef term = near.next(); term != null; term = near.next()) {
      int docs = segment.count(near);
      if (docs > 0) {
        tally.entry(term, edits).count(docs);
      }
    }
  }
}
