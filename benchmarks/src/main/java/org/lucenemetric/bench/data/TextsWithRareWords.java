package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Definitions, each with two random words added, which gives them the long tail of rare terms that
 * a real text field has. The queries are real misspellings.
 */
record TextsWithRareWords() implements Source<String> {
  @Override
  public List<Path> files(DataOptions options) {
    return Stream.of("glosses.tsv.gz", "words.tsv.gz", "words.queries.txt")
        .map(options.folder::resolve)
        .toList();
  }

  @Override
  public DataSet<String> load(Workload<String> workload, DataOptions options) throws IOException {
    List<Path> files = files(options);
    List<String> words = TextFiles.column(files.get(1), "word");
    Random random = new Random(SEED);
    List<String> texts = new ArrayList<>();
    for (String gloss : TextFiles.sample(TextFiles.column(files.get(0), "gloss"), options)) {
      String first = words.get(random.nextInt(words.size()));
      texts.add(gloss + " " + first + " " + words.get(random.nextInt(words.size())));
    }
    return new DataSet<>(workload, texts, TextFiles.lines(files.get(2)));
  }
}
