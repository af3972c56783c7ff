package org.lucenemetric.sprawl.internal.store.scratch;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Bytes written once and then read: on the heap while they are few, else in a temporary file. */
public final class Spool extends DataOutput implements Closeable {
  private final Scratch scratch;
  private final ByteBuffersDataOutput heap = new ByteBuffersDataOutput();
  private DataOutput out = heap;
  private @Nullable IndexOutput file;
  private @Nullable IndexInput in;
  private long length;

  Spool(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Returns the number of bytes written. */
  public long length() {
    return length;
  }

  @Override
  public void writeByte(byte b) throws IOException {
    reserve(1).writeByte(b);
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int count) throws IOException {
    reserve(count).writeBytes(bytes, offset, count);
  }

  @Override
  public void writeInt(int value) throws IOException {
    reserve(Integer.BYTES).writeInt(value);
  }

  @Override
  public void writeLong(long value) throws IOException {
    reserve(Long.BYTES).writeLong(value);
  }

  private DataOutput reserve(int bytes) throws IOException {
    if (file == null && !scratch.claimHeap(length, bytes)) {
      file = scratch.createFile();
      out = file;
      heap.copyTo(file);
      releaseHeap();
    }
    length += bytes;
    return out;
  }

  private void releaseHeap() {
    scratch.releaseHeap(heap.size());
    heap.reset();
  }

  /** Ends the writing, and returns a reader at the start that is valid until this is closed. */
  public IndexInput read() throws IOException {
    if (in == null) {
      if (file == null) {
        in = new ByteBuffersIndexInput(heap.toDataInput(), "spool");
      } else {
        CodecUtil.writeFooter(file);
        file.close();
        in = scratch.directory().openInput(file.getName(), IOContext.DEFAULT);
        CodecUtil.checksumEntireFile(in);
      }
    }
    return in.clone();
  }

  @Override
  public void close() throws IOException {
    scratch.forget(this);
    IndexOutput written = file;
    file = null;
    releaseHeap();
    if (written != null) {
      IOUtils.close(in, written, () -> scratch.directory().deleteFile(written.getName()));
    }
  }
}
