package org.lucenemetric.sprawl;

import java.util.Set;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestLayoutNames extends LuceneTestCase {

  public void testEveryParameterAndItsRange() {
    assertEquals(LayoutRanges.ALL.keySet(), Set.copyOf(Layout.names()));
    LayoutRanges.ALL.forEach(
        (layout, ranges) -> {
          for (LayoutRanges.Range range : ranges) {
            String prefix = layout + ":" + range.key() + "=";
            range.valid().forEach(v -> assertEquals(prefix + v, Layout.forName(prefix + v).name()));
            range.invalid().forEach(v -> checkRefused(prefix + v, range.key() + " must be "));
          }
        });
  }

  public void testErrorsNameTheCause() {
    checkRefused("gnat:arity=1", "arity must be a whole number from 2 to 64, but is '1'");
    checkRefused("d-index:middle=5", "middle must be a number from 0.01 to 0.5, but is '5'");
    checkRefused("aesa:priority=x", "priority must be one of [sum, max], but is 'x'");
    checkRefused("gnat:fanout=8", "unknown parameter 'fanout'; use one of [arity, bucket]");
    checkRefused("gnat:arity=8,arity=8", "arity is given twice");
    checkRefused("gnat:8", "the form key=value, but got '8'");
    checkRefused("gnat:", "the form key=value");
    checkRefused("gnat:arity=8,", "the form key=value");
    checkRefused("kd-tree", "unknown layout 'kd-tree'; use one of [auto, bs-tree, ");
    checkRefused("", "unknown layout ''");
  }

  private static void checkRefused(String name, String expected) {
    String message =
        expectThrows(IllegalArgumentException.class, () -> Layout.forName(name)).getMessage();
    assertTrue(message, message.contains(expected));
  }
}
