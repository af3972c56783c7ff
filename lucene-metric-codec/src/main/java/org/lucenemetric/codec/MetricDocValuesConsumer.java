package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.EmptyDocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/** Writes the files of {@link MetricDocValuesFormat}, at flush and at merge alike. */
final class MetricDocValuesConsumer extends DocValuesConsumer {
  private final SegmentWriteState state;
  private final DocValuesConsumer delegate;
  private final SprawlFiles.Writer files;

  MetricDocValuesConsumer(SegmentWriteState state, int heapBudget) throws IOException {
    this.state = state;
    delegate = new Lucene90DocValuesFormat().fieldsConsumer(state);
    try {
      files = MetricDocValuesFormat.FILES.create(state, heapBudget, meta -> {});
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(delegate);
      throw t;
    }
  }

  @Override
  public void merge(MergeState mergeState) throws IOException {
    files.watch(mergeState);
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
    try (Scratch scratch = files.newScratch(field)) {
      FieldEntry entry = new FieldWriter(field, values, scratch, files.data()).write();
      files.add(field, entry);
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
    IOUtils.close(files, delegate);
  }
}
