package org.lucenemetric.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.Options;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.sprawl.Layout;

/** Builds indexes in the work folder, or opens those kept there. A document's id is its row. */
public final class Indexes implements Closeable {
  // Kept in the commit, so that an interrupted build is never taken for an index.
  private static final String BUILT_AT = "builtAt";
  private static final String BUILD_NANOS = "buildNanos";
  private static final double RAM_BUFFER_MB = 1900;

  private final Options options;
  private final List<Closeable> open = new ArrayList<>();

  /** An open index, with the time from its first document to its commit. */
  public record Index(Directory directory, IndexSearcher searcher, long bytes, long buildNanos) {}

  public Indexes(Options options) {
    this.options = options;
  }

  /** Returns our index with the default layout. */
  public <T> Index ours(DataSet<T> data, int segments) throws IOException {
    boolean rebuild = options.rebuild || options.fullRun();
    return ours(data, segments, Layout.AUTO, rebuild ? options.started : 0);
  }

  /** Builds our index in one segment, whether or not one is kept. */
  public <T> Index fresh(DataSet<T> data, Layout layout) throws IOException {
    return ours(data, 1, layout, Long.MAX_VALUE);
  }

  /** Returns a rival's index, in one segment of the stock codec. */
  public <T> Index rival(DataSet<T> data, String kind, Function<T, IndexableField> field)
      throws IOException {
    Directory directory = directory(name(data, "rival-" + kind));
    if (builtAt(directory) < (options.rebuildRivals ? options.started : 0)) {
      build(directory, data, 1, Codec.getDefault(), field);
    }
    return open(directory);
  }

  private <T> Index ours(DataSet<T> data, int segments, Layout layout, long notBefore)
      throws IOException {
    String name = name(data, layout.name() + "-" + segments);
    Directory directory = directory(name);
    if (builtAt(directory) < notBefore) {
      Profiler.run(
          options,
          "build-" + name,
          () -> build(directory, data, segments, new MetricCodec(), field(data, layout)));
    }
    return open(directory);
  }

  public static <T> Function<T, IndexableField> field(DataSet<T> data, Layout layout) {
    return value -> new MetricField(Question.FIELD, data.workload().metric(), value, layout);
  }

  /** Returns a writer that starts an index anew, flushes only when told, and never merges. */
  public static IndexWriter writer(Directory directory, Codec codec) throws IOException {
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setCodec(codec)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setRAMBufferSizeMB(RAM_BUFFER_MB)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setUseCompoundFile(false)
            .setCommitOnClose(false));
  }

  public static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  public Directory directory(String name) throws IOException {
    Path folder = options.work.resolve("lucene" + Version.LATEST.major).resolve(name);
    Directory directory = new MMapDirectory(folder);
    open.add(0, directory);
    return directory;
  }

  private static String name(DataSet<?> data, String kind) {
    return (data.workload().name() + "-" + data.size() + "-" + kind).replaceAll("[^\\w-]", "_");
  }

  /** Returns when an index was built, or -1 if there is none. */
  private static long builtAt(Directory directory) throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      return -1;
    }
    return Long.parseLong(
        SegmentInfos.readLatestCommit(directory).getUserData().getOrDefault(BUILT_AT, "-1"));
  }

  private static <T> void build(
      Directory directory,
      DataSet<T> data,
      int segments,
      Codec codec,
      Function<T, IndexableField> field)
      throws IOException {
    // An old index goes first: the writer would read it, and its format may have changed.
    IOUtils.deleteFilesIgnoringExceptions(directory, directory.listAll());
    int perSegment = (data.size() + segments - 1) / segments;
    try (IndexWriter writer = writer(directory, codec)) {
      long start = System.nanoTime();
      List<IndexableField> document = new ArrayList<>();
      for (int row = 0; row < data.size(); row++) {
        document.clear();
        document.add(field.apply(data.values().get(row)));
        if (data.workload().filtered()) {
          Filter.addTerms(row, document);
        }
        writer.addDocument(document);
        if ((row + 1) % perSegment == 0) {
          writer.flush();
        }
      }
      writer.commit();
      long nanos = System.nanoTime() - start;
      writer.setLiveCommitData(
          Map.of(
                  BUILT_AT,
                  Long.toString(System.currentTimeMillis()),
                  BUILD_NANOS,
                  Long.toString(nanos))
              .entrySet());
      writer.commit();
      if (nanos > 1e9) {
        System.err.printf(
            "  built %s documents in %s%n", data.documents(), Units.time((double) nanos));
      }
    }
  }

  private Index open(Directory directory) throws IOException {
    DirectoryReader reader = DirectoryReader.open(directory);
    open.add(0, reader);
    long bytes = 0;
    for (String file : reader.getIndexCommit().getFileNames()) {
      bytes += directory.fileLength(file);
    }
    long nanos = Long.parseLong(reader.getIndexCommit().getUserData().get(BUILD_NANOS));
    return new Index(directory, searcher(reader), bytes, nanos);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
