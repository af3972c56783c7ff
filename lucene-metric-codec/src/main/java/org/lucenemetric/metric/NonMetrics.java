package org.lucenemetric.metric;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.names.MetricNames;

/** Popular measures that are not metrics, and what to use in their place. */
final class NonMetrics {
  private NonMetrics() {}

  /** Returns why a well-known measure is no metric and what to use, or null for any other name. */
  static @Nullable String objectionTo(String name) {
    String triangle = "it breaks the triangle inequality; use ";
    return switch (MetricNames.familyOf(name).toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "cosine", "cos", "cosinesimilarity", "cosinedistance" ->
          triangle + "angular:N, which ranks alike and takes a minimum cosine as its similarity";
      case "dot", "dotproduct", "innerproduct", "ip", "maximuminnerproduct" ->
          "it can be negative, and a vector need not be nearest to itself; index with euclidean:N and"
              + " search with MetricKnnQuery.highestDotProduct (in Solr, dotProduct=true), or use"
              + " angular:N, which ranks vectors of equal length alike";
      case "squaredl2", "l2squared", "sqeuclidean", "squaredeuclidean", "euclideansquared" ->
          triangle + "euclidean:N, which ranks alike, with the square root of the radius";
      case "osa", "optimalstringalignment", "restricteddamerau" ->
          triangle + "damerau, the unrestricted form";
      case "jaro", "jarowinkler" -> triangle + "damerau or levenshtein";
      case "dice", "sorensendice" -> triangle + "jaccard or tanimoto:BITS, which rank alike";
      case "tlsh" ->
          triangle
              + "manhattan:128 on the hash's two-bit buckets, which never exceeds it, and then rescore the hits";
      case "kl", "kullbackleibler" -> "it is not symmetric; use jensen-shannon:N";
      default -> null;
    };
  }
}
