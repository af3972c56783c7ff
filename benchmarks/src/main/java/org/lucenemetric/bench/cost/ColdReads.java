package org.lucenemetric.bench.cost;

import static org.apache.lucene.index.VectorSimilarityFunction.DOT_PRODUCT;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.lucene.Hnsw;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;

/**
 * The bytes that searches read from the disk, when none of their index is in the page cache. It
 * needs Linux, which counts them, and GNU {@code dd}, which drops a file from the cache.
 */
public final class ColdReads {
  private static final Path COUNTS = Path.of("/proc/self/io");
  private static final int QUERIES = 100;

  private ColdReads() {}

  /** Measures the search for words within two edits, beside {@code FuzzyQuery}. */
  public static void words(Workbench bench) throws IOException {
    DataSet<String> data = bench.data(Workloads.WORDS);
    Race<String> race = Races.COLD_WORDS;
    ours(bench, race, data);
    Index terms = bench.indexes().rival(data, IndexShape.ONE_SEGMENT, LuceneRivals.TERMS);
    measure(bench, race, "FuzzyQuery", terms, data, searcher -> LuceneRivals.fuzzy(searcher, 2));
  }

  /** Measures the search for the ten nearest embeddings, beside HNSW. */
  public static void embeddings(Workbench bench) throws IOException {
    DataSet<float[]> data = bench.data(Workloads.GLOSSES);
    Race<float[]> race = Races.COLD_EMBEDDINGS;
    ours(bench, race, data);
    Index graph = bench.indexes().rival(data, IndexShape.ONE_SEGMENT, Hnsw.floats(DOT_PRODUCT));
    measure(
        bench,
        race,
        "HNSW, 100 candidates",
        graph,
        data,
        searcher -> Hnsw.nearest(searcher, 10, 100, null));
  }

  private static <T> void ours(Workbench bench, Race<T> race, DataSet<T> data) throws IOException {
    Index index = bench.indexes().ours(data, IndexShape.ONE_SEGMENT);
    measure(
        bench, race, "Ours", index, data, searcher -> race.question().finder(searcher, data, null));
  }

  private static <T> void measure(
      Workbench bench,
      Race<T> race,
      String side,
      Index index,
      DataSet<T> data,
      Function<IndexSearcher, Finder<T>> search)
      throws IOException {
    if (!Files.isReadable(COUNTS)) {
      return;
    }
    List<T> queries = data.firstQueries(QUERIES).queries();
    // This loads the classes, whose bytes would be counted too.
    new Side(search.apply(index.searcher()), queries).pass();
    // The pages of a mapped file stay in the cache, so the searches go to a copy.
    Path folder = bench.settings().work.resolve("cold");
    try (Directory copy = new MMapDirectory(folder)) {
      Collection<String> files = index.reader().getIndexCommit().getFileNames();
      for (String file : files) {
        copy.copyFrom(index.reader().directory(), file, file, IOContext.DEFAULT);
        copy.sync(List.of(file));
        dropFromCache(folder.resolve(file));
      }
      try (DirectoryReader reader = DirectoryReader.open(copy)) {
        Finder<T> finder = search.apply(Index.searcher(reader));
        long before = bytesRead();
        finder.find(queries.get(0));
        long first = bytesRead() - before;
        new Side(finder, queries).pass();
        bench.add(
            Row.in(Table.COLD, "On Lucene " + Version.LATEST + ":")
                .with("Search", race.title())
                .with("Index", side)
                .with("Size", Units.bytes((double) index.footprint().bytes()))
                .with("Read by the first query", Units.bytes((double) first))
                .with("By the first " + QUERIES, Units.bytes((double) (bytesRead() - before))));
      }
    } finally {
      IOUtils.rm(folder);
    }
  }

  private static void dropFromCache(Path file) throws IOException {
    Process dd =
        new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0", "status=none")
            .inheritIO()
            .start();
    try {
      if (dd.waitFor() != 0) {
        throw new IOException("dd could not drop " + file + " from the page cache");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("while waiting for dd");
    }
  }

  private static long bytesRead() throws IOException {
    String label = "read_bytes: ";
    return Files.readAllLines(COUNTS).stream()
        .filter(line -> line.startsWith(label))
        .mapToLong(line -> Long.parseLong(line.substring(label.length())))
        .sum();
  }
}
