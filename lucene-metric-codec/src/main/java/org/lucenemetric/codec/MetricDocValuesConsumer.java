package org.lucenemetric.codec;

import static org.lucenemetric.codec.MetricDocValuesFormat.DATA_CODEC;
import static org.lucenemetric.codec.MetricDocValuesFormat.DATA_EXTENSION;
import static org.lucenemetric.codec.MetricDocValuesFormat.META_CODEC;
import static org.lucenemetric.codec.MetricDocValuesFormat.META_EXTENSION;
import static org.lucenemetric.codec.MetricDocValuesFormat.VERSION_CURRENT;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.EmptyDocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/** Writes the files of {@link MetricDocValuesFormat}, at flush and at merge alike. */
final class MetricDocValuesConsumer extends DocValuesConsumer {
  private final SegmentWriteState state;
  private final int heapBudget;
  private final List<Closeable> open = new ArrayList<>();
  private final DocValuesConsumer delegate;
  private final IndexOutput meta;
  private final IndexOutput data;
  private IORunnable checkAborted = () -> {};

  MetricDocValuesConsumer(SegmentWriteState state, int heapBudget) throws IOException {
    this.state = state;
    this.heapBudget = heapBudget;
    try {
      delegate = new Lucene90DocValuesFormat().fieldsConsumer(state);
      open.add(delegate);
      meta = create(state, META_EXTENSION, META_CODEC, open);
      data = create(state, DATA_EXTENSION, DATA_CODEC, open);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(open);
      throw t;
    }
  }

  private static IndexOutput create(
      SegmentWriteState state, String extension, String codec, List<Closeable> open)
      throws IOException {
    String name =
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
    IndexOutput out = state.directory.createOutput(name, state.context);
    open.add(out);
    CodecUtil.writeIndexHeader(
        out, codec, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
    return out;
  }

  @Override
  public void merge(MergeState mergeState) throws IOException {
    checkAborted = MergeAbort.check(mergeState);
    super.merge(mergeState);
  }

  @Override
  public void addSortedField(FieldInfo field, DocValuesProducer values) throws IOException {
    add(field, () -> DocValues.singleton(values.getSorted(field)));
  }

  @Override
  public void addSortedSetField(FieldInfo field, DocValuesProducer values) throws IOException {
    add(field, () -> values.getSortedSet(field));
  }

  private void add(FieldInfo field, IOSupplier<SortedSetDocValues> values) throws IOException {
    delegate.addSortedNumericField(
        field,
        new EmptyDocValuesProducer() {
          @Override
          public SortedNumericDocValues getSortedNumeric(FieldInfo ignored) throws IOException {
            return new OrdsAsNumbers(values.get());
          }
        });
    String prefix = state.segmentInfo.name + "_field" + field.number;
    try (Scratch scratch =
        new Scratch(state.directory, prefix, state.context, heapBudget, checkAborted)) {
      FieldEntry entry = new FieldWriter(field, values, scratch, data).write();
      meta.writeInt(field.number);
      entry.write(meta);
      if (entry.sprawl() == null && state.infoStream.isEnabled("METRIC")) {
        state.infoStream.message(
            "METRIC", "field '" + field.name + "' has no sprawl: " + entry.whyNoSprawl());
      }
    }
  }

  @Override
  public void addNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
    delegate.addNumericField(field, values);
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer values) throws IOException {
    delegate.addBinaryField(field, values);
  }

  @Override
  public void addSortedNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
    delegate.addSortedNumericField(field, values);
  }

  @Override
  public void close() throws IOException {
    if (!open.isEmpty()) {
      open.add(0, this::writeFooters);
      try {
        IOUtils.close(open);
      } finally {
        open.clear();
      }
    }
  }

  private void writeFooters() throws IOException {
    CodecUtil.writeFooter(data);
    meta.writeInt(-1);
    meta.writeLong(data.getFilePointer());
    CodecUtil.writeFooter(meta);
  }
}
