package org.lucenemetric.cli.internal.input.bytes;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;

/** The bytes of a file or of standard input, unpacked if they are gzipped. */
public final class InputFile implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};

  private final String name;
  private final long size;
  private final BoundedInputStream counted;
  private @Nullable BufferedInputStream content;
  private boolean gzipped;

  /** Takes over a stream. The size is in bytes, or -1 if it is unknown. */
  public InputFile(String name, InputStream stream, long size) throws IOException {
    this.name = name;
    this.size = size;
    this.counted = BoundedInputStream.builder().setInputStream(stream).get();
  }

  /** Opens a file, or standard input for the path {@code -}. */
  public static InputFile open(Path path, InputStream standardInput) throws IOException {
    if (path.toString().equals("-")) {
      return new InputFile("standard input", standardInput, -1);
    }
    if (Files.isDirectory(path)) {
      throw UserError.failure("%s is a folder, not a file", path);
    }
    long size = Files.isRegularFile(path) ? Files.size(path) : -1;
    return new InputFile(path.toString(), Files.newInputStream(path), size);
  }

  /** Returns the name by which messages call this file. */
  public String name() {
    return name;
  }

  /** Returns the size in bytes before unpacking, or -1 if it is unknown. */
  public long size() {
    return size;
  }

  /** Returns how much of {@link #size} has been read. */
  public long position() {
    return counted.getCount();
  }

  /** Returns the extension in lower case, looking past {@code .gz}. */
  public String extension() {
    return FilenameUtils.getExtension(name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""));
  }

  /** Returns the number of unpacked bytes, or -1 if that is not known before they are read. */
  public long contentSize() {
    content();
    return gzipped ? -1 : size;
  }

  /** Returns the unpacked bytes that have not been taken. */
  BufferedInputStream content() {
    if (content == null) {
      var packed = new BufferedInputStream(new NeverDry(counted), BUFFER_BYTES);
      content = packed;
      gzipped = Arrays.equals(peek(GZIP_MAGIC.length), GZIP_MAGIC);
      try {
        content =
            gzipped
                ? new BufferedInputStream(new GZIPInputStream(packed, BUFFER_BYTES), BUFFER_BYTES)
                : packed;
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return content;
  }

  /** Returns the next bytes, or fewer at the end, and leaves them unread. */
  public byte[] peek(int count) {
    try {
      content().mark(count + 1);
      byte[] bytes = content().readNBytes(count);
      content().reset();
      return bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Takes the next bytes, or fewer at the end. */
  public byte[] take(int count) {
    try {
      return content().readNBytes(count);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  UserError unreadable(IOException cause) {
    return UserError.failure("%s cannot be read to its end: %s", name, UserError.reason(cause));
  }

  @Override
  public void close() throws IOException {
    counted.close();
  }

  /**
   * Always claims to have more. {@link GZIPInputStream} otherwise takes a pause in a pipe, between
   * two gzipped parts, for the end; and asking a named pipe what it has can fail.
   */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
