package org.lucenemetric.cli.internal.input.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;

/** Gives each column of a file one name: as the command line spells it, or else as first seen. */
public final class Columns {
  /** Each column is a field of the index, and costs a writer some kilobytes of heap. */
  private static final int MAX_COLUMNS = 20_000;

  private final String file;
  private final List<String> wanted;
  private final Map<String, String> namesByKey = new HashMap<>();
  private final Map<String, String> namesBySpelling = new HashMap<>();

  /** The columns in the file's order, and whether each has text. */
  private final Map<String, Boolean> seen = new LinkedHashMap<>();

  /** Creates the columns of one file. Those that are wanted may be ranges. */
  public Columns(String file, List<String> wanted) {
    this.file = file;
    this.wanted = wanted.stream().map(this::nameOf).distinct().toList();
  }

  /** Returns the columns that the command line names. */
  public List<String> wanted() {
    return wanted;
  }

  /** Tells whether the command line asks for more than one column. */
  public boolean wantsSeveral() {
    return wanted.size() > 1 || ColumnRange.parse(wanted.get(0)).isPresent();
  }

  /** Returns the columns that the file has shown so far, in its order. */
  public List<String> seen() {
    return List.copyOf(seen.keySet());
  }

  /** Tells whether the file has shown a column, in any spelling. */
  public boolean has(String spelling) {
    return seen.containsKey(namesByKey.get(Names.key(spelling)));
  }

  /** Returns those of {@link #seen} that have text to store and show, and not binary numbers. */
  public List<String> withText() {
    return seen.keySet().stream().filter(seen::get).toList();
  }

  /** Returns the name under which rows have a column. */
  public String nameOf(String spelling) {
    return namesBySpelling.computeIfAbsent(
        spelling, s -> namesByKey.computeIfAbsent(Names.key(s), key -> Cell.clean(s)));
  }

  /** Records that the file has a column, and returns its name. */
  public String add(String spelling, boolean hasText) {
    String name = nameOf(spelling);
    seen.putIfAbsent(name, hasText);
    if (seen.size() > MAX_COLUMNS) {
      throw UserError.failure(
          "%s has more than %,d columns, the most that a file may have; keep a vector or a set in one cell",
          file, MAX_COLUMNS);
    }
    return name;
  }

  /** Returns the name for the value of a format that names only its other columns. */
  public String valueName(String... others) {
    return wanted.stream()
        .filter(name -> Names.find(name, List.of(others)).isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                UserError.usage(
                    "'%s' is a column already; give the field another name", wanted.get(0)));
  }

  /** Returns the wanted columns that are not among the given spellings. */
  public List<String> missingFrom(List<String> spellings) {
    Set<String> keys = spellings.stream().map(Names::key).collect(Collectors.toSet());
    Predicate<String> lacks = name -> !keys.contains(Names.key(name));
    return wanted.stream()
        .filter(lacks)
        .flatMap(name -> ColumnRange.parse(name).map(ColumnRange::ends).orElse(Stream.of(name)))
        .filter(lacks)
        .toList();
  }

  /** Replaces each range by its columns. A column with two dots in its own name is no range. */
  public List<String> expand(List<String> names) {
    List<String> expanded = new ArrayList<>();
    for (String name : names) {
      Optional<ColumnRange> range = ColumnRange.parse(name);
      boolean single = range.isEmpty() || has(name);
      expanded.addAll(single ? List.of(name) : range.get().columns(this, file));
    }
    return expanded;
  }
}
