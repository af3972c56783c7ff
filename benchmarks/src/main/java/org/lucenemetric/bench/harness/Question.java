package org.lucenemetric.bench.harness;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.search.SearchStats;

/**
 * What is asked of each query value, and our way of answering: all through the public API.
 *
 * @param <T> the type of the values
 */
public interface Question<T> {
  /** Returns the question in a few words. */
  String title();

  /** Returns our search of an index, which counts its work if stats are given. */
  Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats);

  /** Returns the order whose best rows are wanted, or null if all that match are. */
  default AnswerCheck.@Nullable Ranking ranking(IndexSearcher searcher, DataSet<T> data) {
    return null;
  }

  /** Returns our side of a race on an index. */
  default Side side(Index index, DataSet<T> data) {
    return new Side(finder(index.searcher(), data, null), data.queries(), index.rows());
  }

  /** Returns the mean number of distance calls a query. */
  default double distanceCalls(Index index, DataSet<T> data) throws IOException {
    SearchStats stats = new SearchStats();
    new Side(finder(index.searcher(), data, stats), data.queries()).pass();
    if (stats.segmentsScanned() > 0) {
      throw new IllegalStateException("a segment has no sprawl, so this would measure the scan");
    }
    return (double) stats.distanceCalls() / data.queries().size();
  }
}
