package org.lucenemetric.cli.internal.input;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle how a file is read, where the file itself leaves a doubt. */
public final class InputOptions {
  enum Format {
    CSV,
    TSV,
    JSONL,
    LINES
  }

  @Option(
      names = "--skip-bad-rows",
      description = "Skip and count the rows that cannot be read, instead of stopping.")
  boolean skipBadRows;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description = "csv, tsv, jsonl, or lines for one value a line. Default: detected.")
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

  @Option(
      names = "--quotes",
      negatable = true,
      description = "Whether quotes enclose cells. Default: yes in CSV, detected in TSV.")
  @Nullable Boolean quotes;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      converter = MarkConverter.class,
      description = "point or comma: whether 1,234 is 1234 or 1.234. Default: detected.")
  Decimals.Mark decimal = Decimals.Mark.UNKNOWN;

  /** Creates the options that leave everything to detection. */
  public InputOptions() {}

  Optional<Character> delimiter() {
    if (delimiter == null) {
      return format == Format.TSV ? Optional.of('\t') : Optional.empty();
    }
    if (delimiter.equalsIgnoreCase("tab") || delimiter.equals("\\t")) {
      return Optional.of('\t');
    }
    if (!delimiter.matches("[^\"\r\n]") || delimiter.length() > 1) {
      throw UserError.usage(
          "--delimiter must be 'tab' or one character other than a quote, but is '%s'", delimiter);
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

  static final class MarkConverter implements ITypeConverter<Decimals.Mark> {
    @Override
    public Decimals.Mark convert(String name) {
      return switch (name) {
        case "point", "." -> Decimals.Mark.POINT;
        case "comma", "," -> Decimals.Mark.COMMA;
        default -> throw new TypeConversionException("'" + name + "' is not point or comma");
      };
    }
  }
}
