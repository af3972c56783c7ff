package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;

/** The check that both sides of a race agree must be able to fail. */
public class TestAnswerCheck extends LuceneTestCase {
  private final DataSet<String> data =
      new DataSet<>(Workloads.WORDS, List.of("lamp", "lamb", "damp", "dome"), List.of("lamp"));
  private final AnswerCheck<String> nearest =
      new AnswerCheck<>(data, new Question.Nearest(2, null));

  public void testRangeNeedsTheSameDocuments() throws IOException {
    AnswerCheck<String> within = new AnswerCheck<>(data, new Question.Within(1));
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

  private static void assertDiffer(AnswerCheck<String> answers, Side<String> a, Side<String> b) {
    expectThrows(IllegalStateException.class, () -> answers.checkEqual(a, b, "other"));
  }

  private Side<String> gave(int... docs) throws IOException {
    Side<String> side = new Side<>(query -> docs, data.queries());
    side.pass();
    return side;
  }
}
