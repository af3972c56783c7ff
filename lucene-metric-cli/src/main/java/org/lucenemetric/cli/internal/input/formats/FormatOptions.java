package org.lucenemetric.cli.internal.input.formats;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle how a file is split into cells, where the file leaves a doubt. */
public final class FormatOptions {
  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES}; lines is one value a line. Default: detected.")
  @Nullable Format format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingConverter.class,
      description = "Such as windows-1251. Default: UTF-8, UTF-16 or Windows-1252, detected.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells. Default: comma, semicolon, tab or bar, detected.")
  @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns. Default: the first with those asked for.")
  @Nullable Integer headerLine;

  @Option(names = "--no-header", description = "The table has no header; its columns are 1, 2, ...")
  boolean noHeader;

  @Option(
      names = "--quotes",
      negatable = true,
      description = "Whether quotes enclose cells. Default: yes in CSV, detected in TSV.")
  @Nullable Boolean quotes;

  /** Creates the options that leave everything to detection. */
  public FormatOptions() {}

  void check() {
    if (headerLine != null && headerLine < 1) {
      throw UserError.usage("--header-line must be at least 1, but is %d", headerLine);
    }
    if (headerLine != null && noHeader) {
      throw UserError.usage("give --header-line or --no-header, not both");
    }
  }

  boolean impliesTable() {
    return delimiter != null || headerLine != null || noHeader;
  }

  Optional<Character> delimiter() {
    if (delimiter == null) {
      return format == Format.TSV ? Optional.of('\t') : Optional.empty();
    }
    if (delimiter.equalsIgnoreCase("tab") || delimiter.equals("\\t")) {
      return Optional.of('\t');
    }
    if (delimiter.equalsIgnoreCase("space")) {
      return Optional.of(' ');
    }
    if (!delimiter.matches("[^\"\r\n]") || delimiter.length() > 1) {
      throw UserError.usage(
          "--delimiter must be 'tab', 'space' or one character other than a quote, but is '%s'",
          delimiter);
    }
    return Optional.of(delimiter.charAt(0));
  }

  /** Reads the name of an encoding. */
  public static final class EncodingConverter implements ITypeConverter<Charset> {
    /** Called by the parser of the command line. */
    public EncodingConverter() {}

    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + name + "' is no known encoding; examples are UTF-8, windows-1251 and GBK");
      }
    }
  }
}
