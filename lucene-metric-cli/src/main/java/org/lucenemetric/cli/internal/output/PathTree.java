package org.lucenemetric.cli.internal.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.lucenemetric.codec.SprawlInfo;

/**
 * What a search did in a region, in words, with the regions below it. Of those, the few nearest
 * that were opened stand alone; the other opened ones are merged into one, as are all skipped ones.
 *
 * @param share the part of the segment's values that is in it
 */
public record PathTree(
    Outcome outcome,
    String title,
    String work,
    String example,
    double share,
    List<PathTree> children) {
  private static final int MAX_SHOWN_ALONE = 3;

  /** What came of a region. */
  public enum Outcome {
    SKIPPED,
    SEARCHED,
    HITS
  }

  /** Says in a few words what row a document of the segment is. */
  public interface Labels {
    /** Returns the words for a document. */
    String of(int doc) throws IOException;
  }

  /** Describes a search down to a depth. */
  public static PathTree of(SprawlInfo.Visit top, int depth, Labels labels) throws IOException {
    PathTree whole = describe(List.of(top), top.points(), depth, labels);
    if (top.opened()) {
      return whole;
    }
    long measured = Math.min(top.points(), top.distanceCalls());
    double share = (double) measured / top.points();
    var listed =
        new PathTree(
            whole.outcome,
            "Shortlisted " + Console.count(measured, "value"),
            whole.work,
            whole.example,
            share,
            List.of());
    var rest =
        new PathTree(
            Outcome.SKIPPED,
            "Skipped " + Console.count(top.points() - measured, "value"),
            "they share too few parts to be near",
            "",
            1 - share,
            List.of());
    return new PathTree(
        whole.outcome, whole.title, "by the query's own parts", "", 1, List.of(listed, rest));
  }

  private static PathTree describe(
      List<SprawlInfo.Visit> regions, int all, int depth, Labels labels) throws IOException {
    SprawlInfo.Visit first = regions.get(0);
    long points = regions.stream().mapToLong(SprawlInfo.Visit::points).sum();
    long measured = regions.stream().mapToLong(SprawlInfo.Visit::distanceCalls).sum();
    long hits = regions.stream().mapToLong(SprawlInfo.Visit::hits).sum();
    boolean skipped = !first.opened() && first.minDistance() > 0;
    String size =
        Console.count(points, "value")
            + (regions.size() > 1 ? " in " + Console.count(regions.size(), "region") : "");
    String work =
        skipped
            ? "none can be nearer than " + roundedDown(first.minDistance())
            : String.format(Locale.ROOT, "%,d measured, %s", measured, Console.count(hits, "hit"));
    return new PathTree(
        skipped ? Outcome.SKIPPED : hits > 0 ? Outcome.HITS : Outcome.SEARCHED,
        (skipped ? "Skipped " : first.opened() ? "Searched " : "Looked up in ") + size,
        work,
        first.exampleDoc() < 0
            ? ""
            : (first.hits() > 0 ? "found " : "such as ") + labels.of(first.exampleDoc()),
        (double) points / all,
        regions.size() == 1 && depth > 0 ? below(first, all, depth - 1, labels) : List.of());
  }

  private static List<PathTree> below(SprawlInfo.Visit parent, int all, int depth, Labels labels)
      throws IOException {
    Map<Boolean, List<SprawlInfo.Visit>> byOpened =
        parent.children().stream()
            .sorted(
                Comparator.comparingInt(SprawlInfo.Visit::hits)
                    .reversed()
                    .thenComparingDouble(SprawlInfo.Visit::minDistance))
            .collect(Collectors.partitioningBy(SprawlInfo.Visit::opened));
    List<SprawlInfo.Visit> opened = byOpened.getOrDefault(true, List.of());
    int alone = Math.min(opened.size(), MAX_SHOWN_ALONE);
    List<PathTree> children = new ArrayList<>();
    for (int i = 0; i < alone; i++) {
      // Only the path to the most hits is followed further, which keeps the picture to a page.
      children.add(describe(opened.subList(i, i + 1), all, i == 0 ? depth : 0, labels));
    }
    for (var rest :
        List.of(opened.subList(alone, opened.size()), byOpened.getOrDefault(false, List.of()))) {
      if (!rest.isEmpty()) {
        children.add(describe(rest, all, 0, labels));
      }
    }
    return children;
  }

  /** A lower bound must still be one when it is shown. */
  private static String roundedDown(double bound) {
    if (!Double.isFinite(bound)) {
      return "infinity";
    }
    BigDecimal shown = BigDecimal.valueOf(bound).round(new MathContext(4, RoundingMode.FLOOR));
    int decimals = Math.max(0, shown.stripTrailingZeros().scale());
    return String.format(Locale.ROOT, "%,." + decimals + "f", shown);
  }
}
