package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The check that both sides of a race agree must be able to fail. */
public class TestAnswerCheck extends LuceneTestCase {
  private static final double[] DISTANCES = {0, 1, 1, 3};

  private final AnswerCheck nearest = new AnswerCheck("race", (query, row) -> DISTANCES[row]);

  public void testRangeNeedsTheSameDocuments() throws IOException {
    AnswerCheck within = new AnswerCheck("race", null);
    within.checkEqual(gave(0, 1, 2), gave(2, 0, 1), "other");
    assertDiffer(within, gave(0, 1), gave(0, 2));
    assertDiffer(within, gave(0, 1), gave(0, 1, 1));
  }

  public void testNearestMayBreakTiesEitherWay() throws IOException {
    nearest.checkEqual(gave(0, 1), gave(2, 0), "other");
    assertDiffer(nearest, gave(0, 1), gave(0, 3));
    assertDiffer(nearest, gave(0, 1), gave(0));
    assertDiffer(nearest, gave(1, 2), gave(1, 1));
  }

  public void testRecall() throws IOException {
    assertEquals(1, nearest.recall(gave(0, 1), gave(0, 2)), 0);
    assertEquals(0.5, nearest.recall(gave(0, 1), gave(0, 3)), 0);
    expectThrows(IllegalStateException.class, () -> nearest.recall(gave(0, 3), gave(0, 1)));
  }

  private static void assertDiffer(AnswerCheck check, Side a, Side b) {
    expectThrows(IllegalStateException.class, () -> check.checkEqual(a, b, "other"));
  }

  private static Side gave(int... docs) throws IOException {
    Side side = new Side(query -> docs, List.of("query"));
    side.pass();
    return side;
  }
}
