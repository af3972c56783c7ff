package org.lucenemetric.cli.internal.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.lucenemetric.cli.internal.UserError;

/** Says what a file is that the tool cannot read as text, and what to do with it. */
final class BinaryKinds {
  private static final String EXPORT = "; export it as CSV, JSON Lines or .npy";
  private static final String FOR_MATCH = "; 'lucene-metric match' takes one as its queries";

  /** What text seldom has: control codes but for delimiters, and in UTF-16, codes of no letter. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\x00\\x02-\\x08\\x0e-\\x1a\\p{Co}\\uFFFD]");

  /**
   * A kind of file.
   *
   * @param start a pattern for its first bytes, each as one character
   * @param extensions a pattern for its extension, where several kinds start alike
   */
  private record Kind(String start, String extensions, String description) {
    Kind(String start, String description) {
      this(start, ".*", description);
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind("PK\3\4", "xls[xmb]|ods|numbers", "a workbook; save it as CSV"),
          new Kind("PK\3\4", "npz", "an archive of NumPy arrays; unzip it, and give one .npy file"),
          new Kind("PK\3\4", "pth?", "a PyTorch file" + EXPORT),
          new Kind("PK\3\4", "a workbook or a zip archive; save it as CSV, or unpack it"),
          new Kind("\\xd0\\xcf\\x11\\xe0", "an Excel workbook; save it as CSV"),
          new Kind("PAR1", "a Parquet file" + EXPORT),
          new Kind("ARROW1\0", "an Arrow file" + EXPORT),
          new Kind("Obj\1", "an Avro file" + EXPORT),
          new Kind("\\x89HDF", "an HDF5 file" + EXPORT),
          new Kind("SQLite format 3\0", "an SQLite database" + EXPORT),
          new Kind("\\x80[\2-\5]", "a Python pickle" + EXPORT),
          new Kind(".{4}\0{4}\\{\"", "a safetensors file" + EXPORT),
          new Kind("\\x93NUMPY", "a NumPy array" + FOR_MATCH),
          new Kind("", "[fb]vecs", "a file of vectors" + FOR_MATCH),
          new Kind("\\d+ \\d+\n", "bin", "a binary word2vec model; save it as text"),
          new Kind("%PDF-\\d", "a PDF document"),
          new Kind(
              "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "an image; index hashes of images instead"),
          new Kind(".{257}ustar[ \0]", "a tar archive; unpack it"),
          new Kind("7z\\xbc\\xaf", "a 7-Zip archive; unpack it"),
          packed("\\xfd7zX", "xz", "xzcat"),
          packed("\\(\\xb5/\\xfd", "zstd", "zstdcat"),
          packed("BZh\\d1AY", "bzip2", "bzcat"));

  private BinaryKinds() {}

  private static Kind packed(String start, String packer, String command) {
    return new Kind(
        start,
        "packed with %s; pipe it through %s and give - as the file".formatted(packer, command));
  }

  /** Refuses a file of a well-known kind. */
  static void refuseKnown(InputFile file, byte[] start) {
    String text = new String(start, ISO_8859_1);
    for (Kind kind : KINDS) {
      if (file.extension().matches(kind.extensions)
          && Pattern.compile(kind.start, Pattern.DOTALL).matcher(text).lookingAt()) {
        throw UserError.failure("%s is %s", file.name(), kind.description);
      }
    }
  }

  /** Refuses a file with too many control codes for text. Random bytes have eight in a hundred. */
  static void refuseUnknown(InputFile file, byte[] start, Charset charset) {
    String text = new String(start, charset);
    long controls = CONTROL.matcher(text).results().count();
    boolean soundText = !text.contains("\0") && !new String(start, UTF_8).contains("\uFFFD");
    if (!soundText && controls >= 3 && controls > 0.02 * text.length()) {
      throw UserError.failure(
          "%s is a binary file of a kind that this tool does not read%s", file.name(), EXPORT);
    }
  }
}
