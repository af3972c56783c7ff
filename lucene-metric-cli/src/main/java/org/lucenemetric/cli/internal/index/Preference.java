package org.lucenemetric.cli.internal.index;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.cli.internal.input.cells.Decimals;

/** Gives a tie to the row with the greatest number in a column. Rows with none come last. */
public final class Preference {
  private static final int GROWTH = 4;

  private final double[] numbers;

  /** Reads the column that a user means. */
  public Preference(OpenIndex index, String column, Consumer<String> notes) throws IOException {
    String field = SameColumns.exactField(index.reader(), "--prefer", column);
    numbers = new double[index.reader().maxDoc()];
    Arrays.fill(numbers, Double.NEGATIVE_INFINITY);
    var decimals = new Decimals(index.decimalMark());
    String other = null;
    TermsEnum cells = MultiTerms.getTerms(index.reader(), field).iterator();
    PostingsEnum docs = null;
    for (BytesRef cell = cells.next(); cell != null; cell = cells.next()) {
      String text = cell.utf8ToString();
      String number = decimals.plain(text);
      docs = cells.postings(docs, PostingsEnum.NONE);
      while (number != null && docs.nextDoc() != NO_MORE_DOCS) {
        numbers[docs.docID()] = Double.parseDouble(number);
      }
      other = number == null && !Decimals.isMissing(text) ? text : other;
    }
    if (other != null) {
      notes.accept(
          "--prefer puts cells that are not numbers last, such as '%s' in %s"
              .formatted(other, column));
    }
  }

  /**
   * Returns the same search with its ties decided. It looks on until it has all that tie with the
   * last.
   */
  public Search apply(Search search) {
    return k -> {
      long asked = k + 1L;
      List<Hit> hits = search.closest((int) Math.min(Finder.ALL, asked));
      while (hits.size() == asked
          && hits.get(k - 1).distance() == hits.get(hits.size() - 1).distance()) {
        asked *= GROWTH;
        hits = search.closest((int) Math.min(Finder.ALL, asked));
      }
      hits = new ArrayList<>(hits);
      hits.sort(
          Comparator.comparingDouble(Hit::distance)
              .thenComparingDouble(hit -> -numbers[hit.doc()]));
      return hits.subList(0, Math.min(k, hits.size()));
    };
  }
}
