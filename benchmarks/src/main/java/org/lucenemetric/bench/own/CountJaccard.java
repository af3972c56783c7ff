package org.lucenemetric.bench.own;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Jaccard distance between bags of words, in which copies count. A bag is a sorted list. */
public final class CountJaccard implements Metric<List<String>> {
  @Override
  public String name() {
    return "count-jaccard";
  }

  @Override
  public double distance(List<String> a, List<String> b) {
    int shared = 0;
    for (int i = 0, j = 0; i < a.size() && j < b.size(); ) {
      int order = a.get(i).compareTo(b.get(j));
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
      shared += order == 0 ? 1 : 0;
    }
    int union = a.size() + b.size() - shared;
    return union == 0 ? 0 : (double) (union - shared) / union;
  }

  @Override
  public LowerBound<List<String>> lowerBound() {
    return LowerBound.of(Metrics.jaccard(), CountJaccard::numbered, 1);
  }

  /** Makes each further copy of a word a token of its own, by a space more. */
  private static Set<String> numbered(List<String> bag) {
    Set<String> tokens = new HashSet<>();
    for (String word : bag) {
      String token = word;
      while (!tokens.add(token)) {
        token += " ";
      }
    }
    return tokens;
  }

  @Override
  public List<String> parse(String text) {
    String[] words = text.isEmpty() ? new String[0] : text.split(" ", -1);
    Arrays.sort(words);
    return List.of(words);
  }

  @Override
  public String format(List<String> bag) {
    return String.join(" ", bag);
  }
}
