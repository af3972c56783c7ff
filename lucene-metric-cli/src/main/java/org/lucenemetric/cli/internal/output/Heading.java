package org.lucenemetric.cli.internal.output;

import org.jspecify.annotations.Nullable;

/**
 * A column of a report.
 *
 * @param label its name in a table and in TSV
 * @param object the JSON object that holds it, which keeps users' names apart from the tool's
 * @param key its name in JSON
 */
public record Heading(String label, @Nullable String object, String key) {

  /** Creates one of the tool's own columns. */
  public Heading(String name) {
    this(name, null, name);
  }
}
