package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.minSize;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.text.LetterCodes;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;
import org.lucenemetric.sprawl.internal.table.Workspace;
import org.lucenemetric.sprawl.internal.table.edit.EditTable;

/**
 * Reads large buckets of texts in order of size. Boxes prune little once there are many bits, and a
 * slice is only cheap to read and add if it is long; so many sizes share a bucket, and each stripe
 * has its own range of them.
 */
final class LongTextProbe extends SliceProbe {
  private final IndexInput in;
  private final long[] sizes = new long[stripes(Table.MAX_BUCKET_SIZE)];
  private final SliceSum present;
  private final @Nullable LetterCodes letters;
  private final byte[] value;
  private final Target target;
  private Workspace workspace = new Workspace();

  // The bucket that is open, and the range of its stripes whose slices were added.
  private int count;
  private int firstStripe;
  private int endStripe;

  /** How many of the query's bits a row lacks if it is in none of the slices that were added. */
  private int mostMissing;

  /**
   * From {@link #firstStripe} on, the rows that pass the loosest test of any stripe. They are found
   * in one quick pass, and at a narrow limit most stripes then need no test of their own.
   */
  private long[] near = {};

  LongTextProbe(
      Signature signature,
      @Nullable LetterCodes letters,
      byte[] value,
      IndexInput in,
      Target target)
      throws IOException {
    super(signature, value, in);
    this.in = in;
    this.letters = letters;
    this.value = value;
    this.target = target;
    this.present = new SliceSum(Math.min(querySize, query.length * Long.SIZE), sizes.length);
  }

  @Override
  public void share(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public Leaves leaves(Candidates candidates, TableCosts costs) {
    LetterCodes codes = letters;
    return codes == null
        ? super.leaves(candidates, costs)
        : new EditLeaves(this, EditTable.of(codes, value, in, workspace), candidates, costs);
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    open(position, 0, count, limit);
    for (int stripe = firstStripe; stripe < endStripe; stripe++) {
      for (long close = within(stripe, limit); close != 0; close &= close - 1) {
        int row = stripe * Long.SIZE + Long.numberOfTrailingZeros(close);
        selection.add(row, lowerBound(row));
      }
    }
  }

  /**
   * Counts the query's bits in each row of a bucket whose size could be within a limit.
   *
   * @param firstRow the stripes that lie wholly before this row are passed over
   */
  void open(long position, int firstRow, int count, double limit) throws IOException {
    this.count = count;
    endStripe = stripes(count);
    firstStripe = Math.min(endStripe, firstRow / Long.SIZE);
    Inputs.readLongs(in, data, afterSlices(position, count), sizes, 0, endStripe);
    while (firstStripe < endStripe && mayLack(firstStripe, limit) < 0) {
      firstStripe++;
    }
    while (firstStripe < endStripe && mayLack(endStripe - 1, limit) < 0) {
      endStripe--;
    }
    if (firstStripe < endStripe) {
      addSlices(position, firstStripe, endStripe);
      long allSizes = SignatureTable.sizes(shortest(firstStripe), longest(endStripe - 1));
      int least = leastPresent(maxDiffering(limitFor(endStripe - 1, limit), allSizes));
      near = present.atLeast(least, 0, endStripe - firstStripe);
    }
  }

  /** Returns the first stripe of the open bucket that may hold a row within its limit. */
  int firstStripe() {
    return firstStripe;
  }

  /** Returns the stripe after the last such one. */
  int endStripe() {
    return endStripe;
  }

  /** Returns where a bucket's letter codes start, if the table has any. */
  long lettersAt(long position, int count) {
    return afterSlices(position, count) + (long) stripes(count) * Long.BYTES;
  }

  /** Returns the length of a stripe's shortest text. */
  int shortest(int stripe) {
    return minSize(sizes[stripe]);
  }

  /** Returns the length of a stripe's longest text. */
  int longest(int stripe) {
    return maxSize(sizes[stripe]);
  }

  /**
   * Returns the most edits that a stripe's texts may need. That is the limit, unless the target is
   * a least similarity, which allows shorter texts fewer edits.
   */
  double limitFor(int stripe, double limit) {
    return Math.min(limit, target.maxDistance(longest(stripe)));
  }

  /**
   * Returns how many of the query's bits a row within the limit may lack; negative if there is no
   * such row.
   */
  private int mayLack(int stripe, double limit) {
    return maxDiffering(limitFor(stripe, limit), sizes[stripe]);
  }

  /**
   * Returns the rows of a stripe that may be within a limit. The limit must not be above the one
   * that the bucket was opened with.
   */
  long within(int stripe, double limit) {
    if (stripe < firstStripe || stripe >= endStripe) {
      return 0;
    }
    long rows = near[stripe - firstStripe] & rowsBefore(count, stripe);
    return rows == 0
        ? 0
        : rows & present.atLeast(leastPresent(mayLack(stripe, limit)), stripe - firstStripe);
  }

  private int leastPresent(int mayLack) {
    return Math.max(0, mostMissing - Math.max(-1, mayLack));
  }

  private void addSlices(long position, int from, int to) throws IOException {
    present.clear(to - from);
    mostMissing = 0;
    for (int word = 0; word < query.length; word++) {
      long bits = disputed(position, word);
      mostMissing += absent(position, word) + Long.bitCount(bits);
      for (; bits != 0; bits &= bits - 1) {
        int bit = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        long start = slice(position, count, bit) + (long) from * Long.BYTES;
        Inputs.readLongs(in, data, start, present.addend(), 0, to - from);
        present.add();
      }
    }
    present.finish();
  }

  /** Returns a lower bound on the distance of a row that {@link #within} has given. */
  double lowerBound(int row) {
    int missing = mostMissing - present.count(row - firstStripe * Long.SIZE);
    return minDistance(missing, 0, sizes[row / Long.SIZE]);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    open(position, 0, count, Double.POSITIVE_INFINITY);
    for (int row = 0; row < count; row++) {
      lower[row] =
          row / Long.SIZE < firstStripe || row / Long.SIZE >= endStripe
              ? minDistance(0, 0, sizes[row / Long.SIZE])
              : lowerBound(row);
      upper[row] = maxDistance(query.length * Long.SIZE, sizes[row / Long.SIZE]);
    }
  }
}
