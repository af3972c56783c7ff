package org.lucenemetric.bench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * For each job, a bar against Lucene and one against the best specialist. They show times faster on
 * a log scale, and grow either way from the line of equal speed.
 */
final class Chart {
  private static final int WIDTH = 980;
  private static final int MARGIN = 20;

  /** The right edge of the rivals' names, and the two ends of the scale. */
  private static final int RIVALS = 545;

  private static final int LEFT = 555;
  private static final int RIGHT = WIDTH - MARGIN;

  private static final int TOP = 140;
  private static final int GROUP_HEIGHT = 30;
  private static final int JOB_HEIGHT = 42;
  private static final int BAR_HEIGHT = 16;
  private static final String TITLE = "How many times faster is lucene-metric?";

  // The chart brings its own background, so it reads on any page whatever the browser prefers.
  private static final String STYLE =
      """
      <style>
      text { font-family: Helvetica, Arial, sans-serif; font-size: 13px; fill: #1f2328 }
      .page { fill: #ffffff; stroke: #d1d9e0 } .grid { stroke: #d1d9e0 } .parity { stroke: #1f2328 }
      .soft { fill: #59636e; font-size: 12px } .strong { font-weight: 600 }
      .title { font-weight: 600; font-size: 18px } .band { fill: #eff2f5 }
      .lucene { fill: #2f7ed8 } .specialist { fill: #d9730d }
      @media (prefers-color-scheme: dark) {
        text { fill: #f0f6fc } .soft { fill: #9198a1 } .parity { stroke: #f0f6fc }
        .page { fill: #0d1117; stroke: #3d444d } .grid { stroke: #3d444d } .band { fill: #212830 }
      }
      </style>
      """;

  private final StringBuilder svg = new StringBuilder();
  private final List<Highlight> jobs;

  /** The powers of ten at the two ends of the scale. */
  private final double lowest;

  private final double highest;

  private Chart(List<Highlight> jobs) {
    this.jobs = jobs;
    DoubleSummaryStatistics powers =
        jobs.stream()
            .flatMap(job -> Arrays.stream(Standing.Kind.values()).map(job::against))
            .flatMap(Optional::stream)
            .mapToDouble(bar -> Math.log10(bar.timesFaster()))
            .summaryStatistics();
    // The margins leave room for the figure at the end of the longest bar.
    lowest = Math.min(-1.1, powers.getMin() - 0.5);
    highest = Math.max(1.1, powers.getMax() + 0.4);
  }

  static String svg(List<Highlight> jobs) {
    return new Chart(jobs).draw();
  }

  private String draw() {
    long groups = jobs.stream().map(job -> job.choice().group()).distinct().count();
    long height = TOP + groups * GROUP_HEIGHT + (long) jobs.size() * JOB_HEIGHT + MARGIN / 2;
    append(
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%d' height='%d'"
            + " viewBox='0 0 %1$d %2$d'>\n<title>%s</title>\n%s"
            + "<rect class='page' x='0.5' y='0.5' width='%d' height='%d' rx='6'/>\n",
        WIDTH, height, TITLE, STYLE, WIDTH - 1, height - 1);
    drawKey();
    int top = TOP;
    String group = "";
    for (Highlight job : jobs) {
      if (!job.choice().group().equals(group)) {
        group = job.choice().group();
        box("band", 1, top, WIDTH - 2, GROUP_HEIGHT - 6);
        text("strong", "start", MARGIN, top + 17, group);
        top += GROUP_HEIGHT;
      }
      drawJob(job, top);
      top += JOB_HEIGHT;
    }
    line("parity", x(0), TOP, top);
    return svg.append("</svg>\n").toString();
  }

  private void drawKey() {
    text("title", "start", MARGIN, 32, TITLE);
    text(
        "soft",
        "start",
        MARGIN,
        52,
        "Log scale. One thread and one segment, on Java 17 and Lucene 9 unless stated."
            + " Times are for one query, or for all pairs. Only HNSW is approximate.");
    box("lucene", MARGIN, 66, 24, 13);
    text(
        "label",
        "start",
        MARGIN + 32,
        77,
        "Against the best that Lucene offers; no bar if it has no call for the job");
    box("specialist", MARGIN, 86, 24, 13);
    text(
        "label",
        "start",
        MARGIN + 32,
        97,
        "Against the best exact specialist raced: a tool, or tuned code on the heap");
    text("soft", "end", x(0) - 8, TOP - 28, "← the rival is faster");
    text("soft", "start", x(0) + 8, TOP - 28, "we are faster →");
    for (int power = (int) Math.ceil(lowest); power <= highest; power++) {
      text(
          "soft",
          "middle",
          x(power),
          TOP - 8,
          power == 0 ? "equal" : Units.ratio(Math.pow(10, power)));
    }
  }

  private void drawJob(Highlight job, int top) {
    for (int power = (int) Math.ceil(lowest); power <= highest; power++) {
      line("grid", x(power), top - 6, top + JOB_HEIGHT - 6);
    }
    text("label", "start", MARGIN, top + 13, job.choice().title());
    text("soft", "start", MARGIN, top + 29, job.time() + " on " + job.documents() + " documents");
    List<Standing> bars =
        Arrays.stream(Standing.Kind.values()).map(job::against).flatMap(Optional::stream).toList();
    int y = top + (bars.size() == 1 ? BAR_HEIGHT / 2 : 0);
    for (Standing bar : bars) {
      double end = x(Math.log10(bar.timesFaster()));
      boolean win = bar.timesFaster() >= 1;
      text("soft", "end", RIVALS, y + 12, bar.rival());
      box(
          bar.kind().name().toLowerCase(Locale.ROOT),
          Math.min(end, x(0)),
          y,
          Math.abs(end - x(0)),
          BAR_HEIGHT - 1);
      text(
          "strong",
          win ? "start" : "end",
          end + (win ? 5 : -5),
          y + 12,
          Units.ratio(bar.timesFaster()));
      y += BAR_HEIGHT;
    }
  }

  private void box(String style, double x, int y, double width, int height) {
    append(
        "<rect class='%s' x='%.1f' y='%d' width='%.1f' height='%d'/>\n",
        style, x, y, width, height);
  }

  private void line(String style, double x, int top, int bottom) {
    append("<path class='%s' d='M%.1f %dV%d'/>\n", style, x, top, bottom);
  }

  private void text(String style, String anchor, double x, int y, String text) {
    append(
        "<text class='%s' text-anchor='%s' x='%.1f' y='%d'>%s</text>\n",
        style, anchor, x, y, text.replace("&", "&amp;").replace("<", "&lt;"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  private void append(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments));
  }

  private double x(double power) {
    return LEFT + (power - lowest) / (highest - lowest) * (RIGHT - LEFT);
  }
}
