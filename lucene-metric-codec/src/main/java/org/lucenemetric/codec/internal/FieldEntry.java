package org.lucenemetric.codec.internal;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.store.Points;

/**
 * What the metadata file says of one field.
 *
 * @param tag what every value starts with, stored here alone; empty if they share no metric
 * @param metricName the metric of every value; empty if there is no such metric
 * @param layoutName the layout of the sprawl
 * @param bytes the length of the field's part of the data file
 * @param points the values
 * @param sprawl the sprawl, unless none could be built
 * @param whyNoSprawl the reason for that, or empty
 */
public record FieldEntry(
    BytesRef tag,
    String metricName,
    String layoutName,
    long bytes,
    Points points,
    @Nullable SprawlMeta sprawl,
    String whyNoSprawl) {

  /** Reads what {@link #write} wrote in a version of the format, for a data file of that length. */
  public static FieldEntry read(IndexInput in, int version, long dataLength) throws IOException {
    byte[] tag = new byte[Checked.readBetween(in, "tag length", 0, FieldEncoding.TAG_BYTES)];
    in.readBytes(tag, 0, tag.length);
    String metricName = Checked.readString(in, "metric's name");
    String layoutName = Checked.readString(in, "layout's name");
    long bytes = in.readVLong();
    MetaInput meta = new MetaInput(in, version, metricName, dataLength);
    Points points = Points.readMeta(meta);
    String why = Checked.readString(in, "reason");
    SprawlMeta sprawl = why.isEmpty() ? SprawlMeta.readMeta(meta, points) : null;
    return new FieldEntry(new BytesRef(tag), metricName, layoutName, bytes, points, sprawl, why);
  }

  /** Writes this entry. */
  public void write(DataOutput meta) throws IOException {
    meta.writeVInt(tag.length);
    meta.writeBytes(tag.bytes, tag.offset, tag.length);
    meta.writeString(metricName);
    meta.writeString(layoutName);
    meta.writeVLong(bytes);
    points.writeMeta(meta);
    meta.writeString(whyNoSprawl);
    if (sprawl != null) {
      sprawl.writeMeta(meta);
    }
  }
}
