package org.lucenemetric.metric;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Text;

/** The names of the built-in metrics, and of popular measures that are not metrics. */
final class MetricNames {
  private static final int MAX_DIGITS = 9;

  private record Family(String name, String parameter, IntFunction<Metric<?>> factory) {}

  private static final List<Metric<?>> SINGLES =
      List.of(
          Metrics.levenshtein(),
          Metrics.levenshteinFolded(),
          Metrics.damerau(),
          Metrics.damerauFolded(),
          Metrics.jaccard(),
          Metrics.haversine());

  private static final List<Family> FAMILIES =
      List.of(
          new Family("hamming", "BITS", Metrics::hamming),
          new Family("tanimoto", "BITS", Metrics::tanimoto),
          new Family("euclidean", "N", Metrics::euclidean),
          new Family("manhattan", "N", Metrics::manhattan),
          new Family("chebyshev", "N", Metrics::chebyshev),
          new Family("angular", "N", Metrics::angular),
          new Family("jensen-shannon", "N", Metrics::jensenShannon));

  private MetricNames() {}

  static Stream<String> builtIns() {
    return Stream.concat(
        SINGLES.stream().map(Metric::name),
        FAMILIES.stream().map(family -> family.name + ":" + family.parameter));
  }

  /** Returns the part of a name before its argument. */
  static String familyOf(String name) {
    int colon = name.indexOf(':');
    return colon < 0 ? name : name.substring(0, colon);
  }

  /** Returns a built-in metric, or null if the name's family is free for a service to take. */
  static @Nullable Metric<?> builtIn(String name) {
    for (Metric<?> metric : SINGLES) {
      if (metric.name().equals(name)) {
        return metric;
      }
    }
    String familyName = familyOf(name);
    for (Family family : FAMILIES) {
      if (family.name.equals(familyName)) {
        return family.factory.apply(argument(name, family));
      }
    }
    List<String> forms = formsOf(familyName);
    if (!forms.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown metric " + Text.quote(name) + "; use " + String.join(" or ", forms));
    }
    return null;
  }

  /** Returns the built-in names in a family; none if it is not built in. */
  static List<String> formsOf(String family) {
    return builtIns().filter(name -> familyOf(name).equals(family)).toList();
  }

  // One spelling for each number, as names are compared as text.
  private static int argument(String name, Family family) {
    int start = family.name.length() + 1;
    int digits = name.length() - start;
    if (digits < 1
        || digits > MAX_DIGITS
        || Text.skipDigits(name, start) < name.length()
        || (digits > 1 && name.charAt(start) == '0')) {
      throw new IllegalArgumentException(
          "metric "
              + Text.quote(name)
              + " must have the form "
              + family.name
              + ":"
              + family.parameter
              + " with a plain whole number, such as "
              + family.name
              + ":64");
    }
    return Integer.parseInt(name, start, name.length(), 10);
  }

  /** Returns why a well-known measure is no metric and what to use, or null for any other name. */
  static @Nullable String objectionTo(String name) {
    String triangle = "it breaks the triangle inequality; use ";
    return switch (familyOf(name).toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "cosine", "cos", "cosinesimilarity", "cosinedistance" ->
          triangle + "angular:N, which ranks alike and takes a minimum cosine as its similarity";
      case "dot", "dotproduct", "innerproduct", "ip", "maximuminnerproduct" ->
          "it can be negative, and a vector need not be nearest to itself; use angular:N, which"
              + " ranks vectors of equal length alike";
      case "squaredl2", "l2squared", "sqeuclidean", "squaredeuclidean", "euclideansquared" ->
          triangle + "euclidean:N, which ranks alike, with the square root of the radius";
      case "osa", "optimalstringalignment", "restricteddamerau" ->
          triangle + "damerau, the unrestricted form";
      case "jaro", "jarowinkler" -> triangle + "damerau or levenshtein";
      case "dice", "sorensendice" -> triangle + "jaccard or tanimoto:BITS, which rank alike";
      case "kl", "kullbackleibler" -> "it is not symmetric; use jensen-shannon:N";
      default -> null;
    };
  }
}
