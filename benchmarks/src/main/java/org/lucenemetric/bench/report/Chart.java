package org.lucenemetric.bench.report;

import java.util.List;
import java.util.Locale;

/** Bars of times faster on a log scale, which grow either way from the line of parity. */
final class Chart {
  private static final int WIDTH = 1040;
  private static final int LEFT = 660;
  private static final int RIVALS = 370;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 62;
  private static final int PITCH = 20;
  private static final String BLUE = "#2f7ed8";
  private static final String ORANGE = "#d9730d";

  // The chart brings its own background, so it reads on any page whatever the browser prefers.
  private static final String STYLE =
      """
      <style>
      text { font-family: Helvetica, Arial, sans-serif; font-size: 13px; fill: #1f2328 }
      .page { fill: #ffffff; stroke: #d1d9e0 } .grid { stroke: #d1d9e0 } .parity { stroke: #1f2328 }
      .soft { fill: #59636e } .strong { font-weight: 600 }
      @media (prefers-color-scheme: dark) {
        text { fill: #f0f6fc } .soft { fill: #9198a1 } .parity { stroke: #f0f6fc }
        .page { fill: #0d1117; stroke: #3d444d } .grid { stroke: #3d444d }
      }
      </style>
      """;

  private final StringBuilder svg = new StringBuilder();
  private final double lowest;
  private final double highest;

  private Chart(List<Standing> bars) {
    // The margins leave room for the figure at the end of the longest bar.
    lowest = Math.min(-0.4, bars.stream().mapToDouble(Chart::exponent).min().orElse(0) - 0.5);
    highest = Math.max(1, bars.stream().mapToDouble(Chart::exponent).max().orElse(0) + 0.4);
  }

  static String svg(List<Standing> bars) {
    return new Chart(bars).draw(bars);
  }

  private String draw(List<Standing> bars) {
    int bottom = TOP + PITCH * bars.size();
    String title = "Times faster than the fastest rival (log scale, one thread)";
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%d' height='%d'"
                + " viewBox='0 0 %1$d %2$d'>\n<title>%s</title>\n%s"
                + "<rect class='page' x='0.5' y='0.5' width='%d' height='%d' rx='6'/>\n",
            WIDTH,
            bottom + 16,
            title,
            STYLE,
            WIDTH - 1,
            bottom + 15));
    text("strong", "start", 16, 26, title);
    for (int power = (int) Math.ceil(lowest); power <= highest; power++) {
      line("grid", x(power), bottom);
      String label = power == 0 ? "parity" : Units.number(Math.pow(10, power)) + "×";
      text("soft", "middle", x(power), TOP - 10, label);
    }
    for (int i = 0; i < bars.size(); i++) {
      drawBar(bars.get(i), TOP + PITCH * i);
    }
    line("parity", x(0), bottom);
    return svg.append("</svg>\n").toString();
  }

  private void drawBar(Standing bar, int top) {
    double exponent = exponent(bar);
    boolean win = exponent >= 0;
    double end = x(exponent);
    text("label", "start", 16, top + 16, bar.search());
    text("soft", "start", RIVALS, top + 16, bar.rival());
    svg.append(
        String.format(
            Locale.ROOT,
            "<rect fill='%s' x='%.1f' y='%d' width='%.1f' height='16'/>\n",
            win ? BLUE : ORANGE,
            Math.min(end, x(0)),
            top + 4,
            Math.abs(end - x(0))));
    String figure = Units.number(Math.pow(10, exponent)) + "×";
    text("strong", win ? "start" : "end", end + (win ? 5 : -5), top + 16, figure);
  }

  private void line(String style, double x, int bottom) {
    svg.append(
        String.format(
            Locale.ROOT, "<path class='%s' d='M%.1f %dV%d'/>\n", style, x, TOP - 4, bottom + 4));
  }

  private void text(String style, String anchor, double x, int y, String text) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text class='%s' text-anchor='%s' x='%.1f' y='%d'>%s</text>\n",
            style,
            anchor,
            x,
            y,
            text.replace("&", "&amp;").replace("<", "&lt;")));
  }

  private double x(double exponent) {
    return LEFT + (exponent - lowest) / (highest - lowest) * (RIGHT - LEFT);
  }

  private static double exponent(Standing bar) {
    return Math.log10(bar.timesFaster());
  }
}
