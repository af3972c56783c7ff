package org.lucenemetric.cli.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.Reservoir;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.metric.MetricCheck;

/**
 * Tests a user's metric on the values being indexed, as one that breaks an axiom loses hits with no
 * sign. Such faults mostly lie between near values, which an even sample of a large file parts. So
 * beside that sample it keeps one whole neighbourhood: the values nearest to the first.
 *
 * @param <T> the type of the values
 */
final class AxiomCheck<T> {
  private static final int EVEN_SAMPLE = 2_000;
  private static final int NEIGHBOURHOOD = 20_000;

  private record Neighbour<V>(V value, double distance) {}

  private final FieldReader<T> field;
  private final Reservoir<T> even = new Reservoir<>(EVEN_SAMPLE);
  private final PriorityQueue<Neighbour<T>> farthestFirst =
      new PriorityQueue<>(Comparator.<Neighbour<T>>comparingDouble(Neighbour::distance).reversed());
  private @Nullable T centre;

  AxiomCheck(FieldReader<T> field) {
    this.field = field;
  }

  /** Takes a row that has been indexed. */
  void offer(Row row) {
    for (T value : field.values(row)) {
      if (centre == null) {
        centre = value;
      }
      farthestFirst.add(new Neighbour<>(value, field.metric().distance(centre, value)));
      if (farthestFirst.size() > NEIGHBOURHOOD) {
        even.offer(farthestFirst.remove().value());
      }
    }
  }

  /** Fails if the values that were kept break an axiom. */
  void run() {
    List<T> values = new ArrayList<>(even.shuffled());
    farthestFirst.forEach(neighbour -> values.add(neighbour.value()));
    Optional<MetricCheck.Violation<T>> violation =
        MetricCheck.findViolationNearby(field.metric(), values);
    if (violation.isPresent()) {
      throw UserError.failure(
          "field %s: %s. Searches could miss rows, so nothing was indexed;"
              + " --no-metric-check indexes all the same",
          field.spec().name(), violation.get());
    }
  }
}
