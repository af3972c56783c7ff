package org.lucenemetric.sprawl.internal.table.coordinate;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.table.BlockProbe;
import org.lucenemetric.sprawl.internal.table.Bucket;

/**
 * Bounds distances as {@link CoordinateProbe} does, for a block of queries. One box around all of
 * their rows, the <i>hull</i>, rules out most of the tree's boxes for all of them at once.
 */
final class CoordinateBlock implements BlockProbe {
  private final CoordinateTable table;
  private final Embedding embedding;
  private final Projector projector;
  private final Leads leads;
  private final int columns;

  // For each member, its row and the greatest sum of squared differences within its limit.
  private final float[][] queries = new float[Long.SIZE][];
  private final float[] maxSums = new float[Long.SIZE];
  private int size;

  // The corners of the hull, and the greatest of maxSums.
  private final float[] least;
  private final float[] greatest;
  private float hullMaxSum;

  // The last limit and its scaled chord. The members mostly have the same.
  private double lastLimit = Double.NaN;
  private double chord;

  CoordinateBlock(
      CoordinateTable table, Embedding embedding, Projector projector, IndexInput data) {
    this.table = table;
    this.embedding = embedding;
    this.projector = projector;
    this.leads = new Leads(table, data);
    this.columns = table.leadColumns();
    this.least = new float[columns];
    this.greatest = new float[columns];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    Arrays.fill(greatest, Float.NEGATIVE_INFINITY);
  }

  @Override
  public void add(byte[] query, double limit) throws IOException {
    projector.reset(query, 0, query.length);
    float[] row = projector.row(columns).clone();
    if (limit != lastLimit) {
      lastLimit = limit;
      chord = embedding.maxChord(Math.max(0, limit)) * table.scale();
    }
    queries[size] = row;
    maxSums[size] = CoordinateProbe.maxSum(chord, CoordinateProbe.slack(table, projector.norm()));
    hullMaxSum = Math.max(hullMaxSum, maxSums[size++]);
    for (int column = 0; column < columns; column++) {
      least[column] = Math.min(least[column], row[column]);
      greatest[column] = Math.max(greatest[column], row[column]);
    }
  }

  @Override
  public boolean isNarrow() {
    float squaredDiagonal = 0;
    for (int column = 0; column < columns; column++) {
      float side = greatest[column] - least[column];
      squaredDiagonal += side * side;
    }
    return squaredDiagonal > hullMaxSum;
  }

  /** Rounding keeps the order of floats, so the hull's gap is at most that of any member. */
  @Override
  public long reaching(long members, long[] words, int box) {
    if (CoordinateProbe.squaredGap(words, box, least, greatest, columns) > hullMaxSum) {
      return 0;
    }
    long reaching = 0;
    for (long left = members; left != 0; left &= left - 1) {
      int member = Long.numberOfTrailingZeros(left);
      float gap = CoordinateProbe.squaredGap(words, box, queries[member], queries[member], columns);
      reaching |= (gap > maxSums[member] ? 0L : 1L) << member;
    }
    return reaching;
  }

  @Override
  public void read(Bucket bucket) throws IOException {
    leads.read(bucket.rows(), bucket.count());
  }

  @Override
  public int select(int member, int from, int[] rows) {
    leads.sums(queries[member], from);
    return leads.listWithin(maxSums[member], from, rows);
  }
}
