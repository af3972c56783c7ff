package org.lucenemetric.format;

import java.io.IOException;
import java.util.List;
import org.junit.BeforeClass;

/** The index that release 1.0.0 wrote. */
public class TestFormat1 extends BaseStoredIndexTestCase {
  private static final List<String> PARTS =
      List.of(
          "40 pivots",
          "3 coordinates",
          "15 principal axes",
          "46 principal axes",
          "signatures of 64 bits",
          "signatures of 128 bits",
          "signatures of 256 bits",
          "signatures of 512 bits",
          "sliced signatures of 64 bits with sketches",
          "sliced signatures of 256 bits",
          "6 block roots",
          "bucket",
          "clique",
          "box",
          "shell",
          "everything",
          "ambit of 1 row",
          " rows",
          "a node shown elsewhere");

  public TestFormat1() {
    super(Format1.columns(), Format1.ANSWERS, PARTS);
  }

  @BeforeClass
  public static void openIndex() throws IOException {
    open(Format1.INDEX);
  }
}
