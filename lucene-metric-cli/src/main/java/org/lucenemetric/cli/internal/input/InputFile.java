package org.lucenemetric.cli.internal.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.lucenemetric.cli.internal.UserError;

/** The bytes of a file or of standard input, unpacked if they are gzipped. */
public final class InputFile implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String GZIP_MAGIC = "1f8b";
  private static final Map<String, String> REFUSED_MAGIC =
      Map.of(
          "504b0304", "a spreadsheet or a zip archive; save it as CSV, or unpack it",
          "d0cf11e0", "an Excel workbook; save it as CSV",
          "50415231", "a Parquet file; export it as CSV or JSON Lines",
          "fd377a58", "packed with xz; pipe it through xzcat and give - as the file",
          "28b52ffd", "packed with zstd; pipe it through zstdcat and give - as the file");

  private final String name;
  private final long size;
  private final BoundedInputStream counted;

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
  String extension() {
    return FilenameUtils.getExtension(name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""));
  }

  /** Returns the unpacked bytes. Call it once. */
  BufferedInputStream content() throws IOException {
    var content = new BufferedInputStream(new NeverDry(counted), BUFFER_BYTES);
    if (magic(content).startsWith(GZIP_MAGIC)) {
      content = new BufferedInputStream(new GZIPInputStream(content, BUFFER_BYTES), BUFFER_BYTES);
    }
    String refusal = REFUSED_MAGIC.get(magic(content));
    if (refusal != null) {
      throw UserError.failure("%s is %s", name, refusal);
    }
    return content;
  }

  /** Returns the next four bytes in hex, and leaves them unread. */
  static String magic(BufferedInputStream stream) throws IOException {
    stream.mark(4);
    byte[] start = stream.readNBytes(4);
    stream.reset();
    return HexFormat.of().formatHex(start);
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
