package org.lucenemetric.production;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricDocValuesFormat;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.MetricTermsPostingsFormat;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metrics;

/**
 * Applications whose service files differ from ours. Lucene reads those files once, so each
 * application here gets a Lucene of its own, in its own class loader.
 */
@LuceneTestCase.SuppressFileSystems("*")
public class TestServiceFiles extends ProductionTestCase {
  public static final class ApplicationCodec extends FilterCodec {
    public ApplicationCodec() {
      super("Application", new MetricCodec());
    }
  }

  public static final class LookingUpItsCodec implements Callable<String> {
    @Override
    public String call() throws IOException {
      return Indexing.writeAndRead(Codec.forName("Application"));
    }
  }

  public static final class MakingItsCodecTheDefault implements Callable<String> {
    @Override
    public String call() throws IOException {
      Codec.setDefault(new ApplicationCodec());
      return Indexing.writeAndRead(new MetricCodec());
    }
  }

  public static final class MakingMetricCodec implements Callable<String> {
    @Override
    public String call() {
      return new MetricCodec().getName();
    }
  }

  public static final class AskingForFuzzyFields implements Callable<String> {
    @Override
    public String call() {
      return new MetricCodec().withFuzzyFields("title").getName();
    }
  }

  public static final class NamingTheFormat implements Callable<String> {
    @Override
    public String call() throws IOException {
      DocValuesFormat format = new MetricDocValuesFormat();
      return Indexing.writeAndRead(
          new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
            @Override
            public DocValuesFormat docValuesFormat() {
              return new PerFieldDocValuesFormat() {
                @Override
                public DocValuesFormat getDocValuesFormatForField(String field) {
                  return format;
                }
              };
            }
          });
    }
  }

  /** A class of its own, so that the applications do not load the test framework. */
  private static final class Indexing {
    static String writeAndRead(Codec codec) throws IOException {
      try (Directory directory = new ByteBuffersDirectory()) {
        try (IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
          writer.addDocument(List.of(new MetricField("name", Metrics.levenshtein(), "Nidaros")));
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          boolean built = SprawlInfo.of(reader.leaves().get(0).reader(), "name").hasSprawl();
          Codec recorded = SegmentInfos.readLatestCommit(directory).info(0).info.getCodec();
          return recorded.getName() + (built ? " with a sprawl" : " with no sprawl");
        }
      }
    }
  }

  public void testMetricCodecInsideARegisteredCodec() throws Exception {
    Class<?>[] codecs = {ApplicationCodec.class, TestUtil.getDefaultCodec().getClass()};
    assertEquals("Application with a sprawl", run(LookingUpItsCodec.class, Codec.class, codecs));
    assertEquals(
        "Application with a sprawl", run(MakingItsCodecTheDefault.class, Codec.class, codecs));
  }

  public void testFatJarThatLostOurFormat() {
    assertLost(MetricDocValuesFormat.NAME, MakingMetricCodec.class, Lucene90DocValuesFormat.class);
    assertLost(MetricDocValuesFormat.NAME, NamingTheFormat.class, Lucene90DocValuesFormat.class);
  }

  public void testFatJarThatLostOurPostingsFormat() {
    Class<?> kept = TestUtil.getDefaultPostingsFormat().getClass();
    Exception e =
        expectThrows(
            IllegalStateException.class,
            () -> run(AskingForFuzzyFields.class, PostingsFormat.class, kept));
    assertMentions(e.getMessage(), MetricTermsPostingsFormat.NAME, "fat jar", "PostingsFormat");
  }

  public void testFatJarThatLostLucenesFormat() {
    assertLost("Lucene90", MakingMetricCodec.class, MetricDocValuesFormat.class);
  }

  private static void assertLost(
      String format, Class<? extends Callable<String>> application, Class<?> kept) {
    Exception e =
        expectThrows(
            IllegalStateException.class, () -> run(application, DocValuesFormat.class, kept));
    assertMentions(e.getMessage(), "'" + format + "'", "fat jar", "META-INF/services");
  }

  /** Runs an application whose file for one service lists just the given classes. */
  private static Object run(
      Class<? extends Callable<String>> application, Class<?> service, Class<?>... providers)
      throws Exception {
    Path file = Files.write(createTempFile(), Stream.of(providers).map(Class::getName).toList());
    List<URL> classPath = new ArrayList<>();
    for (String entry : ChildJvm.CLASS_PATH.split(File.pathSeparator)) {
      // The other jars of Lucene would register codecs and formats of their own.
      if (!entry.endsWith(".jar") || entry.matches(".*lucene-(core|metric)[^/\\\\]*")) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals("META-INF/services/" + service.getName())
                ? Collections.enumeration(List.of(file.toUri().toURL()))
                : super.getResources(name);
          }
        }) {
      Object instance = loader.loadClass(application.getName()).getConstructor().newInstance();
      return ((Callable<?>) instance).call();
    }
  }
}
