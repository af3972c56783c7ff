package org.lucenemetric.cli.internal.input.cells;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle how values are written, where the cells themselves leave a doubt. */
public final class CellOptions {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      converter = MarkConverter.class,
      description = "point or comma: whether 1,234 is 1234 or 1.234. Default: detected.")
  Decimals.Mark decimal = Decimals.Mark.UNKNOWN;

  @Option(
      names = "--bits",
      paramLabel = "NOTATION",
      description =
          "How hashes and fingerprints are written: ${COMPLETION-CANDIDATES}. Default: detected.")
  @Nullable BitNotation bits;

  @Option(
      names = "--token-separator",
      paramLabel = "TEXT",
      description = "What separates the tokens of a set. Default: white space and commas.")
  @Nullable String separator;

  /** Creates the options that leave everything to detection. */
  public CellOptions() {}

  /** Returns what the options state. */
  public Conventions stated() {
    if (separator != null && separator.isEmpty()) {
      throw UserError.usage("--token-separator must not be empty");
    }
    return new Conventions(decimal, bits, separator);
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
