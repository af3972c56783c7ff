package org.lucenemetric.cli;

import com.carrotsearch.randomizedtesting.annotations.TimeoutSuite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.TimeUnits;

/**
 * Files that are large in ways other than their rows. Each takes a second or two, and would take
 * minutes if the work were quadratic.
 */
@TimeoutSuite(millis = 5 * TimeUnits.MINUTE)
public class TestLargeShapes extends ToolTestCase {
  public void testTrailingBlankLines() throws IOException {
    index(file("t.csv", TOWNS + "\n".repeat(4_000_000)), "--field=Name=levenshtein")
        .succeeds()
        .tells("5 rows");
  }

  private Path wide(int columns) throws IOException {
    String header =
        IntStream.range(0, columns).mapToObj(i -> "v" + i).collect(Collectors.joining(","));
    return file("t.csv", header + "\n" + "1,".repeat(columns - 1) + "2\n");
  }

  @Nightly // It takes some seconds.
  public void testMostColumns() throws IOException {
    Codec.setDefault(TestUtil.getDefaultCodec()); // the random codec allows fewer fields
    index(wide(20_000), "--field=v=manhattan@v12000..v19999").succeeds();
    Result found = match(wide(20_000));
    assertEquals(List.of("0"), found.column("distance"));
    assertEquals(List.of("2"), found.column("hit_v19999"));
  }

  public void testTooManyColumns() throws IOException {
    String keys =
        IntStream.range(0, 20_001)
            .mapToObj(i -> "{\"v" + i + "\":1}\n")
            .collect(Collectors.joining());
    index(file("t.jsonl", keys), "--field=v0=levenshtein").fails(1, "more than 20,000 columns");
    index(wide(20_001), "--field=v0=levenshtein").fails(1, "more than 20,000 columns");
  }
}
