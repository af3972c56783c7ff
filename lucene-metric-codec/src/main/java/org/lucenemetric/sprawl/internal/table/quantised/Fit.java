package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.store.Narrowing;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.coordinate.CentredSample;
import org.lucenemetric.sprawl.internal.table.coordinate.PrincipalAxes;

/** The frame and the two quantisers that suit a segment's values. */
final class Fit {
  /** Smaller segments get a digit for each component, with no rehearsal. */
  private static final int MIN_REHEARSED = 2048;

  /**
   * Each axis costs every query a dot product, and costs the build the time to find it. A segment
   * is turned to principal axes only if it has this many points for each.
   */
  private static final int POINTS_PER_AXIS = 32;

  private static final int MAX_AXES = 512;
  private static final int MAX_AXIS_ENTRIES = 1 << 20;

  // A point's two rows together may take the sum of these shares of its vector's size: as floats,
  // and as it is stored. The fine row is never the shorter, so a long coarse row may exceed that.
  private static final double BUDGET_OF_FLOATS = 0.19;
  private static final double BUDGET_OF_STORED = 0.11;

  /** The words in the shortest stage. A stage's gate costs one more. */
  private static final int MIN_STAGE_WORDS = 4;

  /** The least length of a fine row, in words, where the budget allows it. */
  private static final int USUAL_FINE_WORDS = 64;

  // The most positions that quantisers are fitted to, and the most coordinates in all of them.
  private static final int MAX_POSITIONS = 1024;
  private static final int MAX_POSITION_FLOATS = 1 << 19;

  final Frame frame;
  final float[] centre;
  final double scale;
  final int axisCount;
  final List<Integer> earlyEnds;
  final Quantiser coarse;
  final Quantiser fine;

  /** The packed axes, of which only the first {@link #axisCount} have digits. */
  private final int[][] axes;

  /** One way to place the values, with the length of coarse row at which it is cheapest. */
  @SuppressWarnings("ArrayRecordComponent") // choices are never compared
  private record Choice(int[][] axes, QuantiserFitter fitter, int words, double cost) {}

  private Fit(
      Embedding embedding, CentredSample sample, Choice choice, int coarseWords, int fineWords) {
    this.centre = sample.centre();
    this.scale = sample.scale();
    this.earlyEnds = earlyEnds(coarseWords);
    this.coarse = choice.fitter.fit(coarseWords, earlyEnds);
    this.fine = choice.fitter.fit(fineWords, List.of());
    this.axes = choice.axes;
    int lastUsed = Arrays.stream((fineWords > 0 ? fine : coarse).axes).max().orElseThrow();
    this.axisCount = axes.length == 0 ? 0 : lastUsed + 1;
    this.frame = new Frame(embedding, centre, scale, axisCount, Axes.of(axes));
  }

  /** Cuts a row into stages that each add a third to its length, and end well before it does. */
  private static List<Integer> earlyEnds(int words) {
    List<Integer> ends = new ArrayList<>();
    for (int end = MIN_STAGE_WORDS;
        end + MIN_STAGE_WORDS / 2 <= words;
        end += Math.max(MIN_STAGE_WORDS, end / 3)) {
      ends.add(end);
    }
    return List.copyOf(ends);
  }

  /**
   * Fits to a sample. A search is expected to read {@code shareRead} of the coarse rows, as boxes
   * rule out the rest.
   */
  static Fit of(EncodedMetric metric, Embedding embedding, Values values, double shareRead)
      throws IOException {
    int dimensions = embedding.dimensions();
    int axisCount = Math.min(dimensions, Math.min(MAX_AXES, MAX_AXIS_ENTRIES / dimensions));
    boolean rotates = values.size() >= Math.max(MIN_REHEARSED, POINTS_PER_AXIS * axisCount);
    CentredSample sample = CentredSample.of(embedding, values, rotates ? 12 * axisCount : 256);
    Rehearsal rehearsal =
        values.size() < MIN_REHEARSED ? null : new Rehearsal(metric, embedding, values, shareRead);
    Choice best = choose(embedding, values, sample, new int[0][], rehearsal);
    if (rotates) {
      int[][] axes = Axes.pack(PrincipalAxes.of(sample.rows(), axisCount, values.scratch()));
      Choice rotated = choose(embedding, values, sample, axes, rehearsal);
      best = rotated.cost < best.cost ? rotated : best;
    }
    int stored = Narrowing.guess(values).storedLength(values.maxLength());
    // A row that is over half as long as its value would save too little reading.
    int longest = Math.min(best.fitter.maxWords(), stored / 2 / Integer.BYTES - Quantiser.FLOATS);
    int budget =
        (int) (BUDGET_OF_FLOATS * dimensions + BUDGET_OF_STORED * stored / Integer.BYTES)
            - 2 * Quantiser.FLOATS
            - earlyEnds(best.words).size();
    // The rehearsal chose a length for ten neighbours. A longer row costs such a search little, as
    // the gates stop it early, and it rules out more points in a search for hundreds.
    int longer = Math.min(best.words + best.words / 2, Math.min(longest, budget * 2 / 5));
    int coarseWords = Math.max(best.words, longer);
    int wanted =
        Math.min(budget - coarseWords, Math.max(2 * best.words + best.words / 3, USUAL_FINE_WORDS));
    int fineWords = coarseWords > longest ? 0 : Math.max(coarseWords, Math.min(longest, wanted));
    return new Fit(embedding, sample, best, coarseWords, fineWords);
  }

  private static Choice choose(
      Embedding embedding,
      Values values,
      CentredSample sample,
      int[][] axes,
      @Nullable Rehearsal rehearsal)
      throws IOException {
    int axisCount = axes.length == 0 ? 0 : axes[0].length;
    Frame frame = new Frame(embedding, sample.centre(), sample.scale(), axisCount, Axes.of(axes));
    // Draw a new sample: the one that the axes were fitted to would make them look too good.
    int count = Math.min(16 + values.size() / 8, MAX_POSITION_FLOATS / embedding.dimensions());
    List<Frame.Position> positions = new ArrayList<>();
    for (int ord : values.sampleOrds(Math.min(MAX_POSITIONS, count), new Random(0))) {
      BytesRef value = values.get(ord);
      positions.add(frame.place(value.bytes, value.offset, value.length));
    }
    QuantiserFitter fitter = new QuantiserFitter(positions);
    int oneDigitEach = (fitter.maxWords() + 1) / 2;
    if (rehearsal == null) {
      return new Choice(axes, fitter, oneDigitEach, 0);
    }
    // The axes are two bytes an entry, and every query reads them all.
    double axisCost = 2.0 * axisCount * embedding.dimensions() / values.size();
    Choice best = new Choice(axes, fitter, oneDigitEach, Double.POSITIVE_INFINITY);
    for (int words = Math.max(2, oneDigitEach / 32);
        words <= fitter.maxWords() && rehearsal.readingCost(words) < best.cost;
        words += Math.max(1, words / 4)) {
      Quantiser quantiser = fitter.fit(words, List.of());
      double cost = axisCost + rehearsal.cost(frame, sample.scale(), quantiser, positions);
      best = cost < best.cost ? new Choice(axes, fitter, words, cost) : best;
    }
    return best;
  }

  /** Writes what {@link QuantisedTable} reads from its start. */
  void write(DataOutput out) throws IOException {
    for (float component : centre) {
      out.writeInt(Float.floatToRawIntBits(component));
    }
    Axes.write(out, axes, axisCount);
    coarse.write(out);
    fine.write(out);
  }
}
