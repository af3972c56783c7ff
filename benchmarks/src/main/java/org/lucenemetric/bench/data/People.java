package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * FEBRL's synthetic data set 4: people, and a corrupted copy of each. A value is the ten columns
 * after the id, joined as one text. There are no queries, as the search is for duplicates.
 */
record People() implements Source<String> {
  @Override
  public List<Path> files(DataOptions options) {
    Path folder = options.folder.resolveSibling("inputs/real");
    return List.of(folder.resolve("febrl-4a.csv"), folder.resolve("febrl-4b.csv"));
  }

  @Override
  public DataSet<String> load(Workload<String> workload, DataOptions options) throws IOException {
    List<String> people = new ArrayList<>();
    for (Path file : files(options)) {
      TextFiles.lines(file).stream().skip(1).map(People::joined).forEach(people::add);
    }
    return new DataSet<>(workload, TextFiles.sample(people, options), List.of());
  }

  private static String joined(String row) {
    return Arrays.stream(row.split(",", -1))
        .skip(1)
        .map(String::strip)
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
