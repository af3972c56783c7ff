package org.lucenemetric.cli.internal.output;

import java.util.Locale;
import java.util.Map;
import org.lucenemetric.codec.SprawlInfo;

/** Draws one search: how its values were dealt with in all, and below that its path as a tree. */
@SuppressWarnings("InlineFormatString") // The SVG reads best in one place.
public final class SearchPicture {
  private static final int MAX_LABEL_WIDTH = 42;
  private static final int MAX_TOOLTIP_WIDTH = 200;
  private static final int BOX_WIDTH = 290;
  private static final int BOX_HEIGHT = 62;
  private static final int COLUMN_STEP = BOX_WIDTH + 36;
  private static final int ROW_STEP = BOX_HEIGHT + 10;
  private static final int MARGIN = 20;
  private static final int KEY_STEP = 180;
  private static final int BAR_WIDTH = 900;
  private static final int HITS_LEFT = 640;
  private static final int TOP = 236;
  private static final String GREY = "#9aa3ad";
  private static final String BLUE = "#2f6fb3";
  private static final String ORANGE = "#d9730d";

  private static final String PAGE =
      """
      <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
      <rect width="100%%" height="100%%" fill="white"/>
      <text x="20" y="30" font-size="16" font-weight="bold">A search for all within %s of %s</text>
      <text x="20" y="50" fill="#555">%s</text>
      <text x="20" y="196" fill="#555">%s</text>
      %s</svg>
      """;
  private static final String PART =
      """
      <rect x="%.1f" y="66" width="%.1f" height="22" fill="%s"/>
      <rect x="20" y="%d" width="11" height="11" fill="%3$s"/><text x="38" y="%d">%s</text>
      """;
  private static final String KEY =
      """
      <rect x="%d" y="208" width="22" height="13" rx="3" fill="%s" fill-opacity="0.1" stroke="%2$s"/><text x="%d" y="219">%s</text>
      """;
  private static final String HIT =
      """
      <text x="%d" y="%d" text-anchor="end">%s</text><text x="%d" y="%2$d">%s</text>
      """;
  private static final String BOX =
      """
      <g transform="translate(%d %d)"><title>%s</title>
        <rect width="%d" height="%d" rx="4" fill="%s" fill-opacity="0.1" stroke="%6$s"/>
        <rect y="58" width="%.1f" height="4" fill="%6$s"/>
        <text x="8" y="17" font-weight="bold">%s</text>
        <text x="8" y="34">%s</text>
        <text x="8" y="50" font-size="11" fill="#555">%s</text>
      </g>
      """;
  private static final String EDGE =
      """
      <path d="M%d %d h18 V%d h18" fill="none" stroke="#8a9bb0"/>
      """;

  private final StringBuilder shapes = new StringBuilder();
  private int rows;
  private int columns = 3; // leaves room for the title
  private int parts;
  private double barEnd = MARGIN;

  private SearchPicture() {}

  /** Returns an SVG document for a search around a query, with its nearest hits by label. */
  public static String svg(
      String query,
      double radius,
      String subtitle,
      SprawlInfo.Visit top,
      PathTree path,
      Map<String, Double> nearest) {
    var picture = new SearchPicture();
    picture.summarise(top);
    picture.list(nearest);
    picture.addKey();
    picture.draw(path, 0, 0);
    return String.format(
        Locale.ROOT,
        PAGE,
        MARGIN + picture.columns * COLUMN_STEP,
        TOP + picture.rows * ROW_STEP + MARGIN,
        TableReport.text(radius),
        shortened(query, MAX_LABEL_WIDTH),
        Escapes.xml(subtitle),
        top.opened()
            ? "The index groups near values into regions. Each box is split into those to its right, and its bar is its share of all values."
            : "The index lists values by their parts, and the query's own parts led straight to all that could be near.",
        picture.shapes);
  }

  private void summarise(SprawlInfo.Visit top) {
    int all = top.points();
    long measured = Math.min(all, top.distanceCalls());
    long skipped = Math.min(all - measured, top.opened() ? skippedIn(top) : all);
    addPart(
        skipped,
        all,
        GREY,
        top.opened()
            ? "skipped with their whole region, which is too far away"
            : "passed over, as they share too little with the query");
    addPart(
        all - skipped - measured, all, BLUE, "ruled out one by one, from a short summary of each");
    addPart(measured, all, ORANGE, "measured exactly, giving " + Console.count(top.hits(), "hit"));
  }

  private void list(Map<String, Double> nearest) {
    int y = 110;
    for (Map.Entry<String, Double> hit : nearest.entrySet()) {
      String distance = "at " + TableReport.text(hit.getValue());
      shapes.append(
          String.format(
              Locale.ROOT,
              HIT,
              HITS_LEFT,
              y,
              distance,
              HITS_LEFT + 10,
              shortened(hit.getKey(), MAX_LABEL_WIDTH)));
      y += 15;
    }
  }

  private void addKey() {
    int left = MARGIN;
    for (PathTree.Outcome outcome : PathTree.Outcome.values()) {
      String meaning =
          switch (outcome) {
            case SKIPPED -> "skipped unread";
            case SEARCHED -> "searched, with no hit";
            case HITS -> "searched, with hits";
          };
      shapes.append(String.format(Locale.ROOT, KEY, left, colour(outcome), left + 28, meaning));
      left += KEY_STEP;
    }
  }

  private static String colour(PathTree.Outcome outcome) {
    return switch (outcome) {
      case SKIPPED -> GREY;
      case SEARCHED -> BLUE;
      case HITS -> ORANGE;
    };
  }

  private static long skippedIn(SprawlInfo.Visit region) {
    return region.opened()
        ? region.children().stream().mapToLong(SearchPicture::skippedIn).sum()
        : region.points();
  }

  private void addPart(long count, int all, String colour, String fate) {
    if (count > 0) {
      double width = Math.max(1, BAR_WIDTH * (double) count / all);
      int y = 100 + 20 * parts++;
      String text =
          String.format(
              Locale.ROOT,
              "%s (%.2f%%) %s",
              Console.count(count, "value"),
              100.0 * count / all,
              fate);
      shapes.append(String.format(Locale.ROOT, PART, barEnd, width, colour, y, y + 10, text));
      barEnd += width;
    }
  }

  /** Draws a region, and its children down the next column from its own row. */
  private void draw(PathTree region, int column, int row) {
    columns = Math.max(columns, column + 1);
    rows = Math.max(rows, row + 1);
    int left = MARGIN + column * COLUMN_STEP;
    int middle = TOP + row * ROW_STEP + BOX_HEIGHT / 2;
    // Only a first child has children, so no column is wanted twice.
    for (int i = 0; i < region.children().size(); i++) {
      shapes.append(
          String.format(Locale.ROOT, EDGE, left + BOX_WIDTH, middle, middle + i * ROW_STEP));
      draw(region.children().get(i), column + 1, row + i);
    }
    shapes.append(
        String.format(
            Locale.ROOT,
            BOX,
            left,
            middle - BOX_HEIGHT / 2,
            shortened(region.example(), MAX_TOOLTIP_WIDTH),
            BOX_WIDTH,
            BOX_HEIGHT,
            colour(region.outcome()),
            BOX_WIDTH * region.share(),
            region.title(),
            region.work(),
            shortened(region.example(), MAX_LABEL_WIDTH)));
  }

  private static String shortened(String text, int width) {
    return Escapes.xml(TableReport.shorten(Escapes.visible(text), width));
  }
}
