package org.lucenemetric.examples;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricCheck;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;

/** Finds the part that a scanner misread, by edits that are cheap where letters look alike. */
public final class ScannedCodes {
  /** An edit costs 1, but a letter for a digit that looks like it, or the reverse, costs 0.25. */
  public static final class ScannerEdits implements Metric<String> {
    private static final String LETTERS = "OILSBZ";
    private static final String DIGITS = "011582";

    private static char shape(char c) {
      int at = LETTERS.indexOf(c);
      return at < 0 ? c : DIGITS.charAt(at);
    }

    @Override
    public String name() {
      return "scanner-edits";
    }

    @Override
    public double distance(String a, String b) {
      double[] row = new double[b.length() + 1];
      for (int j = 0; j < row.length; j++) {
        row[j] = j;
      }
      for (int i = 0; i < a.length(); i++) {
        double diagonal = row[0]++;
        for (int j = 1; j < row.length; j++) {
          char x = a.charAt(i);
          char y = b.charAt(j - 1);
          double replaced = diagonal + (x == y ? 0 : shape(x) == shape(y) ? 0.25 : 1);
          diagonal = row[j];
          row[j] = Math.min(replaced, 1 + Math.min(diagonal, row[j - 1]));
        }
      }
      return row[b.length()];
    }

    /**
     * Between shapes the cheap edits are free and the others cost the same, so no sum is greater.
     */
    @Override
    public LowerBound<String> lowerBound() {
      return LowerBound.of(Metrics.levenshtein(), ScannerEdits::shapes, 1);
    }

    private static String shapes(String code) {
      StringBuilder shapes = new StringBuilder();
      code.chars().forEach(c -> shapes.append(shape((char) c)));
      return shapes.toString();
    }

    @Override
    public String parse(String text) {
      if (!text.chars().allMatch(c -> c < 128)) {
        throw new IllegalArgumentException("a code must be ASCII, but got " + text);
      }
      return text;
    }

    @Override
    public String format(String code) {
      return code;
    }
  }

  private ScannedCodes() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Metric<String> edits = new ScannerEdits();
    List<String> codes = List.of("BOLT-1050", "BOLT-1060", "BELT-1050", "COIL-2280", "SEAL-0815");
    // A bound that is ever above the distance would lose hits, so try it on the values first.
    System.out.println(
        MetricCheck.findViolationNearby(edits, codes)
            .map(MetricCheck.Violation::message)
            .orElse("The bound holds."));

    Catalogue parts = new Catalogue();
    for (String code : codes) {
      parts.add(code, new MetricField("code", edits, code));
    }
    String scanned = "80LT-I05O";
    Query near = new MetricRangeQuery("code", edits, scanned, 2);
    Catalogue.printByDistance(parts.open(), near, new MetricDistance("code", edits, scanned));
  }
}
