package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Sketch;

/** The edit distances over code points, which differ in how they count a swap of neighbours. */
public final class EditMetric extends TextMetric {
  public static final EditMetric LEVENSHTEIN = new EditMetric(Kind.LEVENSHTEIN, false);
  public static final EditMetric LEVENSHTEIN_FOLDED = new EditMetric(Kind.LEVENSHTEIN, true);
  public static final EditMetric DAMERAU = new EditMetric(Kind.DAMERAU, false);
  public static final EditMetric DAMERAU_FOLDED = new EditMetric(Kind.DAMERAU, true);
  public static final EditMetric OSA = new EditMetric(Kind.OSA, false);
  public static final EditMetric OSA_FOLDED = new EditMetric(Kind.OSA, true);

  private enum Kind {
    /** A swap takes two edits. */
    LEVENSHTEIN,
    /** A swap is one edit. */
    DAMERAU,
    /**
     * A swap is one edit if its letters are not edited again, which breaks the triangle inequality.
     */
    OSA
  }

  private final Kind kind;

  private EditMetric(Kind kind, boolean folds) {
    super(kind.name().toLowerCase(Locale.ROOT) + (folds ? ":fold" : ""), folds);
    this.kind = kind;
  }

  boolean transposes() {
    return kind != Kind.LEVENSHTEIN;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    int[] letters = letters(bytes, offset, length);
    return onComparedText(
        switch (kind) {
          case LEVENSHTEIN -> new LevenshteinKernel(letters);
          case DAMERAU -> new DamerauKernel(letters);
          case OSA -> LevenshteinKernel.withSwaps(letters);
        });
  }

  @Override
  public @Nullable LowerBound<String> lowerBound() {
    return kind == Kind.OSA ? LowerBound.of(damerau(), text -> text, 1) : null;
  }

  /** Both distances are whole numbers and share an encoding, so there is no slack and no map. */
  @Override
  public @Nullable Bound bound() {
    return kind == Kind.OSA
        ? new Bound(
            damerau(), (bytes, at, size) -> Arrays.copyOfRange(bytes, at, at + size), 1, 0, null)
        : null;
  }

  private EditMetric damerau() {
    return folds() ? DAMERAU_FOLDED : DAMERAU;
  }

  @Override
  protected Sketch sketch() {
    return new LetterOrder(this);
  }

  /**
   * The kernel takes a step for each letter and each 64 letters of the band that it keeps to. Most
   * texts are unlike, and pass the limit within about twice that many letters.
   */
  @Override
  public double callCost(int length, double limit) {
    double letters = Math.min(length, 2 * (limit + 1));
    return 5 + 2.5 * letters * Math.ceil(letters / Long.SIZE);
  }

  @Override
  public Keys.Family keys() {
    return new PieceFitter(this, transposes() ? PieceKeys.Edits.WITH_SWAPS : PieceKeys.Edits.PLAIN);
  }
}
