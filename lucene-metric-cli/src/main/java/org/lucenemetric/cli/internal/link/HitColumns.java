package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Histogram;

/**
 * The columns that say how a hit matched: the linker's figures, and for each field in which some
 * row has several values, the one that matched. It also counts the hits for a histogram.
 */
public final class HitColumns {
  private final Linker linker;

  /** The positions, among the linker's fields, of those with several values in a row. */
  private final List<Integer> ambiguous = new ArrayList<>();

  private final Histogram histogram;

  /** Finds out which columns are needed. */
  public HitColumns(Linker linker) throws IOException {
    this.linker = linker;
    for (int field = 0; field < linker.fields().size(); field++) {
      if (linker.fields().get(field).hasSeveralInARow()) {
        ambiguous.add(field);
      }
    }
    histogram = new Histogram(linker.isBySimilarity() ? "similarity" : "distance");
  }

  /** Returns the headings for {@link #matched}, with a prefix to tell two rows apart. */
  public List<Heading> matchedHeadings(String prefix) {
    return ambiguous.stream()
        .map(field -> linker.fields().size() == 1 ? "" : linker.fields().get(field).name() + "_")
        .map(
            name -> new Heading(prefix + name + "matched", null, prefix + name + "matched", prefix))
        .toList();
  }

  /** Returns the values of a document that matched a record. */
  public List<@Nullable Object> matched(IOSupplier<List<Values<?>>> record, int doc)
      throws IOException {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int field : ambiguous) {
      Values<?> values = record.get().get(field);
      // Several fields rank by similarity, but a metric without one has it from its distance.
      boolean bySimilarity = linker instanceof SeveralFields && values.field().hasSimilarity();
      cells.add(values.matchedIn(doc, bySimilarity));
    }
    return cells;
  }

  /** Counts a hit, by the figure in which a threshold would be given. */
  public void count(IOSupplier<List<Values<?>>> record, Hit hit) throws IOException {
    if (hit.link() != null) {
      histogram.add(hit.link().similarity());
    } else {
      histogram.add(
          linker.isBySimilarity() ? record.get().get(0).similarityTo(hit.doc()) : hit.distance());
    }
  }

  /** Returns the histogram of the hits that were counted. */
  public Histogram histogram() {
    return histogram;
  }
}
