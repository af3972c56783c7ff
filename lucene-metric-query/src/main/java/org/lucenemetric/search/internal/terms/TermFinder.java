package org.lucenemetric.search.internal.terms;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SprawlTerms;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.WorkCounts;

/**
 * Finds the terms of a segment that are near one word. The candidates come from the segment's
 * sprawl; where it has none, from an automaton or from a pass over all its terms. Each candidate is
 * then measured in the same way, so all three give the same answer. Thread-safe.
 */
public final class TermFinder {
  /**
   * For each letter of the word, building an automaton takes as long as measuring so many terms.
   */
  private static final int AUTOMATON_TERMS_PER_LETTER = 256;

  /** Far more edits than any two terms are apart, and few enough that no sum of them overflows. */
  private static final int MAX_EDITS = Integer.MAX_VALUE / 4;

  /** The number of terms that are measured between looks at the time. */
  private static final int POLL_INTERVAL = 1024;

  /**
   * Chooses among the near terms. It sees them in order, before the segment's cursor seeks them.
   */
  public interface Judge {
    /** Returns whether the enumeration should stop at a term. */
    boolean wants(BytesRef term, int edits) throws IOException;

    /** Returns the attributes that the enumeration should give in the place of its own, if any. */
    default @Nullable AttributeSource attributes() {
      return null;
    }
  }

  private final Spelling spelling;
  private final EditAutomata automata;

  /** Prepares to search for a word. */
  public TermFinder(Spelling spelling) {
    this.spelling = spelling;
    this.automata = new EditAutomata(spelling);
  }

  /** Returns what is sought. */
  public Spelling spelling() {
    return spelling;
  }

  /** Returns the word's automata. */
  public EditAutomata automata() {
    return automata;
  }

  /** Returns the terms within so many edits that the judge wants. */
  public TermsEnum find(String field, Terms terms, int maxEdits, Judge judge, SearchMonitor monitor)
      throws IOException {
    monitor.checkTime(field);
    WorkCounts counts = monitor.counts();
    int limit = Math.min(maxEdits, MAX_EDITS);
    Candidates candidates = candidates(field, terms, limit, monitor);
    EditCounter counter = new EditCounter(spelling);
    return new FilterLeafReader.FilterTermsEnum(candidates.cursor) {
      private int measured;

      @Override
      public @Nullable BytesRef next() throws IOException {
        for (BytesRef term = candidates.all.next(); term != null; term = candidates.all.next()) {
          if (++measured % POLL_INTERVAL == 0) {
            monitor.checkTime(field);
          }
          if (counts != null) {
            counts.distanceCalls().increment();
          }
          int edits = counter.edits(term, limit);
          if (edits <= limit
              && judge.wants(term, edits)
              && (candidates.movesCursor || in.seekExact(term))) {
            return in.term();
          }
        }
        return null;
      }

      @Override
      public AttributeSource attributes() {
        return Objects.requireNonNullElseGet(judge.attributes(), in::attributes);
      }
    };
  }

  /**
   * Terms in order, among which are all the near ones.
   *
   * @param cursor the segment's own terms
   * @param movesCursor whether {@code all} is the cursor itself. If not, the cursor must seek each
   *     candidate, and may not have it
   */
  private record Candidates(BytesRefIterator all, TermsEnum cursor, boolean movesCursor) {}

  private Candidates candidates(String field, Terms terms, int limit, SearchMonitor monitor)
      throws IOException {
    if (!spelling.isText() || (limit == 0 && !spelling.unfinished())) {
      Iterator<BytesRef> word = List.of(spelling.word()).iterator();
      return new Candidates(() -> word.hasNext() ? word.next() : null, terms.iterator(), false);
    }
    TermSprawl sprawl = spelling.unfinished() ? null : SprawlTerms.findSprawl(terms);
    BytesRefIterator near =
        sprawl == null
            ? null
            : new NearPoints(field, terms, limit, monitor, sprawl.sprawl().size())
                .search(sprawl, spelling.word());
    if (near != null) {
      return new Candidates(near, terms.iterator(), false);
    }
    WorkCounts counts = monitor.counts();
    if (counts != null) {
      counts.segmentsScanned().increment();
    }
    CompiledAutomaton automaton = automatonIfItPays(terms.size(), limit);
    TermsEnum cursor =
        automaton == null
            ? new StartingWith(terms.iterator(), spelling.fixedPrefix())
            : automaton.getTermsEnum(terms);
    return new Candidates(cursor, cursor, true);
  }

  /** Returns null if a pass over so many terms is better; {@code terms} is -1 if not known. */
  private @Nullable CompiledAutomaton automatonIfItPays(long terms, int limit) {
    long breakEven = (long) AUTOMATON_TERMS_PER_LETTER * spelling.letters().length;
    if (limit > EditAutomata.MAX_TABLED_EDITS || (terms >= 0 && terms < breakEven)) {
      return null;
    }
    try {
      return automata.within(limit);
    } catch (TooComplexToDeterminizeException tooLong) {
      return null;
    }
  }

  private static final class StartingWith extends FilteredTermsEnum {
    private final BytesRef prefix;

    StartingWith(TermsEnum terms, BytesRef prefix) {
      super(terms, prefix.length > 0);
      this.prefix = prefix;
      setInitialSeekTerm(prefix);
    }

    @Override
    protected AcceptStatus accept(BytesRef term) {
      return StringHelper.startsWith(term, prefix) ? AcceptStatus.YES : AcceptStatus.END;
    }
  }
}
