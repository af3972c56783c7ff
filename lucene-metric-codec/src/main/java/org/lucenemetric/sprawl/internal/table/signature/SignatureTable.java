package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.metric.internal.names.MetricNames;
import org.lucenemetric.metric.internal.text.LetterCodes;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Rows of signature bits. A box is a long with the least and greatest size, then the AND and the OR
 * of each word. A bucket is such a long of sizes and then each row's words; or, for a one-sided
 * signature, its own box, a bit set of rows for each bit, and then either each row's sketch or the
 * sizes of each 64 rows. The tree splits on size first, so a row needs no size of its own.
 *
 * <p>Codes of whole longs serve as their own rows. A bucket is then one long: where its rows start
 * among them.
 *
 * @param signature the map from values to rows
 * @param valuesAt the position of the values if they serve as rows, and otherwise 0
 * @param letters the codes in which buckets of long texts also hold the texts, if they do
 */
public record SignatureTable(Signature signature, long valuesAt, @Nullable LetterCodes letters)
    implements Table {
  /** The byte that names this kind of table in the metadata. */
  public static final byte KIND = 3;

  /** The byte that names such a table whose rows are the values. */
  public static final byte KIND_OF_VALUES = 5;

  /** The byte that names such a table whose buckets also hold their texts in letter codes. */
  public static final byte KIND_WITH_LETTERS = 6;

  /** Reads what {@link #writeMeta} wrote after the kind. */
  public static SignatureTable readMeta(MetaInput input, byte kind) throws IOException {
    DataInput meta = input.in();
    String metricName = input.metricName();
    // Only built-in metrics have signatures, and opening a segment must not need a user's jar.
    Metric<?> metric = MetricNames.builtIn(metricName);
    Signature.Family family = metric == null ? null : EncodedMetric.of(metric).signatures();
    if (family == null) {
      throw new CorruptIndexException("metric '" + metricName + "' has no signatures", meta);
    }
    Signature signature = family.read(meta);
    if (kind == KIND_OF_VALUES && signature.codeWords() == 0) {
      throw new CorruptIndexException("the values of '" + metricName + "' are not codes", meta);
    }
    return new SignatureTable(
        signature,
        kind == KIND_OF_VALUES ? meta.readVLong() : 0,
        kind == KIND_WITH_LETTERS ? LetterCodes.read(signature, meta) : null);
  }

  static long sizes(int min, int max) {
    return (long) max << 32 | min;
  }

  static int minSize(long sizes) {
    return (int) sizes;
  }

  static int maxSize(long sizes) {
    return (int) (sizes >>> 32);
  }

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(valuesAt != 0 ? KIND_OF_VALUES : letters != null ? KIND_WITH_LETTERS : KIND);
    signature.write(meta);
    if (valuesAt != 0) {
      meta.writeVLong(valuesAt);
    } else if (letters != null) {
      letters.write(meta);
    }
  }

  @Override
  public int boxWords() {
    return 1 + 2 * signature.words();
  }

  @Override
  public TableCosts costs() {
    double row = Costs.WORD * (valuesAt == 0 ? signature.words() : signature.codeWords());
    return new TableCosts(0, 0, row, TableCosts.WEAK_BOXES);
  }

  @Override
  public String describe() {
    if (valuesAt != 0) {
      return "codes of " + signature.codeWords() * Long.SIZE + " bits";
    }
    return (signature.isOneSided() ? "sliced signatures of " : "signatures of ")
        + signature.words() * Long.SIZE
        + (signature.sketch() != null
            ? " bits with sketches"
            : letters != null ? " bits with letter codes" : " bits");
  }

  @Override
  public Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots)
      throws IOException {
    return probe(query, data, Target.ball(metric, query));
  }

  @Override
  public Probe probe(Target target, IndexInput data, PivotMeasurer pivots) throws IOException {
    return target.isBall()
        ? probe(target.foci().get(0), data, target)
        : Table.super.probe(target, data, pivots);
  }

  private Probe probe(byte[] query, IndexInput data, Target target) throws IOException {
    Sketch sketch = signature.sketch();
    if (valuesAt != 0) {
      return new CodeProbe(signature, query, data, valuesAt);
    } else if (sketch != null) {
      return new ShortTextProbe(signature, sketch, query, data);
    }
    return signature.isOneSided()
        ? new LongTextProbe(signature, letters, query, data, target)
        : new PopcountProbe(signature, query, data);
  }
}
