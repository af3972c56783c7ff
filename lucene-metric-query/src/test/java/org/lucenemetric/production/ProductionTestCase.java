package org.lucenemetric.production;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IORunnable;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricDocValuesFormat;

/** What the tests of this package share. Each test can find {@link ScriptedMetric} by name. */
public abstract class ProductionTestCase extends LuceneTestCase {
  private static final Logger LOG = Logger.getLogger(MetricDocValuesFormat.class.getName());

  /** What the format has logged. */
  final List<String> warnings = new CopyOnWriteArrayList<>();

  private Closeable installation;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    installation = ScriptedMetric.install(createTempDir());
    LOG.setFilter(record -> !warnings.add(record.getMessage()));
  }

  @Override
  public void tearDown() throws Exception {
    LOG.setFilter(null);
    installation.close();
    super.tearDown();
  }

  /** Runs a step as if the jar of {@link ScriptedMetric} were missing, and then loads it anew. */
  void withoutJar(IORunnable step) throws IOException {
    installation.close();
    try {
      step.run();
    } finally {
      installation = ScriptedMetric.install(createTempDir());
    }
  }

  /** Returns a configuration that keeps documents in order, and merges in the calling thread. */
  static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setMergeScheduler(new SerialMergeScheduler())
        .setMergePolicy(new LogDocMergePolicy());
  }

  /** As {@link #config(Codec)}, with a codec whose builds spill half the time. */
  static IndexWriterConfig config() {
    return config(Codecs.withRandomBudget(random()));
  }

  /** Adds a range of keys in a few segments, and commits. */
  static void index(
      Directory directory, IndexWriterConfig config, Corpus<?> corpus, int from, int to)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config.setMaxBufferedDocs(100))) {
      corpus.add(writer, from, to);
    }
  }

  static void assertHolds(Corpus<?> corpus, SortedSet<Long> keys, IndexWriter writer)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      corpus.assertHolds(reader, keys, random());
    }
  }

  static void assertMentions(String message, String... parts) {
    for (String part : parts) {
      assertTrue("'" + part + "' is not in: " + message, message.contains(part));
    }
  }

  static void assertRefused(ThrowingRunnable step, String... parts) {
    assertMentions(expectThrows(IllegalArgumentException.class, step).getMessage(), parts);
  }
}
