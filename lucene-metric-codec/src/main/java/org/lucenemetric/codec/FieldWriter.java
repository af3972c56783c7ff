package org.lucenemetric.codec;

import java.io.IOException;
import java.util.logging.Logger;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.MetricFailure;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.build.SprawlWriter;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.store.Points;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * Writes one field's values, with a sprawl if one can be built. An exception here would close the
 * user's {@code IndexWriter}, so a conflict of metrics, or a metric that is missing or fails, only
 * costs the sprawl: the values are kept, and so is the reason.
 */
final class FieldWriter {
  private static final Logger LOG = Logger.getLogger(MetricDocValuesFormat.class.getName());

  private final FieldInfo field;
  private final IOSupplier<SortedSetDocValues> source;
  private final IndexOutput data;
  private final long start;
  private final String layoutName;
  private final String metricName;
  private final BytesRef tag;
  private final Values values;

  FieldWriter(
      FieldInfo field, IOSupplier<SortedSetDocValues> source, Scratch scratch, IndexOutput data)
      throws IOException {
    this.field = field;
    this.source = source;
    this.data = data;
    this.start = data.getFilePointer();
    this.layoutName = FieldEncoding.layoutName(field);
    SortedSetDocValues terms = source.get();
    this.metricName = metricOfAll(field, terms);
    this.tag = metricName.isEmpty() ? new BytesRef() : tagOf(terms.lookupOrd(0));
    this.values = new Values(scratch, terms.termsEnum(), tag.length);
  }

  private static String metricOfAll(FieldInfo field, SortedSetDocValues terms) throws IOException {
    for (String name : FieldEncoding.metricNames(field)) {
      if (terms.getValueCount() > 0 && SegmentField.allHaveTagOf(name, terms)) {
        return name;
      }
    }
    return "";
  }

  private static BytesRef tagOf(BytesRef value) {
    int end = value.offset + FieldEncoding.TAG_BYTES;
    return new BytesRef(ArrayUtil.copyOfSubArray(value.bytes, value.offset, end));
  }

  FieldEntry write() throws IOException {
    if (values.size() == 0) {
      return writeValuesOnly("it has no values");
    } else if (FieldEncoding.metricNames(field).isEmpty()) {
      return writeValuesOnly("it names no metric");
    } else if (metricName.isEmpty()) {
      return warnAndWriteValuesOnly(SegmentField.describeConflict(field));
    }
    EncodedMetric metric;
    LayoutBuilder builder;
    try {
      metric = EncodedMetric.of(Metrics.forName(metricName));
      builder = Layouts.forName(layoutName);
    } catch (RuntimeException | LinkageError e) {
      // Looking a metric up runs a user's code, which may throw anything.
      return warnAndWriteValuesOnly(
          "metric '%s' or layout '%s' cannot be loaded: %s".formatted(metricName, layoutName, e));
    }
    try {
      SprawlMeta sprawl = SprawlWriter.write(builder, metric, values, source, data);
      return new FieldEntry(tag, metricName, layoutName, bytes(), sprawl.points(), sprawl, "");
    } catch (MetricFailure e) {
      // Nothing refers to the nodes written so far, and the next merge drops them.
      return warnAndWriteValuesOnly(String.valueOf(e.getMessage()));
    }
  }

  private FieldEntry warnAndWriteValuesOnly(String why) throws IOException {
    LOG.warning(() -> "field '" + field.name + "' has no sprawl in " + data.getName() + ": " + why);
    return writeValuesOnly(why);
  }

  private FieldEntry writeValuesOnly(String why) throws IOException {
    try (Spool ordOfPoint = values.scratch().newSpool();
        Spool pointOfOrd = values.scratch().newSpool()) {
      for (int ord = 0; ord < values.size(); ord++) {
        ordOfPoint.writeInt(ord);
      }
      Points points = Points.write(data, values, ordOfPoint, pointOfOrd);
      return new FieldEntry(tag, metricName, layoutName, bytes(), points, null, why);
    }
  }

  private long bytes() {
    return data.getFilePointer() - start;
  }
}
