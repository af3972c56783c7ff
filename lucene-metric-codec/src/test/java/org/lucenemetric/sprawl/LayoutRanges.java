package org.lucenemetric.sprawl;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Every parameter that has been published. Indexes hold these names, so none may ever go. */
final class LayoutRanges {

  /** A parameter with values in its range, from the least to the greatest, and some outside it. */
  record Range(String key, List<String> valid, List<String> invalid) {}

  private static final Range BUCKET = whole("bucket", 1, 4096);
  private static final Range ARITY = whole("arity", 2, 64);
  private static final Range CLIQUE = whole("clique", 2, 4096);
  private static final Range FEW_PIVOTS = whole("pivots", 1, 64);
  private static final Range PIVOTS = whole("pivots", 1, 256);
  private static final Range TREES = whole("trees", 2, 16);
  private static final Range PRIORITY =
      new Range("priority", List.of("sum", "max"), List.of("min"));
  private static final Range MIDDLE =
      new Range("middle", List.of("0.01", ".2", "0.5"), List.of("0.009", "0.51", "NaN"));
  private static final Range POWER =
      new Range("power", List.of("0.1", "0.5", "0.95", "1"), List.of("0", "1.01", "1f"));

  static final Map<String, List<Range>> ALL =
      Map.ofEntries(
          entry("auto", List.of(PIVOTS)),
          entry("bs-tree", List.of(BUCKET)),
          entry("vp-tree", List.of(ARITY, BUCKET)),
          entry("list-of-clusters", List.of(whole("length", 2, 1024), BUCKET)),
          entry("bk-tree", List.of(ARITY, BUCKET)),
          entry("m-tree", List.of(ARITY, BUCKET)),
          entry("fq-tree", List.of(ARITY, BUCKET)),
          entry("gnat", List.of(ARITY, BUCKET)),
          entry("pm-tree", List.of(ARITY, FEW_PIVOTS, BUCKET)),
          entry("laesa", List.of(PIVOTS)),
          entry("aesa", List.of(CLIQUE, PRIORITY)),
          entry("iaesa", List.of(CLIQUE)),
          entry("piaesa", List.of(CLIQUE, PRIORITY, FEW_PIVOTS)),
          entry("vp-forest", List.of(TREES, MIDDLE, BUCKET)),
          entry("d-index", List.of(TREES, MIDDLE, BUCKET)),
          entry("gh-tree", List.of(BUCKET)),
          entry("voronoi-tree", List.of(ARITY, BUCKET)),
          entry("ellipse-tree", List.of(BUCKET)),
          entry("hyperbola-tree", List.of(BUCKET)),
          entry("learned", List.of(whole("rows", 1, 16), whole("foci", 2, 32), POWER, BUCKET)));

  private LayoutRanges() {}

  private static Range whole(String key, int min, int max) {
    return new Range(
        key,
        List.of(min, min + 1, min + 3, min + 9, max).stream().map(String::valueOf).toList(),
        List.of(String.valueOf(min - 1), String.valueOf(max + 1), "2.5", "99999999999", ""));
  }

  static String randomName(Random random, String layout) {
    return name(layout, values -> values.get(random.nextInt(values.size())));
  }

  static String leastName(String layout) {
    return name(layout, values -> values.get(0));
  }

  private static String name(String layout, Function<List<String>, String> pick) {
    return ALL.get(layout).stream()
        .map(range -> range.key() + "=" + pick.apply(range.valid()))
        .collect(Collectors.joining(",", layout + ":", ""));
  }
}
