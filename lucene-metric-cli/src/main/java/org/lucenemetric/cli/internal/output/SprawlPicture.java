package org.lucenemetric.cli.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.lucenemetric.codec.SprawlInfo.Region;

/** Draws regions as a tree from left to right. A bar in each shows its share of the points. */
@SuppressWarnings("InlineFormatString") // The SVG reads best in one place.
public final class SprawlPicture {
  private static final int MAX_CHILDREN = 8;
  private static final int MAX_OPENED_CHILDREN = 3;
  private static final int MAX_LABEL_WIDTH = 38;
  private static final int BOX_WIDTH = 270;
  private static final int BOX_HEIGHT = 46;
  private static final int COLUMN_STEP = BOX_WIDTH + 36;
  private static final int ROW_STEP = BOX_HEIGHT + 10;
  private static final int MARGIN = 20;
  private static final int TOP = 70;

  private static final String PAGE =
      """
      <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
      <rect width="100%%" height="100%%" fill="white"/>
      <text x="20" y="30" font-size="16" font-weight="bold">%s</text>
      <text x="20" y="50" fill="#555">A box is a region, its bar its share of the points. Among many, only the largest is opened.</text>
      %s</svg>
      """;
  private static final String BOX =
      """
      <g transform="translate(%d %d)"><title>%s</title>
        <rect width="%d" height="%d" rx="4" fill="#f3f6fa" stroke="#8a9bb0"/>
        <rect y="42" width="%.1f" height="4" fill="#2f6fb3"/>
        <text x="8" y="17" font-weight="bold">%s</text>
        <text x="8" y="34" font-size="11">%s</text>
      </g>
      """;
  private static final String EDGE =
      """
      <path d="M%d %d h18 V%d h18" fill="none" stroke="#8a9bb0"/>
      """;

  private final StringBuilder shapes = new StringBuilder();
  private final int allPoints;
  private int rows;
  private int columns = 2; // leaves room for the title

  private SprawlPicture(int allPoints) {
    this.allPoints = Math.max(allPoints, 1);
  }

  /** Returns an SVG document. */
  public static String svg(String title, Region root) {
    var picture = new SprawlPicture(root.points());
    picture.draw(root, 0);
    return String.format(
        Locale.ROOT,
        PAGE,
        MARGIN + picture.columns * COLUMN_STEP,
        TOP + picture.rows * ROW_STEP + MARGIN,
        Escapes.xml(title),
        picture.shapes);
  }

  /** Draws a region level with its first child, and returns the height of its middle. */
  private int draw(Region region, int column) {
    columns = Math.max(columns, column + 1);
    List<Integer> middles = new ArrayList<>();
    for (Region child : shownChildren(region)) {
      middles.add(draw(child, column + 1));
    }
    int left = MARGIN + column * COLUMN_STEP;
    int middle = middles.isEmpty() ? TOP + rows++ * ROW_STEP + BOX_HEIGHT / 2 : middles.get(0);
    for (int childMiddle : middles) {
      shapes.append(String.format(Locale.ROOT, EDGE, left + BOX_WIDTH, middle, childMiddle));
    }
    String description = Escapes.visible(region.description());
    shapes.append(
        String.format(
            Locale.ROOT,
            BOX,
            left,
            middle - BOX_HEIGHT / 2,
            Escapes.xml(description),
            BOX_WIDTH,
            BOX_HEIGHT,
            BOX_WIDTH * Math.min(1, (double) region.points() / allPoints),
            Console.count(region.points(), "point"),
            Escapes.xml(TableReport.shorten(description, MAX_LABEL_WIDTH))));
    return middle;
  }

  /** Returns the children, largest first, with those that there is no room for as one. */
  private static List<Region> shownChildren(Region region) {
    List<Region> shown = new ArrayList<>(region.children());
    shown.sort(Comparator.comparingInt(Region::points).reversed());
    if (shown.size() > MAX_CHILDREN) {
      List<Region> rest = shown.subList(MAX_CHILDREN - 1, shown.size());
      int points = rest.stream().mapToInt(Region::points).sum();
      var summary = new Region(Console.count(rest.size(), "more region"), points, List.of());
      rest.clear();
      rest.add(summary);
    }
    if (shown.size() > MAX_OPENED_CHILDREN) {
      shown
          .subList(1, shown.size())
          .replaceAll(child -> new Region(child.description(), child.points(), List.of()));
    }
    return shown;
  }
}
