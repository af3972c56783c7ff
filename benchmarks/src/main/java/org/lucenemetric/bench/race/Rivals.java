package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.race.Races.K;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race.Rival;
import org.lucenemetric.bench.rival.BitScans;
import org.lucenemetric.bench.rival.DocValuesScan;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.Norm;
import org.lucenemetric.bench.rival.VectorRivals;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;
import org.lucenemetric.metric.LatLon;

/** Gives each rival its title and the index or arrays that it needs. */
public final class Rivals {
  private Rivals() {}

  public static Rival<String> fuzzy(int edits) {
    return new Rival<>(
        "FuzzyQuery",
        (bench, data) ->
            LuceneRivals.fuzzy(
                bench.indexes().rival(data, "terms", LuceneRivals::term).searcher(), edits));
  }

  public static Rival<String> editsWithin(int radius) {
    return new Rival<>(
        "Bit-parallel scan", (bench, data) -> new EditScan(data.values()).within(radius));
  }

  public static Rival<String> fewestEdits() {
    return new Rival<>(
        "Bit-parallel scan", (bench, data) -> new EditScan(data.values()).nearest(K));
  }

  public static Rival<LatLon> nearestPlaces() {
    return new Rival<>(
        "BKD nearest", (bench, data) -> LuceneRivals.nearestPlaces(points(bench, data), K));
  }

  public static Rival<LatLon> placesWithin(double metres) {
    return new Rival<>(
        "BKD distance query",
        (bench, data) -> LuceneRivals.placesWithin(points(bench, data), metres));
  }

  public static Rival<byte[]> bitsWithin(int radius) {
    return new Rival<>("Popcount scan", (bench, data) -> BitScans.within64(data.values(), radius));
  }

  public static Rival<byte[]> fewestBits() {
    return new Rival<>("Popcount scan", (bench, data) -> BitScans.nearest256(data.values(), K));
  }

  public static Rival<byte[]> similarPrints(double similarity) {
    return new Rival<>(
        "Bounded popcount scan", (bench, data) -> BitScans.similar1024(data.values(), similarity));
  }

  public static Rival<float[]> flatScan(Norm norm) {
    return new Rival<>("Flat scan", (bench, data) -> VectorRivals.flatScan(data.values(), norm, K));
  }

  public static Rival<float[]> abandoningScan(Norm norm) {
    return new Rival<>(
        "Early-abandoning scan",
        (bench, data) -> VectorRivals.abandoningScan(data.values(), norm, K));
  }

  public static Rival<float[]> vpTree() {
    return new Rival<>("jvptree 0.3.0", (bench, data) -> VectorRivals.vpTree(data.values(), K));
  }

  public static Rival<float[]> hnsw() {
    return new Rival<>(
        "HNSW, 100 candidates",
        false,
        (bench, data) -> LuceneRivals.hnsw(graph(bench, data).searcher(), K, 100));
  }

  public static Rival<String> passingTexts(Filter share) {
    return passing(share, data -> DocValuesScan.ofTexts(data.values()));
  }

  public static Rival<float[]> passingVectors(Filter share) {
    return passing(share, data -> DocValuesScan.ofVectors());
  }

  public static Indexes.Index graph(Workbench bench, DataSet<float[]> data) throws IOException {
    return bench.indexes().rival(data, "hnsw", LuceneRivals::vector);
  }

  private static IndexSearcher points(Workbench bench, DataSet<LatLon> data) throws IOException {
    return bench.indexes().rival(data, "points", LuceneRivals::point).searcher();
  }

  private static <T> Rival<T> passing(Filter share, Function<DataSet<T>, DocValuesScan<T>> scans) {
    return new Rival<>(
        "Doc-values scan",
        (bench, data) -> {
          DocValuesScan<T> scan = scans.apply(data);
          IndexSearcher searcher = bench.indexes().rival(data, "flat", scan::field).searcher();
          return query -> scan.nearest(searcher, query, K, share.query());
        });
  }
}
