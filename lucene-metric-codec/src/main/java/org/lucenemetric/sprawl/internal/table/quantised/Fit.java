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
   * Each axis costs every query a dot product, and the flush time to find it. A segment is turned
   * to principal axes only if it has this many points for each.
   */
  private static final int POINTS_PER_AXIS = 32;

  private static final int MAX_AXES = 512;
  private static final int MAX_AXIS_ENTRIES = 1 << 20;

  /**
   * The most that a point's coarse and fine rows may take together, as a share of its vector's
   * size. The fine row is never shorter than the coarse one, so a long coarse row may exceed this.
   */
  private static final double ROW_BUDGET = 0.19;

  private static final int USUAL_FINE_WORDS = 64;
  private static final int MAX_POSITIONS = 1024;
  private static final int MAX_POSITION_FLOATS = 1 << 19;

  final Frame frame;
  final float[] centre;
  final double scale;
  final int[][] axes;
  final Quantiser coarse;
  final Quantiser fine;

  /** One way to place the values, with the length of coarse row at which it is cheapest. */
  private record Choice(List<int[]> axes, QuantiserFitter fitter, int words, double cost) {}

  private Fit(Embedding embedding, CentredSample sample, Choice choice, int fineWords) {
    this.centre = sample.centre();
    this.scale = sample.scale();
    this.coarse = choice.fitter.fit(choice.words);
    this.fine = choice.fitter.fit(fineWords);
    int lastUsed = Arrays.stream((fineWords > 0 ? fine : coarse).axes).max().orElseThrow();
    this.axes = choice.axes.stream().limit(lastUsed + 1).toArray(int[][]::new);
    this.frame = frame(embedding, sample, Arrays.asList(axes));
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
    Choice best = choose(embedding, values, sample, List.of(), rehearsal);
    if (rotates) {
      List<int[]> axes =
          Arrays.asList(Frame.pack(PrincipalAxes.of(sample.rows(), axisCount, values.scratch())));
      Choice rotated = choose(embedding, values, sample, axes, rehearsal);
      best = rotated.cost < best.cost ? rotated : best;
    }
    int stored = Narrowing.guess(values).storedLength(values.maxLength());
    // A row that is over half as long as its value would save too little reading.
    int worthwhile = stored / 2 / Integer.BYTES - Quantiser.FLOATS;
    int fineWords =
        Math.min(Math.min(best.fitter.maxWords(), worthwhile), fineWords(dimensions, best.words));
    return new Fit(embedding, sample, best, fineWords < best.words ? 0 : fineWords);
  }

  private static int fineWords(int dimensions, int coarseWords) {
    int affordable = (int) (ROW_BUDGET * dimensions) - 2 * Quantiser.FLOATS - coarseWords;
    return Math.max(coarseWords, Math.min(affordable, Math.max(2 * coarseWords, USUAL_FINE_WORDS)));
  }

  private static Choice choose(
      Embedding embedding,
      Values values,
      CentredSample sample,
      List<int[]> axes,
      @Nullable Rehearsal rehearsal)
      throws IOException {
    Frame frame = frame(embedding, sample, axes);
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
    double axisCost = 2.0 * axes.size() * embedding.dimensions() / values.size();
    Choice best = new Choice(axes, fitter, oneDigitEach, Double.POSITIVE_INFINITY);
    for (int words = Math.max(2, oneDigitEach / 32);
        words <= fitter.maxWords() && rehearsal.readingCost(words) < best.cost;
        words += Math.max(1, words / 4)) {
      double cost = axisCost + rehearsal.cost(frame, sample.scale(), fitter.fit(words), positions);
      best = cost < best.cost ? new Choice(axes, fitter, words, cost) : best;
    }
    return best;
  }

  private static Frame frame(Embedding embedding, CentredSample sample, List<int[]> axes) {
    return new Frame(embedding, sample.centre(), sample.scale(), axes.size(), axes::get);
  }

  /** Writes what {@link QuantisedTable} reads from its start. */
  void write(DataOutput out) throws IOException {
    for (float component : centre) {
      out.writeInt(Float.floatToRawIntBits(component));
    }
    for (int[] axis : axes) {
      for (int entries : axis) {
        out.writeInt(entries);
      }
    }
    coarse.write(out);
    fine.write(out);
  }
}
