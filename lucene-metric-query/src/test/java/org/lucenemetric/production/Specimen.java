package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IORunnable;
import org.junit.Assert;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;

/** An index of one segment, whose files a test may overwrite. */
final class Specimen implements Closeable {
  final Directory directory = new ByteBuffersDirectory();
  private final Corpus<?> corpus;

  Specimen(Corpus<?> corpus, int docs) throws IOException {
    this.corpus = corpus;
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Codecs.plain().withFuzzyFields(Corpus.KEY))
            .setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      corpus.add(writer, 0, docs);
    }
  }

  /** Returns the four files of the doc-values format, and the two of the sprawl of terms. */
  List<String> files() throws IOException {
    return List.of(
        file(".spm"), file(".spd"), file(".dvm"), file(".dvd"), file(".stm"), file(".std"));
  }

  String file(String extension) throws IOException {
    return Stream.of(directory.listAll())
        .filter(name -> name.contains("_LuceneMetric") && name.endsWith(extension))
        .findAny()
        .orElseThrow();
  }

  byte[] read(String file) throws IOException {
    try (IndexInput in = directory.openInput(file, IOContext.DEFAULT)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  void write(String file, byte[] bytes) throws IOException {
    directory.deleteFile(file);
    try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }

  /** Opens a reader through a mock directory, which complains if a failure leaves a file open. */
  void open() throws IOException {
    read(reader -> {});
  }

  void checkIntegrity() throws IOException {
    read(reader -> reader.leaves().get(0).reader().checkIntegrity());
  }

  private void read(IOConsumer<DirectoryReader> step) throws IOException {
    MockDirectoryWrapper mock = new MockDirectoryWrapper(new Random(0), directory);
    mock.setUseSlowOpenClosers(false);
    try (DirectoryReader reader = DirectoryReader.open(mock)) {
      step.accept(reader);
    } finally {
      Assert.assertEquals("open files", 0, mock.getFileHandleCount());
    }
  }

  boolean passesCheckIndex() throws IOException {
    try (CheckIndex checker = new CheckIndex(directory)) {
      checker.setThreadCount(1);
      return checker.checkIndex().clean;
    }
  }

  /** Returns a use of each way to read the files. */
  List<IORunnable> searches(DirectoryReader reader, Random random) {
    return searches(corpus, reader, random);
  }

  private static <T> List<IORunnable> searches(
      Corpus<T> corpus, DirectoryReader reader, Random random) {
    Metric<T> metric = corpus.metric;
    T query = corpus.values(8L * random.nextInt(20)).get(0);
    T other = corpus.values(8L * random.nextInt(20) + 1).get(0);
    double radius = metric.distance(query, other) * (random.nextBoolean() ? 0.1 : 1);
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    LeafReader leaf = reader.leaves().get(0).reader();
    return List.of(
        () -> searcher.search(new MetricKnnQuery(FIELD, metric, query, 5), 5),
        () -> searcher.search(new MetricRangeQuery(FIELD, metric, query, radius), 5),
        () -> searcher.count(new MetricRangeQuery(FIELD, metric, other, 2 * radius)),
        () -> searcher.count(MetricAmbitQuery.closerTo(FIELD, metric, query, other)),
        () -> searcher.search(new MetricFuzzyQuery(Corpus.term(1234), random.nextInt(1, 4)), 5),
        () -> SprawlInfo.of(leaf, FIELD).outline(Integer.MAX_VALUE),
        () -> corpus.assertValuesKept(reader));
  }

  @Override
  public void close() throws IOException {
    directory.close();
  }
}
