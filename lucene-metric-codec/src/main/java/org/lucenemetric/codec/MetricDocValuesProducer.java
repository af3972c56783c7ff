package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.internal.FieldEntry;

/** Reads the files of {@link MetricDocValuesFormat}. Only the metadata is kept on the heap. */
final class MetricDocValuesProducer extends DelegatingProducer {
  private final SprawlFiles.Reader files;

  MetricDocValuesProducer(SegmentReadState state) throws IOException {
    super(new Lucene90DocValuesFormat().fieldsProducer(state));
    try {
      files = MetricDocValuesFormat.FILES.open(state, meta -> {});
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(delegate);
      throw t;
    }
  }

  private MetricDocValuesProducer(MetricDocValuesProducer original, DocValuesProducer delegate) {
    super(delegate);
    this.files = original.files;
  }

  @Override
  public SortedDocValues getSorted(FieldInfo field) throws IOException {
    return new SprawlSortedValues(delegate.getSortedNumeric(field), dictionary(field));
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo field) throws IOException {
    return new SprawlSortedSetValues(delegate.getSortedNumeric(field), dictionary(field));
  }

  private Dictionary dictionary(FieldInfo field) throws CorruptIndexException {
    FieldEntry entry = files.entry(field.name);
    if (entry == null) {
      throw new CorruptIndexException("no metadata for field '" + field.name + "'", files.data());
    }
    return new Dictionary(entry, files.data());
  }

  @Override
  public NumericDocValues getNumeric(FieldInfo field) throws IOException {
    return delegate.getNumeric(field);
  }

  @Override
  public BinaryDocValues getBinary(FieldInfo field) throws IOException {
    return delegate.getBinary(field);
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo field) throws IOException {
    return delegate.getSortedNumeric(field);
  }

  @Override
  public DocValuesProducer getMergeInstance() {
    return new MetricDocValuesProducer(this, delegate.getMergeInstance());
  }

  @Override
  public void checkIntegrity() throws IOException {
    delegate.checkIntegrity();
    files.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(delegate, files);
  }
}
