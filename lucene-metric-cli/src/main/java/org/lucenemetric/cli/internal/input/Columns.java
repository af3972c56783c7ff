package org.lucenemetric.cli.internal.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lucenemetric.cli.internal.Names;

/** Gives each column of a file one name: as the command line spells it, or else as first seen. */
final class Columns {
  private final List<String> wanted;
  private final Map<String, String> namesByKey = new HashMap<>();
  private final Map<String, String> namesBySpelling = new HashMap<>();
  private final Set<String> seen = new LinkedHashSet<>();

  Columns(List<String> wanted) {
    this.wanted = wanted.stream().map(this::nameOf).distinct().toList();
  }

  /** Returns the columns that the command line names. */
  List<String> wanted() {
    return wanted;
  }

  /** Returns the columns that the file has shown so far, in its order. */
  List<String> seen() {
    return List.copyOf(seen);
  }

  String nameOf(String spelling) {
    return namesBySpelling.computeIfAbsent(
        spelling, s -> namesByKey.computeIfAbsent(Names.key(s), key -> Cell.clean(s)));
  }

  /** Records that the file has a column, and returns its name. */
  String add(String spelling) {
    String name = nameOf(spelling);
    seen.add(name);
    return name;
  }

  /** Returns the wanted columns that are not among the given spellings. */
  List<String> missingFrom(List<String> spellings) {
    return wanted.stream().filter(name -> Names.find(name, spellings).isEmpty()).toList();
  }
}
