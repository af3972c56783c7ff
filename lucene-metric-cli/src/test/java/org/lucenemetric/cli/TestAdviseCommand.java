package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lucenemetric.sprawl.Layout;
import org.lucenemetric.sprawl.LayoutAdvisor.Advice;
import org.lucenemetric.sprawl.LayoutAdvisor.Trial;

public class TestAdviseCommand extends ToolTestCase {

  public void testDataThatPrunes() throws IOException {
    Path points = lines(2_000, i -> String.valueOf(i));
    Result result =
        run("advise", points, "--field=x=euclidean:1", "-k1", "--sample=300", "--format=tsv");
    result.tells("270 values", "30 others");
    List<String> layouts = result.column("layout");
    assertTrue(layouts.containsAll(Layout.names()));
    List<String> distances = result.column("distances_per_query");
    assertEquals("270", distances.get(layouts.indexOf("scan")));
    assertTrue(Integer.parseInt(distances.get(layouts.indexOf("auto"))) < 135);
    assertFalse(result.err(), result.err().contains("not prune"));
  }

  public void testDataThatDoesNot() throws IOException {
    Path codes = lines(1_100, i -> HexFormat.of().toHexDigits(random().nextLong()));
    run("advise", codes, "--field=code=hamming:64", "--radius=40")
        .succeeds()
        .tells("will not prune");
  }

  public void testVerdictWantsAClearLead() {
    assertTrue(verdict(10, 50, 100).startsWith("Use --layout vp-tree: on this sample it is 10.0"));
    assertTrue(verdict(10, 11, 100).startsWith("Use --layout auto, the default"));
    assertTrue(verdict(95, 99, 100).contains("no layout is clearly faster"));
  }

  private static String verdict(double treeMicros, double autoMicros, double scanMicros) {
    List<Trial> trials =
        List.of(new Trial("vp-tree", treeMicros, 9, 1, 1), new Trial("auto", autoMicros, 9, 1, 1));
    return AdviseCommand.verdict(
        new Advice(trials, new Trial("scan", scanMicros, 5_000, 1, 1)), 5_000);
  }

  public void testTooFewValues() throws IOException {
    run("advise", file("towns.csv", TOWNS), "--field=Name=levenshtein").fails(1, "there are 5");
  }

  private Path lines(int count, IntFunction<String> line) throws IOException {
    return file(
        "values.txt", IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n")));
  }
}
