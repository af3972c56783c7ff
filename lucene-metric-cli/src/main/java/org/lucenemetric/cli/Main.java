package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ServiceConfigurationError;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.sprawl.Layout;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The entry point of the {@code lucene-metric} tool. */
@Command(
    name = "lucene-metric",
    description = "Exact similarity search under any metric, on your own files.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Versions.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lucene-metric demo",
      "  lucene-metric index towns.csv towns --field Name=levenshtein",
      "  lucene-metric search towns --field Name --value Munchen -k 5",
      "  lucene-metric match towns orders.csv --field Name --radius 2",
      "  lucene-metric duplicates towns --field Name --radius 1",
      "  lucene-metric inspect towns --check",
      "  lucene-metric advise towns.csv --field Name=levenshtein",
      "  lucene-metric solr",
      "",
      "'lucene-metric COMMAND --help' lists the options of a command.",
      "LUCENE_METRIC_CLASSPATH takes the jars of your own metrics, and JAVA_OPTS",
      "options for the JVM. Exit codes: 0 done, 1 bad file or index, 2 bad arguments."
    })
public final class Main {
  /** Held here because a logger that nothing refers to forgets its level. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  private static final Logger OWN_LOG = Logger.getLogger("org.lucenemetric");

  private Main() {}

  /** Runs the tool and exits. */
  public static void main(String[] args) {
    // Lucene remarks on the JVM's features, which is noise to someone trying the tool.
    LUCENE_LOG.setLevel(Level.SEVERE);
    OWN_LOG.setLevel(Level.WARNING);
    // System.out would hide a full disk or a closed pipe.
    var out = new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8);
    var err = new PrintWriter(System.err, true, UTF_8);
    // Java cannot tell which streams are terminals, so the launch script does.
    int terminalWidth = Integer.getInteger("lucenemetric.terminalWidth", 0);
    boolean outIsTerminal = Boolean.getBoolean("lucenemetric.outIsTerminal");
    var console =
        new Console(System.in, new BufferedWriter(out), err, terminalWidth, outIsTerminal);
    System.exit(run(console, args));
  }

  /** Runs the tool and returns its exit code. */
  static int run(Console console, String... args) {
    var failures = new Failures(console);
    CommandLine tool =
        new CommandLine(new Main())
            .addSubcommand(new DemoCommand(console))
            .addSubcommand(new IndexCommand(console))
            .addSubcommand(new SearchCommand(console))
            .addSubcommand(new MatchCommand(console))
            .addSubcommand(new DuplicatesCommand(console))
            .addSubcommand(new InspectCommand(console))
            .addSubcommand(new AdviseCommand(console))
            .addSubcommand(new SolrCommand())
            .registerConverter(FieldSpec.class, converter(FieldSpec::parse))
            .registerConverter(Layout.class, converter(Layout::forName))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(console.out()))
            .setErr(console.err())
            .setParameterExceptionHandler((e, ignored) -> failures.report(e))
            .setExecutionExceptionHandler((e, command, parsed) -> failures.report(e));
    if (args.length == 0) {
      tool.usage(console.err());
      return UserError.USAGE;
    }
    try {
      int exitCode = tool.execute(args);
      if (exitCode == 0) {
        console.out().flush();
      }
      return exitCode;
    } catch (IOException | OutOfMemoryError | ServiceConfigurationError e) {
      return failures.report(e);
    }
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  static final class Versions implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {
        "lucene-metric %s, Lucene %s, Java %s"
            .formatted(
                version == null ? "(unpackaged)" : version, Version.LATEST, Runtime.version())
      };
    }
  }
}
