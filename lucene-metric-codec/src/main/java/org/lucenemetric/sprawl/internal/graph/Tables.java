package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.NoTable;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;
import org.lucenemetric.sprawl.internal.table.coordinate.CoordinateBuilder;
import org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable;
import org.lucenemetric.sprawl.internal.table.pivot.PivotBuilder;
import org.lucenemetric.sprawl.internal.table.pivot.PivotTable;
import org.lucenemetric.sprawl.internal.table.quantised.QuantisedBuilder;
import org.lucenemetric.sprawl.internal.table.quantised.QuantisedTable;
import org.lucenemetric.sprawl.internal.table.signature.SignatureBuilder;
import org.lucenemetric.sprawl.internal.table.signature.SignatureTable;

/** Every kind of {@link Table}: which a build chooses, and how each is read back. */
public final class Tables {
  private Tables() {}

  /** Returns the table that suits the metric, having written its parameters to the data. */
  public static TableBuilder best(EncodedMetric metric, Values values, IndexOutput data)
      throws IOException {
    Embedding embedding = metric.embedding();
    Signature.Family signatures = metric.signatures();
    if (values.size() < TableBuilder.MIN_POINTS) {
      return NoTable.INSTANCE;
    } else if (embedding != null) {
      CoordinateBuilder coordinates = CoordinateBuilder.fit(embedding, values, data);
      return QuantisedBuilder.wouldPay(coordinates, values)
          ? QuantisedBuilder.fit(coordinates, metric, embedding, values, data)
          : coordinates;
    } else if (signatures != null) {
      return SignatureBuilder.fit(signatures, values);
    }
    return pivots(metric, values, 0);
  }

  /**
   * Returns a table of at most the given number of pivots; if that is 0, the selector chooses how
   * many.
   */
  public static TableBuilder pivots(EncodedMetric metric, Values values, int count)
      throws IOException {
    return values.size() < TableBuilder.MIN_POINTS
        ? NoTable.INSTANCE
        : PivotBuilder.fit(metric, values, count);
  }

  static Table readMeta(MetaInput meta) throws IOException {
    byte kind = meta.in().readByte();
    return switch (kind) {
      case NoTable.KIND -> NoTable.INSTANCE;
      case PivotTable.KIND -> PivotTable.readMeta(meta);
      case CoordinateTable.KIND -> CoordinateTable.readMeta(meta);
      case SignatureTable.KIND, SignatureTable.KIND_OF_VALUES, SignatureTable.KIND_WITH_LETTERS ->
          SignatureTable.readMeta(meta, kind);
      case QuantisedTable.KIND -> QuantisedTable.readMeta(meta);
      default -> throw new CorruptIndexException("unknown table " + kind, meta.in());
    };
  }
}
