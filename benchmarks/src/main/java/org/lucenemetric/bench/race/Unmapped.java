package org.lucenemetric.bench.race;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.search.SearchStats;

/** A question that is put to the same files through {@link NIOFSDirectory}, which maps nothing. */
record Unmapped<T>(Question<T> question) implements Question<T> {
  /** Returns our own search of the mapped files, as a rival. */
  Rival<T> mapped() {
    return new Rival<>(
        "Ours on MMapDirectory",
        Standing.Kind.LUCENE,
        true,
        0,
        (bench, data, shape) ->
            new Rival.Entry(question.side(bench.indexes().ours(data, shape), data), null));
  }

  @Override
  public String title() {
    return question.title() + ", NIOFSDirectory";
  }

  @Override
  public Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats) {
    DirectoryReader mapped = (DirectoryReader) searcher.getIndexReader();
    try {
      Directory directory = new NIOFSDirectory(((FSDirectory) mapped.directory()).getDirectory());
      DirectoryReader reader = DirectoryReader.open(directory);
      mapped.getReaderCacheHelper().addClosedListener(key -> IOUtils.close(reader, directory));
      return question.finder(Index.searcher(reader), data, stats);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public AnswerCheck.@Nullable Ranking ranking(IndexSearcher searcher, DataSet<T> data) {
    return question.ranking(searcher, data);
  }
}
