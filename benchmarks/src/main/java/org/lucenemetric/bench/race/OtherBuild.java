package org.lucenemetric.bench.race;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.rival.Finder;
import picocli.CommandLine;

/**
 * Our side of a race as another build of the library runs it. That build, a second copy of Lucene
 * and a second copy of the benchmark get a class loader of their own, so the two builds take turns
 * in one JVM and share no compiled code.
 */
public final class OtherBuild implements Closeable {
  private static final List<String> MODULES = List.of("lucene-metric-codec", "lucene-metric-query");

  /** The second copy's workbench, which lasts as long as the JVM. */
  private static @Nullable Workbench workbench;

  private final URLClassLoader loader;
  private final String[] arguments;

  OtherBuild(Path checkout, Settings settings) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path classes : classes(checkout, Version.LATEST.major)) {
      urls.add(classes.toUri().toURL());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (MODULES.stream().noneMatch(entry::contains)) {
        urls.add(Path.of(entry).toUri().toURL());
      }
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    String name = checkout.toRealPath().toString().replaceAll("\\W+", "-");
    arguments =
        new String[] {
          "--data=" + settings.data.folder,
          "--packages=" + settings.data.packages,
          "--scale=" + settings.data.scale,
          "--work=" + settings.work.resolve("against" + name)
        };
  }

  /**
   * Returns the folders of a checkout's compiled library.
   *
   * @throws IllegalArgumentException if it has not been built for that line of Lucene
   */
  public static List<Path> classes(Path checkout, int lucene) {
    String target = lucene == 9 ? "target/classes" : "target/lucene" + lucene + "/classes";
    List<Path> folders = MODULES.stream().map(m -> checkout.resolve(m).resolve(target)).toList();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException(
            "--against must be a checkout that has been built, but " + folder + " is missing");
      }
    }
    return folders;
  }

  /** Builds or opens the other build's index for a race, and returns its side. */
  @SuppressWarnings("unchecked") // the second copy's open() has the signature of this one
  Side side(Race<?> race, int queries) throws IOException {
    Map.Entry<IntFunction<int[]>, IntUnaryOperator> opened;
    try {
      opened =
          (Map.Entry<IntFunction<int[]>, IntUnaryOperator>)
              loader
                  .loadClass(OtherBuild.class.getName())
                  .getMethod("open", String[].class, String.class)
                  .invoke(null, arguments, race.name());
    } catch (ReflectiveOperationException e) {
      throw new IOException("the other build cannot run " + race.name(), e);
    }
    Finder<Integer> finder = opened.getKey()::apply;
    return new Side(finder, IntStream.range(0, queries).boxed().toList(), opened.getValue());
  }

  /**
   * Runs in the second copy, and so takes and returns only the JDK's types: the search by a query's
   * number, and the row of each doc id.
   */
  public static Map.Entry<IntFunction<int[]>, IntUnaryOperator> open(String[] args, String name)
      throws IOException {
    if (workbench == null) {
      workbench = new Workbench(CommandLine.populateCommand(new Settings(), args));
    }
    Race<?> race = Races.all().stream().filter(r -> r.name().equals(name)).findAny().orElseThrow();
    return open(workbench, race);
  }

  private static <T> Map.Entry<IntFunction<int[]>, IntUnaryOperator> open(
      Workbench bench, Race<T> race) throws IOException {
    DataSet<T> data = bench.data(race.workload());
    Index index = bench.indexes().ours(data, race.shape());
    Finder<T> finder = race.question().finder(index.searcher(), data, null);
    IntFunction<int[]> search =
        query -> {
          try {
            return finder.find(data.queries().get(query));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    return Map.entry(search, index.rows());
  }

  /** Returns this build as a rival in a race. */
  <T> Rival<T> rival(Race<T> race) {
    return new Rival<>(
        "The other build",
        Standing.Kind.LUCENE,
        true,
        0,
        (bench, data, shape) -> new Rival.Entry(side(race, data.queries().size()), null));
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
