package org.lucenemetric.format;

import java.io.IOException;
import java.util.List;
import org.junit.BeforeClass;

/** The index that release 1.1.0 wrote. It has what version 2 added; the rest is as in version 1. */
public class TestFormat2 extends BaseStoredIndexTestCase {
  private static final List<String> PARTS =
      List.of(
          "and 32 bytes on the components",
          "of 20 bytes on the components",
          "bytes on 20 principal axes",
          "codes of 256 bits",
          "blocks of 7 bits",
          "roots by members",
          "roots by 4 pieces",
          "roots by 3 pieces");

  public TestFormat2() {
    super(Format2.columns(), Format2.ANSWERS, PARTS);
  }

  @BeforeClass
  public static void openIndex() throws IOException {
    open(Format2.INDEX);
  }
}
