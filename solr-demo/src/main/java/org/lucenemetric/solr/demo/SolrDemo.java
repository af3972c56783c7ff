package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code bin/lucene-metric solr}. */
@Command(
    name = "lucene-metric solr",
    sortOptions = false,
    description =
        "Starts Solr on 127.0.0.1 with the plugin and a sample of cities. Its files are temporary.")
public final class SolrDemo implements Callable<Integer> {
  private static final String GREETING =
      """
      Solr is ready at %1$s with %2$d cities in %3$s.
      Its home, with solr.log, is %4$s

      Try:
        curl %1$s/cities/select --data-urlencode 'q={!metric f=name_edit topK=5}Trondhiem' -d 'fq=country:NO'
        curl %1$s/cities/select -d 'q=buenso airez' -d defType=typos -d qf=name -d mm=100%%25
        curl %1$s/cities/select -d 'q=name:saint' --data-urlencode 'fq={!metric f=location radius=50000}48.85,2.35'
        curl %1$s/cities/select --data-urlencode 'q={!metric f=location topK=3}63.43,10.39' -d "fl=name,metres:metricdist(location,'63.43,10.39')" -d debugQuery=true

      Ctrl-C stops it and removes its home.
      """;

  @Option(names = "--port", description = "The port; 0 picks a free one. Default: 8983.")
  private int port = 8983;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "More than one means SolrCloud, with an embedded ZooKeeper. Default: 1.")
  private int shards = 1;

  @Option(names = "--race", description = "Time {!metric} against strdist and name~2, then stop.")
  private boolean race;

  @SuppressWarnings("unused") // Picocli prints the help.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private SolrDemo() {}

  /** Runs the command; the system property {@code lucenemetric.plugin} names the plugin's jar. */
  public static void main(String[] args) {
    // Solr's threads would otherwise outlive an Error in this one.
    Thread.currentThread()
        .setUncaughtExceptionHandler((thread, error) -> Runtime.getRuntime().exit(fail(error, 1)));
    System.exit(
        new CommandLine(new SolrDemo())
            .setExecutionExceptionHandler(
                (e, command, parsed) -> fail(e instanceof IOException ? e.getMessage() : e, 1))
            .execute(args));
  }

  private static int fail(@Nullable Object message, int status) {
    System.err.println("lucene-metric: " + message);
    return status;
  }

  @Override
  public Integer call() throws Exception {
    if (port < 0 || port > 65535) {
      return fail("--port must be from 0 to 65535, but is " + port, CommandLine.ExitCode.USAGE);
    }
    if (shards < 1 || shards > 64) {
      return fail("--shards must be from 1 to 64, but is " + shards, CommandLine.ExitCode.USAGE);
    }
    Path home = Files.createTempDirectory("lucene-metric-solr");
    System.setProperty("solr.log.dir", home.toString()); // Before anything logs.
    LocalSolr solr = new LocalSolr(home);
    Runtime.getRuntime().addShutdownHook(new Thread(solr::stop));
    String url = solr.start(Path.of(System.getProperty("lucenemetric.plugin")), port, shards);
    Http cities = new Http(url + "/" + LocalSolr.COLLECTION);
    List<City> sample = City.sample();
    if (race) {
      new Race(cities, sample).run(System.out);
    } else {
      cities.index(sample.stream().map(City::toDocument).toList());
      String where = shards == 1 ? "one core" : shards + " shards";
      System.out.print(GREETING.formatted(url, sample.size(), where, home));
      Thread.currentThread().join();
    }
    return 0;
  }
}
