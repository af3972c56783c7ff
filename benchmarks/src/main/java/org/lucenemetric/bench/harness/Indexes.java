package org.lucenemetric.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.lucene.Schema;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.sprawl.Layout;

/** Builds indexes, or opens those that were built before. */
public final class Indexes implements Closeable {
  /** The field of the values in our indexes. */
  public static final String FIELD = "value";

  /** The field of a data set's texts, in our indexes and the rivals'. */
  public static final String TEXT = "text";

  private static final String ROW = "row";
  private static final Term DOOMED = new Term("doomed", "yes");
  private static final String BUILD_NANOS = "buildNanos";

  private final Settings settings;
  private final Map<Path, Index> indexes = new HashMap<>();
  private final List<Closeable> open = new ArrayList<>();

  Indexes(Settings settings) {
    this.settings = settings;
  }

  /** Returns our index with the default layout. */
  public <T> Index ours(DataSet<T> data, IndexShape shape) throws IOException {
    return ours(data, shape, Layout.AUTO);
  }

  /** Returns our index with the given layout. */
  public <T> Index ours(DataSet<T> data, IndexShape shape, Layout layout) throws IOException {
    Metric<T> metric = data.workload().metric();
    Schema<T> schema =
        new Schema<>(
            layout.name(),
            MetricCodec::new,
            value -> List.of(new MetricField(FIELD, metric, value, layout)));
    return ours(data, shape, schema);
  }

  /** Returns our index of the given fields. */
  public <T> Index ours(DataSet<T> data, IndexShape shape, Schema<T> schema) throws IOException {
    return index(settings.ourIndexes(data.workload()), data, shape, schema, settings.jfr);
  }

  /** Returns a rival's index. */
  public <T> Index rival(DataSet<T> data, IndexShape shape, Schema<T> schema) throws IOException {
    return index(settings.rivalIndexes(data.workload()), data, shape, schema, false);
  }

  private <T> Index index(
      Path parent, DataSet<T> data, IndexShape shape, Schema<T> schema, boolean record)
      throws IOException {
    String name =
        String.join("-", "lucene" + Version.LATEST, data.fingerprint(), shape.name(), schema.name())
            .replaceAll("[^\\w.]+", "-")
            .toLowerCase(Locale.ROOT);
    Path folder = parent.resolve(name);
    if (!Files.exists(folder)) {
      // Built apart and then renamed, so that an interrupted build is never taken for an index.
      Path unfinished = Files.createTempDirectory(Files.createDirectories(parent), "unfinished");
      try {
        Profiler.Work work = () -> build(unfinished, data, shape, schema);
        if (record) {
          Profiler.run(settings, "build-" + data.workload().name() + "-" + name, work);
        } else {
          work.run();
        }
        // Another checkout may have filled the cache meanwhile.
        if (!Files.exists(folder)) {
          Files.move(unfinished, folder);
        }
      } finally {
        IOUtils.rm(unfinished);
      }
    }
    Index index = indexes.get(folder);
    if (index == null) {
      index = open(folder, shape, schema.name());
      indexes.put(folder, index);
    }
    return index;
  }

  private static <T> void build(Path folder, DataSet<T> data, IndexShape shape, Schema<T> schema)
      throws IOException {
    try (Directory directory = new MMapDirectory(folder);
        IndexWriter writer = shape.writer(directory, schema.codec().get())) {
      long start = System.nanoTime();
      for (int row = 0; row < data.size(); row++) {
        List<IndexableField> document =
            new ArrayList<>(schema.fields().apply(data.values().get(row)));
        addCommonFields(data, shape, row, document);
        writer.addDocument(document);
      }
      if (shape == IndexShape.MERGED) {
        writer.commit();
        writer.deleteDocuments(DOOMED);
      }
      writer.commit();
      if (shape == IndexShape.ONE_SEGMENT && SegmentInfos.readLatestCommit(directory).size() > 1) {
        // The documents outgrew the writer's buffer. This policy keeps them in their order.
        writer.getConfig().setMergePolicy(new LogDocMergePolicy());
        writer.forceMerge(1);
        writer.commit();
      }
      long nanos = System.nanoTime() - start;
      writer.setLiveCommitData(Map.of(BUILD_NANOS, Long.toString(nanos)).entrySet());
      writer.commit();
      if (nanos > 1e9) {
        System.err.printf(
            Locale.ROOT, "  built '%s' in %s%n", schema.name(), Units.time((double) nanos));
      }
    }
  }

  private static void addCommonFields(
      DataSet<?> data, IndexShape shape, int row, List<IndexableField> document) {
    if (data.workload().filtered()) {
      Filter.addTerms(row, document);
    }
    if (!data.texts().isEmpty()) {
      document.add(new TextField(TEXT, data.texts().get(row), Field.Store.NO));
    }
    if (shape == IndexShape.MERGED) {
      document.add(new NumericDocValuesField(ROW, row));
    }
    if (!shape.keeps(row)) {
      document.add(new StringField(DOOMED.field(), DOOMED.text(), Field.Store.NO));
    }
  }

  private Index open(Path folder, IndexShape shape, String name) throws IOException {
    Directory directory = new MMapDirectory(folder);
    open.add(0, directory);
    DirectoryReader reader = DirectoryReader.open(directory);
    open.add(0, reader);
    long bytes = 0;
    for (String file : reader.getIndexCommit().getFileNames()) {
      bytes += directory.fileLength(file);
    }
    long nanos = Long.parseLong(reader.getIndexCommit().getUserData().get(BUILD_NANOS));
    return new Index(
        reader,
        shape == IndexShape.MERGED ? rows(reader) : IntUnaryOperator.identity(),
        new Footprint(name, bytes, nanos, reader.leaves().size()));
  }

  private static IntUnaryOperator rows(DirectoryReader reader) throws IOException {
    int[] rows = new int[reader.maxDoc()];
    NumericDocValues values = MultiDocValues.getNumericValues(reader, ROW);
    while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      rows[values.docID()] = (int) values.longValue();
    }
    return doc -> rows[doc];
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
