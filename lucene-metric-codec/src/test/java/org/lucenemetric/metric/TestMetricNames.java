package org.lucenemetric.metric;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.sprawl.Layout;

/** Finding metrics by name. */
public class TestMetricNames extends MetricTestCase {

  /** A service that only a context class loader lists. */
  public static class Line extends NumberMetric {
    public Line() {
      super("line");
    }
  }

  /** A second service with the same name. */
  public static final class Twin extends Line {}

  /** A service that wants a built-in name. */
  public static final class Usurper extends NumberMetric {
    public Usurper() {
      super("hamming:64");
    }
  }

  /** A service written before its name was built in. */
  public static final class OwnOsa extends NumberMetric {
    public OwnOsa() {
      super("osa");
    }
  }

  /** The same, with an argument in its name. */
  public static final class OwnJaroWinkler extends NumberMetric {
    public OwnJaroWinkler() {
      super("jaro-winkler:2");
    }
  }

  /** A service that cannot be made. */
  public static final class Broken extends NumberMetric {
    public Broken() {
      super("broken");
      throw new IllegalStateException("no licence file");
    }
  }

  public void testEveryListedNameIsFound() {
    assertTrue(Metrics.names().containsAll(List.of("levenshtein:fold", "hamming:BITS", "clock")));
    for (String listed : Metrics.names()) {
      String name = listed.replaceFirst(":[A-Z]+$", ":12");
      assertEquals(name, Metrics.forName(name).name());
    }
  }

  public void testBuiltInsAreEqualByName() {
    assertEquals(Metrics.hamming(64), Metrics.forName("hamming:64"));
    assertEquals(Metrics.hamming(64).hashCode(), Metrics.forName("hamming:64").hashCode());
    assertNotEquals(Metrics.hamming(64), Metrics.hamming(63));
    assertEquals("jensen-shannon:8", Metrics.jensenShannon(8).toString());
  }

  public void testBadNames() {
    for (String argument : List.of("", ":", ":+8", ":08", ":-1", ":8 ", ":٨", ":99999999999")) {
      assertRefused(() -> Metrics.forName("hamming" + argument), "hamming:BITS");
    }
    assertRefused(() -> Metrics.forName("euclidean:0"), "from 1 to 8190, but got 0");
    assertRefused(() -> Metrics.forName("damerau:2"), "damerau or damerau:fold");
    assertRefused(
        () -> Metrics.forName("nope"),
        "'nope'",
        "haversine, ",
        "clock",
        "META-INF/services/org.lucenemetric.metric.Metric");
  }

  public void testNonMetricsAreRefusedWithAReplacement() {
    assertRefused(() -> Metrics.forName("cosine:3"), "triangle inequality", "angular:N");
    assertRefused(() -> Metrics.forName("dot_product"), "not a metric", "angular:N");
    assertRefused(() -> Metrics.forName("squared-l2:3"), "triangle inequality", "euclidean:N");
    assertRefused(
        () -> Metrics.forName("tlsh"), "triangle inequality", "manhattan:128", "lowerBound");
    assertRefused(() -> Metrics.forName("OSA"), "the name osa");
    assertRefused(() -> Metrics.forName("JaroWinkler"), "the name jaro-winkler");
    for (String name : List.of("tversky", "containment", "partial-ratio", "dtw", "ciede2000")) {
      assertRefused(() -> Metrics.forName(name), "not a metric", "lower bound");
    }
  }

  public void testServicesAndTheirArguments() {
    assertEquals(2, distance(Metrics.forName("clock"), "23", "1"), 0);
    assertEquals(2, distance(Metrics.forName("clock:12"), "11", "1"), 0);
    assertSame(Metrics.forName("clock:12"), Metrics.forName("clock:12"));
    assertRefused(() -> Metrics.forName("clock:012"), "calls itself 'clock:12'");
    assertRefused(() -> Metrics.forName("clock:0"), "hours must be positive");
  }

  public void testBrokenServicesDoNotHideOthers() throws IOException {
    withServices(
        List.of(
            "no.such.Provider",
            Broken.class.getName(),
            Usurper.class.getName(),
            Line.class.getName()),
        () -> {
          assertEquals(Line.class, Metrics.forName("line").getClass());
          assertEquals(Metrics.hamming(64), Metrics.forName("hamming:64"));
          assertRefused(() -> Metrics.forName("line:2"), "takes no argument");
          assertRefused(
              () -> Metrics.forName("broken"),
              "no.such.Provider",
              "no licence file",
              "built-in name");
        });
    assertRefused(() -> Metrics.forName("line"), "unknown metric 'line'");
  }

  public void testServicesKeepNamesThatWereBuiltInLater() throws IOException {
    withServices(
        List.of(OwnOsa.class.getName(), OwnJaroWinkler.class.getName()),
        () -> {
          assertEquals(OwnOsa.class, Metrics.forName("osa").getClass());
          assertEquals(OwnJaroWinkler.class, Metrics.forName("jaro-winkler:2").getClass());
          assertRefused(() -> Metrics.forName("osa:fold"), "takes no argument");
          assertEquals(
              List.of("osa"), Metrics.names().stream().filter(n -> n.startsWith("osa")).toList());
        });
    assertSame(Metrics.osa(), Metrics.forName("osa"));
    assertRefused(() -> Metrics.forName("osa:2"), "osa or osa:fold");
  }

  public void testIndexesByAServiceThatKeptItsName() throws IOException {
    withServices(
        List.of(OwnOsa.class.getName()),
        () -> {
          // A flush would build its index by the service's distance, which it finds by name.
          // MetricField checks each metric and layout once, so no other test may use this layout.
          Layout unused = Layout.forName("gnat:arity=61,bucket=4001");
          assertRefused(() -> new MetricField("word", Metrics.osa(), "x", unused), "$OwnOsa");
          IndexWriterConfig config = new IndexWriterConfig().setCodec(new MetricCodec());
          try (Directory directory = newDirectory();
              IndexWriter writer = new IndexWriter(directory, config)) {
            for (int i = 0; i < 300; i++) {
              writer.addDocument(List.of(new MetricField("x", new OwnOsa(), i * 7.0)));
            }
            try (DirectoryReader reader = DirectoryReader.open(writer)) {
              assertEquals(OwnOsa.class, MetricField.metricOf(reader, "x").getClass());
              SprawlInfo sprawl = SprawlInfo.of(getOnlyLeafReader(reader), "x");
              assertTrue(sprawl.whyNoSprawl(), sprawl.hasSprawl());
              sprawl.checkResponsibility();
            }
          }
        });
  }

  public void testTwoServicesCannotShareAName() throws IOException {
    withServices(
        List.of(Line.class.getName(), Twin.class.getName()),
        () -> assertRefused(() -> Metrics.forName("line"), "$Line", "$Twin"));
  }

  private interface IORunnable {
    void run() throws IOException;
  }

  private static void withServices(List<String> providers, IORunnable test) throws IOException {
    Path root = createTempDir();
    Path services = Files.createDirectories(root.resolve("META-INF/services"));
    Files.write(services.resolve(Metric.class.getName()), providers);
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, original)) {
      thread.setContextClassLoader(loader);
      test.run();
    } finally {
      thread.setContextClassLoader(original);
    }
  }
}
