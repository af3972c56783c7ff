package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.race.Races.K;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.data.Data;
import org.lucenemetric.bench.data.Share;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Lab;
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
        (lab, data) ->
            LuceneRivals.fuzzy(
                lab.indexes().rival(data, "terms", LuceneRivals::term).searcher(), edits));
  }

  public static Rival<String> editsWithin(int radius) {
    return new Rival<>(
        "Bit-parallel scan", (lab, data) -> new EditScan(data.values()).within(radius));
  }

  public static Rival<String> fewestEdits() {
    return new Rival<>("Bit-parallel scan", (lab, data) -> new EditScan(data.values()).nearest(K));
  }

  public static Rival<LatLon> nearestPlaces() {
    return new Rival<>(
        "BKD nearest", (lab, data) -> LuceneRivals.nearestPlaces(points(lab, data), K));
  }

  public static Rival<LatLon> placesWithin(double metres) {
    return new Rival<>(
        "BKD distance query", (lab, data) -> LuceneRivals.placesWithin(points(lab, data), metres));
  }

  public static Rival<byte[]> bitsWithin(int radius) {
    return new Rival<>("Popcount scan", (lab, data) -> BitScans.within64(data.values(), radius));
  }

  public static Rival<byte[]> fewestBits() {
    return new Rival<>("Popcount scan", (lab, data) -> BitScans.nearest256(data.values(), K));
  }

  public static Rival<byte[]> similarPrints(double similarity) {
    return new Rival<>(
        "Bounded popcount scan", (lab, data) -> BitScans.similar1024(data.values(), similarity));
  }

  public static Rival<float[]> flatScan(Norm norm) {
    return new Rival<>("Flat scan", (lab, data) -> VectorRivals.flatScan(data.values(), norm, K));
  }

  public static Rival<float[]> abandoningScan(Norm norm) {
    return new Rival<>(
        "Early-abandoning scan",
        (lab, data) -> VectorRivals.abandoningScan(data.values(), norm, K));
  }

  public static Rival<float[]> vpTree() {
    return new Rival<>("jvptree 0.3.0", (lab, data) -> VectorRivals.vpTree(data.values(), K));
  }

  public static Rival<float[]> hnsw() {
    return new Rival<>(
        "HNSW, 100 candidates",
        false,
        (lab, data) -> LuceneRivals.hnsw(graph(lab, data).searcher(), K, 100));
  }

  public static Rival<String> passingTexts(Share share) {
    return passing(share, data -> DocValuesScan.ofTexts(data.values()));
  }

  public static Rival<float[]> passingVectors(Share share) {
    return passing(share, data -> DocValuesScan.ofVectors());
  }

  public static Indexes.Index graph(Lab lab, Data<float[]> data) throws IOException {
    return lab.indexes().rival(data, "hnsw", LuceneRivals::vector);
  }

  private static IndexSearcher points(Lab lab, Data<LatLon> data) throws IOException {
    return lab.indexes().rival(data, "points", LuceneRivals::point).searcher();
  }

  private static <T> Rival<T> passing(Share share, Function<Data<T>, DocValuesScan<T>> scans) {
    return new Rival<>(
        "Doc-values scan",
        (lab, data) -> {
          DocValuesScan<T> scan = scans.apply(data);
          IndexSearcher searcher = lab.indexes().rival(data, "flat", scan::field).searcher();
          return query -> scan.nearest(searcher, query, K, share.query());
        });
  }
}
