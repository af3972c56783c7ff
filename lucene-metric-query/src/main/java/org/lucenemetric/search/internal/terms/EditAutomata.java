package org.lucenemetric.search.internal.terms;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/**
 * The automata that accept the terms within some edits of a word. Thread-safe.
 *
 * <p>One takes up to a few milliseconds to build, so the segments of a search share it. It is also
 * large, and caches keep queries for long, so it is held only weakly.
 */
public final class EditAutomata {
  /** The most edits that Lucene has ready tables for. */
  public static final int MAX_TABLED_EDITS = LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE;

  /** The most edits that there is an automaton for. Each edit multiplies its size by about ten. */
  public static final int MAX_EDITS = 3;

  /** In Lucene's unit of work. It allows for three edits of a word of some hundred letters. */
  private static final int WORK_LIMIT = 100 * Operations.DEFAULT_DETERMINIZE_WORK_LIMIT;

  private final Spelling spelling;
  private final AtomicReferenceArray<WeakReference<CompiledAutomaton>> built =
      new AtomicReferenceArray<>(MAX_EDITS + 1);

  /** Takes a word, and builds nothing yet. */
  public EditAutomata(Spelling spelling) {
    this.spelling = spelling;
  }

  /**
   * Returns the automaton for 0 to {@link #MAX_EDITS} edits of a word that is text.
   *
   * @throws TooComplexToDeterminizeException if the word is very long
   */
  public CompiledAutomaton within(int edits) {
    WeakReference<CompiledAutomaton> kept = built.get(edits);
    CompiledAutomaton automaton = kept == null ? null : kept.get();
    if (automaton == null) {
      automaton = compile(edits);
      built.set(edits, new WeakReference<>(automaton));
    }
    return automaton;
  }

  private CompiledAutomaton compile(int edits) {
    int[] letters = spelling.letters();
    int fixed = Math.min(spelling.prefixLength(), letters.length);
    String prefix = new String(letters, 0, fixed);
    int[] rest = Arrays.copyOfRange(letters, fixed, letters.length);
    Automaton near =
        edits <= MAX_TABLED_EDITS
            ? new LevenshteinAutomata(rest, Character.MAX_CODE_POINT, spelling.transpositions())
                .toAutomaton(edits, prefix)
            : join(Automata.makeString(prefix), nondeterministic(rest, edits));
    return spelling.unfinished()
        ? new CompiledAutomaton(join(near, Automata.makeAnyString()), false, false)
        : new CompiledAutomaton(near, true, false);
  }

  private static Automaton join(Automaton first, Automaton second) {
    return Operations.determinize(Operations.concatenate(List.of(first, second)), WORK_LIMIT);
  }

  /**
   * In state {@code spent * width + at}, the first {@code at} letters of the word have been
   * matched, with {@code spent} edits.
   */
  private Automaton nondeterministic(int[] word, int edits) {
    int width = word.length + 1;
    Automaton.Builder automaton = new Automaton.Builder();
    for (int state = 0; state < (edits + 1) * width; state++) {
      automaton.createState();
      automaton.setAccept(state, word.length - state % width <= edits - state / width);
    }
    for (int state = 0; state < (edits + 1) * width; state++) {
      // Each turn of this loop deletes one more letter of the word before the next one is read.
      for (int at = state % width, spent = state / width;
          at <= word.length && spent <= edits;
          at++, spent++) {
        if (at < word.length) {
          automaton.addTransition(state, spent * width + at + 1, word[at]);
        }
        if (spent < edits) {
          addEdits(automaton, state, word, at, (spent + 1) * width + at);
        }
      }
    }
    return automaton.finish();
  }

  /**
   * Adds the transitions for one more edit at letter {@code at}: an insertion, which leads to the
   * state {@code edited}; a replacement, to the state after it; and a swap, to the one after that.
   */
  private void addEdits(Automaton.Builder automaton, int from, int[] word, int at, int edited) {
    automaton.addTransition(from, edited, 0, Character.MAX_CODE_POINT);
    if (at < word.length) {
      automaton.addTransition(from, edited + 1, 0, Character.MAX_CODE_POINT);
    }
    if (at + 1 < word.length && spelling.transpositions()) {
      int halfSwapped = automaton.createState();
      automaton.addTransition(from, halfSwapped, word[at + 1]);
      automaton.addTransition(halfSwapped, edited + 2, word[at]);
    }
  }
}
