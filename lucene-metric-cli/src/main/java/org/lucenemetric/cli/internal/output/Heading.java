package org.lucenemetric.cli.internal.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column of a report.
 *
 * @param label its name in a table, CSV and TSV
 * @param object the JSON object that holds it, which keeps users' names apart from the tool's
 * @param key its name in JSON
 * @param prefix the start of the label that tells which of two rows it belongs to, or else empty
 */
public record Heading(String label, @Nullable String object, String key, String prefix) {

  /** Creates one of the tool's own columns. */
  public Heading(String name) {
    this(name, null, name, "");
  }

  /** Returns the headings for a row's number and its columns, with a prefix to tell two apart. */
  public static List<Heading> ofRow(String prefix, List<String> columns) {
    List<Heading> headings = new ArrayList<>();
    headings.add(new Heading(prefix + "row", null, prefix + "row", prefix));
    columns.forEach(
        name -> headings.add(new Heading(prefix + name, prefix + "columns", name, prefix)));
    return headings;
  }

  /** Returns the label without its prefix, which stands for this column in both of two rows. */
  String bareLabel() {
    return label.substring(prefix.length());
  }

  /** Adds a number to the label of each user's column that is called like one of the tool's. */
  static List<Heading> distinct(List<Heading> headings) {
    Set<String> taken = new HashSet<>();
    Set<String> tools = new HashSet<>();
    for (Heading heading : headings) {
      taken.add(heading.label);
      if (heading.object == null) {
        tools.add(heading.label);
      }
    }
    List<Heading> distinct = new ArrayList<>();
    for (Heading heading : headings) {
      String label = heading.label;
      if (heading.object != null && tools.contains(label)) {
        for (int number = 2; !taken.add(label); number++) {
          label = heading.label + "_" + number;
        }
      }
      distinct.add(new Heading(label, heading.object, heading.key, heading.prefix));
    }
    return distinct;
  }
}
