package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.store.BulkInput;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.Selection;

/** The limit decides how much of a bucket is read, and no kind of file loses a row. */
public class TestBucketRows extends LuceneTestCase {
  private static final int DIMENSIONS = 160;
  private static final int WORDS = 20;
  private static final int ROWS = 501;

  private final Metric<float[]> metric = Metrics.euclidean(DIMENSIONS);
  private final Embedding embedding = EncodedMetric.of(metric).embedding();

  public void testTighterLimitsReadFewerColumns() throws IOException {
    Random random = new Random(random().nextLong());
    List<float[]> values = Stream.generate(() -> vector(random)).limit(ROWS).toList();
    Frame frame = new Frame(embedding, new float[DIMENSIONS], 1, 0, Axes.of(new int[0][]));
    List<Frame.Position> positions = new ArrayList<>();
    for (float[] value : values) {
      positions.add(frame.place(metric.encode(value), 0, DIMENSIONS * Float.BYTES));
    }
    Quantiser quantiser = new QuantiserFitter(positions).fit(WORDS, List.of(4, 8, 12, 16));
    int[][] rows = positions.stream().map(quantiser::encode).toArray(int[][]::new);
    Path path = createTempDir();
    try (Directory directory = new NIOFSDirectory(path);
        Directory mapping = new MMapDirectory(path)) {
      try (IndexOutput out = directory.createOutput("bucket", IOContext.DEFAULT)) {
        BucketRows.write(out, quantiser, rows);
        assertEquals(0, out.getFilePointer() % Long.BYTES);
      }
      try (IndexInput file = directory.openInput("bucket", IOContext.DEFAULT);
          IndexInput mapped = mapping.openInput("bucket", IOContext.DEFAULT)) {
        int query = random.nextInt(ROWS);
        RowBounds bounds = new DistanceBounds(quantiser, positions.get(query), embedding, 1);
        List<Integer> columns = new ArrayList<>();
        for (double limit = 0.2; limit < 3; limit += 0.05) {
          CountingInput counting = new CountingInput(file.clone());
          IndexInput unmapped = BulkInput.of(file.clone());
          assertTrue(Inputs.isInMemory(counting) && !Inputs.isInMemory(unmapped));
          List<Integer> selected = select(bounds, counting, limit);
          // An unmapped file is read no further for the last few rows, so it may leave more of
          // them.
          List<Integer> fromUnmapped = select(bounds, unmapped, limit);
          assertTrue(fromUnmapped.containsAll(selected));
          assertTrue(fromUnmapped.size() <= selected.size() + ROWS / 64);
          assertEquals(selected, select(bounds, mapped.clone(), limit));
          for (int row = 0; row < ROWS; row++) {
            double distance = metric.distance(values.get(query), values.get(row));
            assertTrue(distance > limit || selected.contains(row));
          }
          columns.add(counting.wholeColumns);
        }
        // The first stage and its gate; then some more; and at last every word, and no gate.
        assertEquals(4 + 1, (int) columns.get(0));
        assertTrue(columns.toString(), columns.stream().anyMatch(n -> n > 4 + 1 && n < WORDS));
        assertEquals(WORDS, (int) columns.get(columns.size() - 1));
        checkFilter(bounds, file);
      }
    }
  }

  /** A filter loses no row that it passes, and at some limit spares whole columns. */
  private static void checkFilter(RowBounds bounds, IndexInput file) throws IOException {
    IntPredicate wanted = row -> row % 20 == 0;
    int spared = 0;
    for (double limit = 0.2; limit < 3; limit += 0.01) {
      CountingInput unfiltered = new CountingInput(file.clone());
      List<Integer> selected = select(bounds, unfiltered, limit);
      CountingInput filtered = new CountingInput(file.clone());
      BucketRows rows = new BucketRows(bounds, filtered);
      rows.read(0, ROWS, limit, wanted);
      List<Integer> left = IntStream.range(0, bounds.rows.size).mapToObj(rows::row).toList();
      assertTrue(left.containsAll(selected.stream().filter(wanted::test).toList()));
      spared += unfiltered.wholeColumns - filtered.wholeColumns;
    }
    assertTrue(spared > 0);
  }

  private static List<Integer> select(RowBounds bounds, IndexInput in, double limit)
      throws IOException {
    Selection selection = new Selection();
    new BucketRows(bounds, in).select(0, ROWS, limit, selection);
    return IntStream.range(0, selection.size()).mapToObj(selection::row).toList();
  }

  /** Returns a vector of a length near 1, whose components vary ever less. */
  private static float[] vector(Random random) {
    float[] vector = new float[DIMENSIONS];
    for (int i = 0; i < DIMENSIONS; i++) {
      vector[i] = (float) (random.nextGaussian() * 8 / (50 + i));
    }
    return vector;
  }

  /** Counts the columns of ints that are read whole. */
  private static final class CountingInput extends FilterIndexInput {
    int wholeColumns;

    CountingInput(IndexInput in) {
      super("counting", in);
    }

    @Override
    public void readInts(int[] values, int offset, int count) throws IOException {
      wholeColumns += count == ROWS ? 1 : 0;
      in.readInts(values, offset, count);
    }
  }
}
