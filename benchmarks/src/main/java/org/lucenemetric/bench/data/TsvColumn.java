package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * One column of {@code NAME.tsv.gz}, with the queries in {@code NAME.queries.txt}.
 *
 * @param textColumn a column to index as text beside the values; empty for none
 */
record TsvColumn<T>(String name, String column, Function<String, T> parse, String textColumn)
    implements Source<T> {

  TsvColumn(String name, String column, Function<String, T> parse) {
    this(name, column, parse, "");
  }

  @Override
  public List<Path> files(DataOptions options) {
    return List.of(
        options.folder.resolve(name + ".tsv.gz"), options.folder.resolve(name + ".queries.txt"));
  }

  @Override
  public DataSet<T> load(Workload<T> workload, DataOptions options) throws IOException {
    Path table = files(options).get(0);
    return new DataSet<>(
        workload,
        TextFiles.sample(TextFiles.column(table, column), options).stream().map(parse).toList(),
        TextFiles.lines(files(options).get(1)).stream().map(parse).toList(),
        textColumn.isEmpty()
            ? List.of()
            : TextFiles.sample(TextFiles.column(table, textColumn), options),
        List.of());
  }
}
