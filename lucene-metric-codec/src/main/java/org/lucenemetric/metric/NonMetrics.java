package org.lucenemetric.metric;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.names.MetricNames;

/** Popular measures that are not metrics, and what to use in their place. */
final class NonMetrics {
  private NonMetrics() {}

  private static String needsBound(String builtIn) {
    return "a Metric of your own with a lower bound (Metric.lowerBound), such as " + builtIn;
  }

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
          triangle + "the name osa, which is built in through a lower bound";
      case "jaro", "jarowinkler" ->
          triangle + "the name jaro-winkler, which is built in through a lower bound";
      case "dice", "sorensendice" -> triangle + "jaccard or tanimoto:BITS, which rank alike";
      case "tlsh" -> triangle + needsBound("manhattan:128 on the hash's two-bit buckets");
      case "dtw", "dynamictimewarping" ->
          triangle + needsBound("chebyshev:4 on the first, last, least and greatest numbers");
      case "ciede2000", "deltae2000", "de2000" ->
          triangle + needsBound("euclidean:1 on the lightness, with the factor 0.57");
      case "tversky" ->
          "it breaks the triangle inequality, and is symmetric only with equal weights; for those, use "
              + needsBound("jaccard, with the lesser of the weight and 1 as the factor");
      case "containment", "overlap", "overlapcoefficient", "partialratio" ->
          "a part is at 0 from every whole that holds it, which breaks the triangle inequality. It"
              + " needs a lower bound (Metric.lowerBound), but a useful one exists only if the values'"
              + " sizes are limited; or use jaccard on words or trigrams";
      case "kl", "kullbackleibler" -> "it is not symmetric; use jensen-shannon:N";
      default -> null;
    };
  }
}
