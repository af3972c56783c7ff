package org.lucenemetric.bench.race;

import java.util.List;
import org.lucenemetric.bench.data.Source;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Question;

/**
 * One question on one workload, put to us and to some rivals.
 *
 * @param rivals at least one is exact, so that our answers are always checked
 * @param queries the most queries that the sides are timed on
 * @param <T> the type of the values
 */
public record Race<T>(
    String name,
    Workload<T> workload,
    Question<T> question,
    List<Rival<T>> rivals,
    int queries,
    IndexShape shape) {

  /** Checks that a rival is exact. */
  public Race {
    if (rivals.stream().noneMatch(Rival::exact)) {
      throw new IllegalArgumentException("race " + name + " has no exact rival");
    }
  }

  /** Returns a race on one segment, whose name is its workload's and then the given ending. */
  static <T> Race<T> of(
      Workload<T> workload, String ending, Question<T> question, List<Rival<T>> rivals) {
    String name = workload.name() + "-" + ending;
    return new Race<>(name, workload, question, rivals, Source.QUERIES, IndexShape.ONE_SEGMENT);
  }

  Race<T> named(String other) {
    return new Race<>(other, workload, question, rivals, queries, shape);
  }

  /** Returns a copy with fewer queries, for a rival that is slow. */
  Race<T> onQueries(int count) {
    return new Race<>(name, workload, question, rivals, count, shape);
  }

  /** Returns the same question on merged segments with deletions. */
  Race<T> merged(List<Rival<T>> against) {
    return new Race<>("merged-" + name, workload, question, against, queries, IndexShape.MERGED);
  }

  /** Returns the workload and the question in a few words. */
  public String title() {
    return workload.title() + ", " + question.title();
  }

  /** Returns whether the race has this name, or one that goes on after a hyphen. */
  public boolean answersTo(String wanted) {
    return name.equals(wanted) || name.startsWith(wanted + "-");
  }

  /** Returns the rival that our answers are checked against first. */
  public Rival<T> firstExactRival() {
    return rivals.stream().filter(Rival::exact).findFirst().orElseThrow();
  }
}
