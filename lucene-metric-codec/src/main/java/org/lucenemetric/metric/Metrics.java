package org.lucenemetric.metric;

import java.util.List;
import java.util.Set;
import org.lucenemetric.metric.internal.bits.HammingMetric;
import org.lucenemetric.metric.internal.bits.HashedJaccardMetric;
import org.lucenemetric.metric.internal.bits.JaccardMetric;
import org.lucenemetric.metric.internal.bits.TanimotoMetric;
import org.lucenemetric.metric.internal.names.MetricNames;
import org.lucenemetric.metric.internal.text.EditMetric;
import org.lucenemetric.metric.internal.text.JaroWinklerMetric;
import org.lucenemetric.metric.internal.text.MismatchMetric;
import org.lucenemetric.metric.internal.text.words.WordsMetric;
import org.lucenemetric.metric.internal.vector.AngularMetric;
import org.lucenemetric.metric.internal.vector.ChebyshevMetric;
import org.lucenemetric.metric.internal.vector.EuclideanMetric;
import org.lucenemetric.metric.internal.vector.HaversineMetric;
import org.lucenemetric.metric.internal.vector.JensenShannonMetric;
import org.lucenemetric.metric.internal.vector.ManhattanMetric;

/**
 * The built-in metrics, and look-up by name.
 *
 * <p>All are immutable, thread-safe, and equal if their names are. They refuse, with {@link
 * IllegalArgumentException}, any value whose encoding would take more than 32,762 bytes. That
 * allows vectors of 1 to 8,190 dimensions and codes of 1 to 262,096 bits.
 */
public final class Metrics {
  private Metrics() {}

  /**
   * Returns the metric with the given name, such as {@code levenshtein} or {@code hamming:64}.
   * Names that are not built in are sought among the {@link Metric} services of this library's
   * class loader and of the thread's context class loader. A service named {@code osa} or {@code
   * jaro-winkler}, as was allowed before those were built in, takes the place of the built-in
   * metric and of its {@code :fold} form.
   *
   * @throws IllegalArgumentException if there is no such metric, or its argument is not valid
   */
  public static Metric<?> forName(String name) {
    Metric<?> builtIn = MetricNames.isReserved(name) ? MetricNames.builtIn(name) : null;
    return builtIn != null ? builtIn : MetricServices.find(name);
  }

  /**
   * Returns the names of the built-in metrics and then those of the services. A word in capitals,
   * as in {@code hamming:BITS}, stands for a number.
   */
  public static List<String> names() {
    return MetricServices.scan().allNames();
  }

  /** Returns the fewest insertions, deletions and substitutions of code points, after NFC. */
  public static Metric<String> levenshtein() {
    return EditMetric.LEVENSHTEIN;
  }

  /** Returns {@code levenshtein:fold}, which also ignores case and accents. */
  public static Metric<String> levenshteinFolded() {
    return EditMetric.LEVENSHTEIN_FOLDED;
  }

  /**
   * Returns {@code levenshtein:words}, for names whose words may come in any order. It folds two
   * texts, splits them at white space and punctuation, and pairs their words in the cheapest way: a
   * pair costs its edit distance, and an unpaired word its length. A text may have 64 words.
   */
  public static Metric<String> levenshteinWords() {
    return WordsMetric.INSTANCE;
  }

  /**
   * Returns the edit distance in which swapping two neighbours is also one edit. It is the
   * unrestricted form: swapped letters may be edited further.
   */
  public static Metric<String> damerau() {
    return EditMetric.DAMERAU;
  }

  /** Returns {@code damerau:fold}, which also ignores case and accents. */
  public static Metric<String> damerauFolded() {
    return EditMetric.DAMERAU_FOLDED;
  }

  /**
   * Returns the optimal string alignment distance, by which Lucene's {@code FuzzyQuery} counts. It
   * is {@link #damerau}, but swapped letters may not be edited further.
   */
  public static Metric<String> osa() {
    return EditMetric.OSA;
  }

  /** Returns {@code osa:fold}, which also ignores case and accents. */
  public static Metric<String> osaFolded() {
    return EditMetric.OSA_FOLDED;
  }

  /**
   * Returns 1 less the Jaro-Winkler similarity of texts of up to 2,048 code points, after NFC. Half
   * the transpositions count, rounded down. If the Jaro similarity exceeds 0.7, each of up to four
   * common leading letters closes a tenth of its gap to 1.
   */
  public static Metric<String> jaroWinkler() {
    return JaroWinklerMetric.PLAIN;
  }

  /** Returns {@code jaro-winkler:fold}, which also ignores case and accents. */
  public static Metric<String> jaroWinklerFolded() {
    return JaroWinklerMetric.FOLDED;
  }

  /**
   * Returns the number of positions at which two texts' code points differ, after NFC. A position
   * that only one text has counts. Nothing is shifted, as suits barcodes and part numbers.
   */
  public static Metric<String> mismatches() {
    return MismatchMetric.INSTANCE;
  }

  /** Returns the number of differing bits in codes of ceil(bits / 8) bytes, padding included. */
  public static Metric<byte[]> hamming(int bits) {
    return new HammingMetric(bits);
  }

  /** Returns the {@link #jaccard} distance between bit sets of ceil(bits / 8) bytes. */
  public static Metric<byte[]> tanimoto(int bits) {
    return new TanimotoMetric(bits);
  }

  /** Returns the share of two sets' union that is in only one of them; 0 if both are empty. */
  public static Metric<Set<String>> jaccard() {
    return JaccardMetric.INSTANCE;
  }

  /**
   * Returns {@code jaccard:hashed}, the {@link #jaccard} distance between the tokens' 32-bit
   * hashes. A set may have 8,190 tokens of any length, as suits the shingles of a document.
   *
   * <p>If two sets have n distinct tokens between them, the chance that any two of those share a
   * hash is at most n<sup>2</sup> / 2<sup>33</sup>: 0.05% for 2,000 and 3% for 16,000. Such a pair
   * moves the distance by about 2 / n at most. A value that is read back has its hashes for tokens,
   * each as {@code #} and eight hex digits, and is at distance 0 from the original.
   */
  public static Metric<Set<String>> jaccardHashed() {
    return HashedJaccardMetric.INSTANCE;
  }

  /** Returns straight-line (L2) distance. */
  public static Metric<float[]> euclidean(int dimensions) {
    return new EuclideanMetric(dimensions);
  }

  /** Returns the sum of the components' absolute differences (L1). */
  public static Metric<float[]> manhattan(int dimensions) {
    return new ManhattanMetric(dimensions);
  }

  /** Returns the greatest absolute difference in any component (L-infinity). */
  public static Metric<float[]> chebyshev(int dimensions) {
    return new ChebyshevMetric(dimensions);
  }

  /** Returns the angle in radians between non-zero vectors. Its similarity is the cosine. */
  public static Metric<float[]> angular(int dimensions) {
    return new AngularMetric(dimensions);
  }

  /**
   * Returns the square root of the base-2 Jensen-Shannon divergence, from 0 to 1, between
   * non-negative histograms. Each is scaled to sum 1, so none may be all zeros.
   */
  public static Metric<float[]> jensenShannon(int dimensions) {
    return new JensenShannonMetric(dimensions);
  }

  /** Returns metres along a sphere of radius 6,371,008.8 m. */
  public static Metric<LatLon> haversine() {
    return HaversineMetric.INSTANCE;
  }
}
