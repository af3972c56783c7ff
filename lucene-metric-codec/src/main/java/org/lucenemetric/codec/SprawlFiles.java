package org.lucenemetric.codec;

import static org.lucenemetric.codec.MetricDocValuesFormat.VERSION_CURRENT;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.sprawl.internal.store.BulkInput;
import org.lucenemetric.sprawl.internal.store.DiskAdvice;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * The two files in which a format keeps its sprawls: metadata, which is read when a segment opens,
 * and data, which stays open.
 *
 * @param codec what the names in the files' headers start with
 * @param oldestVersion the version in which the format first wrote them
 */
record SprawlFiles(String codec, String metaExtension, String dataExtension, int oldestVersion) {

  /** Creates the files; {@code preamble} writes what the metadata has before the fields. */
  Writer create(SegmentWriteState state, int heapBudget, IOConsumer<IndexOutput> preamble)
      throws IOException {
    return new Writer(state, heapBudget, preamble);
  }

  /** Opens the files; {@code preamble} reads what the metadata has before the fields. */
  Reader open(SegmentReadState state, IOConsumer<IndexInput> preamble) throws IOException {
    return new Reader(state, preamble);
  }

  /** Writes the files. Closing it adds their footers. */
  final class Writer implements Closeable {
    private final SegmentWriteState state;
    private final int heapBudget;
    private final List<Closeable> open = new ArrayList<>();
    private final IndexOutput meta;
    private final IndexOutput data;
    private IORunnable checkAborted = () -> {};

    private Writer(SegmentWriteState state, int heapBudget, IOConsumer<IndexOutput> preamble)
        throws IOException {
      this.state = state;
      this.heapBudget = heapBudget;
      try {
        meta = create(metaExtension, "Meta");
        data = create(dataExtension, "Data");
        preamble.accept(meta);
      } catch (Throwable t) {
        IOUtils.closeWhileHandlingException(open);
        throw t;
      }
    }

    private IndexOutput create(String extension, String part) throws IOException {
      String name =
          IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
      IndexOutput out = state.directory.createOutput(name, state.context);
      open.add(out);
      CodecUtil.writeIndexHeader(
          out, codec + part, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    }

    /** Makes the builds that follow stop if the merge is aborted. */
    void watch(MergeState merge) {
      checkAborted = MergeAbort.check(merge);
    }

    /** Returns scratch space for the build of one field. */
    Scratch newScratch(FieldInfo field) {
      String prefix = state.segmentInfo.name + "_field" + field.number;
      return new Scratch(state.directory, prefix, state.context, heapBudget, checkAborted);
    }

    IndexOutput data() {
      return data;
    }

    /** Records where the data file holds a field. */
    void add(FieldInfo field, FieldEntry entry) throws IOException {
      meta.writeInt(field.number);
      entry.write(meta);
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

  /** The open files. Only the metadata is kept on the heap. */
  final class Reader implements Closeable {
    private final Map<String, FieldEntry> entries = new HashMap<>();
    private final IndexInput data;

    private Reader(SegmentReadState state, IOConsumer<IndexInput> preamble) throws IOException {
      IndexInput opened = null;
      try (IndexInput meta = open(state, metaExtension, IOContext.READONCE)) {
        // Checked first, so that damage is reported as such and not as what it happens to spell.
        CodecUtil.checksumEntireFile(meta);
        int version = checkHeader(state, meta, "Meta");
        opened = open(state, dataExtension, DiskAdvice.forData(state.context));
        if (checkHeader(state, opened, "Data") != version) {
          throw new CorruptIndexException("the metadata has another version, " + version, opened);
        }
        CodecUtil.retrieveChecksum(opened);
        preamble.accept(meta);
        readEntries(meta, version, state.fieldInfos, opened.length());
        long expected = meta.readLong();
        if (opened.length() != expected) {
          throw new CorruptIndexException(
              "the file has " + opened.length() + " bytes, but should have " + expected, opened);
        }
      } catch (Throwable t) {
        IOUtils.closeWhileHandlingException(opened);
        throw t;
      }
      data = BulkInput.of(opened);
    }

    private static IndexInput open(SegmentReadState state, String extension, IOContext context)
        throws IOException {
      return state.directory.openInput(
          IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
          context);
    }

    private int checkHeader(SegmentReadState state, IndexInput in, String part) throws IOException {
      byte[] id = state.segmentInfo.getId();
      return CodecUtil.checkIndexHeader(
          in, codec + part, oldestVersion, VERSION_CURRENT, id, state.segmentSuffix);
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

    /** Returns what the metadata says of a field, or null if it does not list it. */
    @Nullable FieldEntry entry(String field) {
      return entries.get(field);
    }

    /** Returns the data file. All threads share it, so it must only be cloned. */
    IndexInput data() {
      return data;
    }

    void checkIntegrity() throws IOException {
      CodecUtil.checksumEntireFile(data);
    }

    @Override
    public void close() throws IOException {
      data.close();
    }
  }
}
