package org.lucenemetric.metric.internal.names;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.Text;
import org.lucenemetric.metric.internal.bits.HammingMetric;
import org.lucenemetric.metric.internal.bits.HashedJaccardMetric;
import org.lucenemetric.metric.internal.bits.JaccardMetric;
import org.lucenemetric.metric.internal.bits.TanimotoMetric;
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

/** Finds the built-in metrics by name. It loads no service, so it runs no user's code. */
public final class MetricNames {
  private static final int MAX_DIGITS = 9;

  private record Family(String name, String parameter, IntFunction<Metric<?>> factory) {}

  private static final List<Metric<?>> SINGLES =
      List.of(
          EditMetric.LEVENSHTEIN,
          EditMetric.LEVENSHTEIN_FOLDED,
          WordsMetric.INSTANCE,
          EditMetric.DAMERAU,
          EditMetric.DAMERAU_FOLDED,
          EditMetric.OSA,
          EditMetric.OSA_FOLDED,
          JaroWinklerMetric.PLAIN,
          JaroWinklerMetric.FOLDED,
          MismatchMetric.INSTANCE,
          JaccardMetric.INSTANCE,
          HashedJaccardMetric.INSTANCE,
          HaversineMetric.INSTANCE);

  private static final List<Family> FAMILIES =
      List.of(
          new Family("hamming", "BITS", HammingMetric::new),
          new Family("tanimoto", "BITS", TanimotoMetric::new),
          new Family("euclidean", "N", EuclideanMetric::new),
          new Family("manhattan", "N", ManhattanMetric::new),
          new Family("chebyshev", "N", ChebyshevMetric::new),
          new Family("angular", "N", AngularMetric::new),
          new Family("jensen-shannon", "N", JensenShannonMetric::new));

  private static final Set<String> BUILT_IN_FAMILIES =
      builtIns().map(MetricNames::familyOf).collect(Collectors.toUnmodifiableSet());

  /** The families that an earlier release left free, so that users' indexes may record them. */
  private static final Set<String> ONCE_FREE = Set.of("osa", "jaro-winkler");

  private MetricNames() {}

  /** Returns the names, with a word in capitals for each argument. */
  public static Stream<String> builtIns() {
    return Stream.concat(
        SINGLES.stream().map(Metric::name),
        FAMILIES.stream().map(family -> family.name + ":" + family.parameter));
  }

  /** Returns the part of a name before its argument. */
  public static String familyOf(String name) {
    int colon = name.indexOf(':');
    return colon < 0 ? name : name.substring(0, colon);
  }

  /** Returns whether a name belongs to a built-in family that no service may take over. */
  public static boolean isReserved(String name) {
    String family = familyOf(name);
    return !ONCE_FREE.contains(family) && BUILT_IN_FAMILIES.contains(family);
  }

  /** Returns a built-in metric, or null if the name's family is not built in. */
  public static @Nullable Metric<?> builtIn(String name) {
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
  private static List<String> formsOf(String family) {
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
              + ":64"
              + (family.name.equals("hamming") ? HammingMetric.FOR_LETTERS : ""));
    }
    return Integer.parseInt(name, start, name.length(), 10);
  }
}
