package org.lucenemetric.examples;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.Test;
import org.lucenemetric.metric.MetricCheck;

/** Each example prints what it should. */
public class TestExamples {
  private interface Example {
    void main(String[] args) throws IOException;
  }

  @Test
  public void testQuickStart() throws IOException {
    assertPrints(QuickStart::main, "Kitchen thermometer\nSteel kettle\n1 2");
  }

  @Test
  public void testMisspeltNames() throws IOException {
    assertPrints(
        MisspeltNames::main,
        """
        Within two edits:
        1.00 Bergen
        1.00 Bremen
        The two nearest in Norway:
        1.00 Bergen
        4.00 Drammen
        """);
  }

  @Test
  public void testScreenNames() throws IOException {
    assertPrints(
        ScreenNames::main,
        """
        BRINDLE, Velmer:
        1.00 Velmar Brindle
        OQuarrin Toska:
        0.00 Toska O'Quarrin
        Quarin, Tess:
        1.00 Toska O'Quarrin
        Ana Brindle:
        """);
  }

  @Test
  public void testDuplicateImages() throws IOException {
    assertPrints(
        DuplicateImages::main,
        """
        [disc, brighter disc, shifted disc]
        [stripes, stamped stripes]
        """);
  }

  @Test
  public void testSimilarMolecules() throws IOException {
    assertPrints(
        SimilarMolecules::main,
        """
        0.17 salicylic acid
        0.23 methyl salicylate
        0.25 benzoic acid
        """);
  }

  @Test
  public void testTextAndDistance() throws IOException {
    assertPrints(
        TextAndDistance::main,
        """
        BM25:
        0.15 British Museum
        0.15 Louvre Museum
        0.13 Natural History Museum
        0.11 Victoria and Albert Museum
        BM25 plus nearness to Hyde Park:
        0.74 Victoria and Albert Museum
        0.73 Natural History Museum
        0.55 British Museum
        0.15 Louvre Museum
        """);
  }

  @Test
  public void testOwnMetric() throws IOException {
    assertPrints(
        OwnMetric::main,
        """
        No axiom is broken.
        10.00 red
        50.00 magenta
        70.00 yellow
        """);
  }

  @Test
  public void testScannedCodes() throws IOException {
    assertPrints(
        ScannedCodes::main,
        """
        The bound holds.
        1.00 BOLT-1050
        1.75 BELT-1050
        2.00 BOLT-1060
        """);
  }

  @Test
  public void testWarpedSeries() throws IOException {
    assertPrints(WarpedSeries::main, "0.00 slow peak\n2.00 tall peak");
    Random random = new Random(1);
    List<float[]> series = new ArrayList<>();
    while (series.size() < 200) {
      float[] next = new float[1 + random.nextInt(6)];
      for (int i = 0; i < next.length; i++) {
        next[i] = (float) random.nextGaussian();
      }
      series.add(next);
    }
    assertEquals(
        Optional.empty(), MetricCheck.findViolation(new WarpedSeries.TimeWarping(), series));
  }

  @Test
  public void testLikeThisNotThat() throws IOException {
    assertPrints(
        LikeThisNotThat::main,
        """
        Closer to pancakes than to pound cake, by that much:
        -0.20 crepes
        -0.20 omelette
        -0.14 bread
        The best two, if being unlike pound cake counts half:
        0.00 crepes
        0.10 omelette
        """);
  }

  private static void assertPrints(Example example, String expected) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      example.main(new String[0]);
    } finally {
      System.setOut(out);
    }
    assertEquals(
        expected.lines().toList(), printed.toString(StandardCharsets.UTF_8).lines().toList());
  }
}
