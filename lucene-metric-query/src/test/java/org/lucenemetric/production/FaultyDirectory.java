package org.lucenemetric.production;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.util.IOUtils;

/** Counts the operations on a mock directory, and has a fault strike at one of them. */
final class FaultyDirectory extends FilterDirectory {
  /** Writes far outnumber the rest, so a test chooses the kind of operation first. */
  enum Operation {
    CREATE,
    CREATE_TEMPORARY,
    WRITE,
    CLOSE,
    OPEN,
    DELETE,
    SYNC
  }

  enum Fault {
    IO_ERROR,
    FULL_DISK,
    CRASH
  }

  private static final int BUFFER_BYTES = 256;

  private final MockDirectoryWrapper mock;
  private final Map<Operation, Integer> counts = new EnumMap<>(Operation.class);
  private Fault fault;
  private Operation victim;
  private int victimIndex;
  private boolean struck;

  FaultyDirectory(MockDirectoryWrapper mock) {
    super(mock);
    this.mock = mock;
  }

  /** Returns an empty mock directory that never dawdles. */
  static MockDirectoryWrapper newMock(Random random) {
    MockDirectoryWrapper mock = new MockDirectoryWrapper(random, new ByteBuffersDirectory());
    mock.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    mock.setUseSlowOpenClosers(false);
    return mock;
  }

  void strikeAt(Operation operation, int index, Fault fault) {
    this.victim = operation;
    this.victimIndex = index;
    this.fault = fault;
  }

  int count(Operation operation) {
    return counts.getOrDefault(operation, 0);
  }

  boolean hasStruck() {
    return struck;
  }

  private void before(Operation operation) throws IOException {
    if (counts.merge(operation, 1, Integer::sum) - 1 != victimIndex || operation != victim) {
      return;
    }
    struck = true;
    if (fault == Fault.FULL_DISK) {
      mock.setMaxSizeInBytes(1);
      return;
    }
    if (fault == Fault.CRASH) {
      mock.crash();
    }
    throw new IOException("injected " + fault + " at " + operation + " " + victimIndex);
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    before(Operation.CREATE);
    return buffer(super.createOutput(name, context));
  }

  @Override
  public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    before(Operation.CREATE_TEMPORARY);
    return buffer(super.createTempOutput(prefix, suffix, context));
  }

  /** As on a real file system, a write can then fail late, even while the file is being closed. */
  private IndexOutput buffer(IndexOutput file) {
    OutputStream stream =
        new OutputStream() {
          private boolean closed;

          @Override
          public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            before(Operation.WRITE);
            file.writeBytes(bytes, offset, length);
          }

          @Override
          public void close() throws IOException {
            if (!closed) {
              closed = true;
              IOUtils.close(file, () -> before(Operation.CLOSE));
            }
          }
        };
    return new OutputStreamIndexOutput(file.toString(), file.getName(), stream, BUFFER_BYTES);
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    before(Operation.OPEN);
    return super.openInput(name, context);
  }

  @Override
  public void deleteFile(String name) throws IOException {
    // What Lucene does when it cannot delete a file of its own is not under test.
    if (name.endsWith(".tmp")) {
      before(Operation.DELETE);
    }
    super.deleteFile(name);
  }

  @Override
  public void sync(Collection<String> names) throws IOException {
    before(Operation.SYNC);
    super.sync(names);
  }
}
