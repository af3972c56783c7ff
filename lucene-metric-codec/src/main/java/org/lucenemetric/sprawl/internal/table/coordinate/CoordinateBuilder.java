package org.lucenemetric.sprawl.internal.table.coordinate;

import static org.lucenemetric.sprawl.internal.store.FloatPairs.high;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.low;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.pair;
import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.LEAD;
import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.TAIL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Spread;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Builds a {@link CoordinateTable}. A lead is packed two floats to a long. */
public final class CoordinateBuilder implements TableBuilder {
  private static final int MAX_TAILS = 4;
  private static final int MAX_SAMPLE_FLOATS = 3 << 19;

  private final CoordinateTable table;
  private final Projector projector;
  private final Values values;

  private CoordinateBuilder(CoordinateTable table, Projector projector, Values values) {
    this.table = table;
    this.projector = projector;
    this.values = values;
  }

  /** Fits a table to a sample of the values, and writes its centre and axes to the data. */
  public static CoordinateBuilder fit(Embedding embedding, Values values, IndexOutput data)
      throws IOException {
    int dimensions = embedding.dimensions();
    // A query pays for each axis once, so small segments get few.
    int tails = 0;
    while (tails < MAX_TAILS
        && CoordinateTable.axes(tails + 1) <= dimensions / 2
        && values.size() >= 1024 << tails) {
      tails++;
    }
    int axes = dimensions > LEAD ? CoordinateTable.axes(tails) : 0;
    int wanted = Math.min(64 + 14 * axes, MAX_SAMPLE_FLOATS / dimensions);
    float[][] sample = embedSample(embedding, values, Math.min(wanted, 16 + values.size() / 4));
    float[] centre = medians(sample);
    double scale = normalise(sample, centre);

    List<float[]> basis = new ArrayList<>();
    basis.add(centre);
    if (axes > 0) {
      basis.addAll(Arrays.asList(PrincipalAxes.of(sample, axes)));
    }
    CoordinateTable table =
        new CoordinateTable(dimensions, tails, scale, data.alignFilePointer(Long.BYTES));
    for (float[] vector : basis) {
      writeFloats(data, vector);
    }
    return new CoordinateBuilder(table, new Projector(table, embedding, basis::get), values);
  }

  private static float[][] embedSample(Embedding embedding, Values values, int size)
      throws IOException {
    int[] ords = values.sampleOrds(size, new Random(values.size()));
    float[][] sample = new float[ords.length][embedding.dimensions()];
    double[] coordinates = new double[embedding.dimensions()];
    for (int row = 0; row < ords.length; row++) {
      BytesRef value = values.get(ords[row]);
      embedding.embed(value.bytes, value.offset, value.length, coordinates);
      for (int i = 0; i < coordinates.length; i++) {
        sample[row][i] = (float) coordinates[i];
      }
    }
    return sample;
  }

  /** The median of the means of small groups: near the mean, but not drawn off by outliers. */
  private static float[] medians(float[][] sample) {
    float[] centre = new float[sample[0].length];
    double[] means = new double[Math.min(sample.length, 31)];
    for (int i = 0; i < centre.length; i++) {
      Arrays.fill(means, 0);
      int perGroup = sample.length / means.length;
      for (int row = 0; row < perGroup * means.length; row++) {
        means[row % means.length] += sample[row][i];
      }
      Arrays.sort(means);
      centre[i] = (float) (means[means.length / 2] / perGroup);
    }
    return centre;
  }

  /** Centres and scales the sample in place, pulling outliers in, and returns the scale. */
  private static double normalise(float[][] sample, float[] centre) {
    double[] norms = new double[sample.length];
    for (int row = 0; row < sample.length; row++) {
      double sum = 0;
      for (int i = 0; i < centre.length; i++) {
        double offset = (double) sample[row][i] - centre[i];
        sum += offset * offset;
      }
      norms[row] = Math.sqrt(sum);
    }
    double[] sorted = Arrays.stream(norms).filter(norm -> norm > 0).sorted().toArray();
    double typical = sorted.length == 0 ? 1 : sorted[sorted.length / 2];
    double scale = Math.scalb(1.0, -Math.getExponent(typical));
    for (int row = 0; row < sample.length; row++) {
      double factor = Math.min(scale, 16 / norms[row]);
      for (int i = 0; i < centre.length; i++) {
        sample[row][i] = (float) (((double) sample[row][i] - centre[i]) * factor);
      }
    }
    return scale;
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public int bucketSize() {
    return table.dimensions() <= 4 ? 48 : table.projects() ? 256 : 96;
  }

  @Override
  public int leadWords() {
    return (table.leadColumns() + 1) / 2;
  }

  @Override
  public void lead(BytesRef value, long[] words, int at) throws IOException {
    projector.reset(value.bytes, value.offset, value.length);
    float[] row = projector.row(table.leadColumns());
    for (int word = 0; word < leadWords(); word++) {
      words[at + word] = pair(row[2 * word], row[2 * word + 1]);
    }
  }

  private static float cell(long word, int column) {
    return (column & 1) == 0 ? low(word) : high(word);
  }

  private static float cell(Rows rows, int row, int column) {
    return cell(rows.word(row, column / 2), column);
  }

  @Override
  public @Nullable Column widestColumn(Rows sample) {
    int widest = Spread.widest(sample.size(), table.leadColumns(), (r, c) -> cell(sample, r, c));
    return widest < 0
        ? null
        : (words, at) -> NumericUtils.floatToSortableInt(cell(words[at + widest / 2], widest));
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    long[] box = new long[table.leadColumns()];
    for (int column = 0; column < box.length; column++) {
      float least = Float.POSITIVE_INFINITY;
      float greatest = Float.NEGATIVE_INFINITY;
      for (int row = from; row < to; row++) {
        least = Math.min(least, cell(rows, row, column));
        greatest = Math.max(greatest, cell(rows, row, column));
      }
      box[column] = pair(least, greatest);
    }
    return box;
  }

  @Override
  public void cover(long[] box, long[] other) {
    for (int i = 0; i < box.length; i++) {
      box[i] = pair(Math.min(low(box[i]), low(other[i])), Math.max(high(box[i]), high(other[i])));
    }
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    int count = to - from;
    float[] bucket = new float[(count * table.columns() + 1) & ~1];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < table.leadColumns(); column++) {
        bucket[column * count + row] = cell(rows, from + row, column);
      }
      if (table.tails() > 0) {
        BytesRef value = values.get(rows.ord(from + row));
        projector.reset(value.bytes, value.offset, value.length);
        float[] full = projector.row(table.columns());
        for (int column = LEAD; column < full.length; column += TAIL) {
          System.arraycopy(full, column, bucket, column * count + row * TAIL, TAIL);
        }
      }
    }
    writeFloats(out, bucket);
  }

  private static void writeFloats(DataOutput out, float[] floats) throws IOException {
    for (float value : floats) {
      out.writeInt(Float.floatToRawIntBits(value));
    }
  }
}
