package org.lucenemetric.codec;

import static org.lucenemetric.codec.MetricDocValuesFormat.DATA_CODEC;
import static org.lucenemetric.codec.MetricDocValuesFormat.DATA_EXTENSION;
import static org.lucenemetric.codec.MetricDocValuesFormat.META_CODEC;
import static org.lucenemetric.codec.MetricDocValuesFormat.META_EXTENSION;
import static org.lucenemetric.codec.MetricDocValuesFormat.VERSION_CURRENT;
import static org.lucenemetric.codec.MetricDocValuesFormat.VERSION_START;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.sprawl.internal.store.BulkInput;
import org.lucenemetric.sprawl.internal.store.DiskAdvice;

/** Reads the files of {@link MetricDocValuesFormat}. Only the metadata is kept on the heap. */
final class MetricDocValuesProducer extends DelegatingProducer {
  private final Map<String, FieldEntry> entries;
  private final IndexInput data;

  MetricDocValuesProducer(SegmentReadState state) throws IOException {
    super(new Lucene90DocValuesFormat().fieldsProducer(state));
    entries = new HashMap<>();
    IndexInput opened = null;
    try (IndexInput meta = open(state, META_EXTENSION, IOContext.READONCE)) {
      // Checked first, so that damage is reported as such and not as what it happens to spell.
      CodecUtil.checksumEntireFile(meta);
      int version = checkHeader(state, meta, META_CODEC);
      opened = open(state, DATA_EXTENSION, DiskAdvice.forData(state.context));
      if (checkHeader(state, opened, DATA_CODEC) != version) {
        throw new CorruptIndexException("the metadata has another version, " + version, opened);
      }
      CodecUtil.retrieveChecksum(opened);
      readEntries(meta, version, state.fieldInfos, opened.length());
      long expected = meta.readLong();
      if (opened.length() != expected) {
        throw new CorruptIndexException(
            "the file has " + opened.length() + " bytes, but should have " + expected, opened);
      }
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(delegate, opened);
      throw t;
    }
    data = BulkInput.of(opened);
  }

  private MetricDocValuesProducer(MetricDocValuesProducer original, DocValuesProducer delegate) {
    super(delegate);
    this.entries = original.entries;
    this.data = original.data;
  }

  private void readEntries(IndexInput meta, int version, FieldInfos fields, long dataLength)
      throws IOException {
    try {
      for (int number = meta.readInt(); number != -1; number = meta.readInt()) {
        FieldInfo field = fields.fieldInfo(number);
        if (field == null) {
          throw new CorruptIndexException("unknown field number " + number, meta);
        }
        entries.put(field.name, FieldEntry.read(meta, version, dataLength));
      }
    } catch (IllegalArgumentException e) {
      throw new CorruptIndexException("invalid metadata: " + e.getMessage(), meta, e);
    }
  }

  private static IndexInput open(SegmentReadState state, String extension, IOContext context)
      throws IOException {
    return state.directory.openInput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
        context);
  }

  private static int checkHeader(SegmentReadState state, IndexInput in, String codec)
      throws IOException {
    return CodecUtil.checkIndexHeader(
        in, codec, VERSION_START, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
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
    FieldEntry entry = entries.get(field.name);
    if (entry == null) {
      throw new CorruptIndexException("no metadata for field '" + field.name + "'", data);
    }
    return new Dictionary(entry, data);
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
    CodecUtil.checksumEntireFile(data);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(delegate, data);
  }
}
