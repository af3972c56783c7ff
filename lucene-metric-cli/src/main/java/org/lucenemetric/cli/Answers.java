package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.lucenemetric.cli.MatchList.Question;
import org.lucenemetric.cli.internal.InOrder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.Search;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.link.OneField;

/** Searches for the rows of a file on all cores, and hands over their hits in the file's order. */
interface Answers extends AutoCloseable {
  /** Takes the hits, on the thread that asks. */
  interface Sink {
    void accept(Question question, List<Hit> hits) throws IOException;
  }

  void ask(Question question) throws IOException;

  /** Hands over all that is left. */
  void finish() throws IOException;

  @Override
  void close();

  /** Runs a search for each row. */
  final class OneByOne implements Answers {
    private record Answer(Question question, List<Hit> hits) {}

    private final Function<Question, Search> searchFor;
    private final int k;
    private final InOrder<Answer> searches;

    OneByOne(Function<Question, Search> searchFor, int k, Sink sink) {
      this.searchFor = searchFor;
      this.k = k;
      searches = new InOrder<>(answer -> sink.accept(answer.question, answer.hits));
    }

    @Override
    public void ask(Question question) throws IOException {
      searches.submit(() -> new Answer(question, searchFor.apply(question).closest(k)));
    }

    @Override
    public void finish() throws IOException {
      searches.finish();
    }

    @Override
    public void close() {
      searches.close();
    }
  }

  /**
   * Searches for many rows at once, which is faster, but needs one field and one filter for all.
   */
  final class InBatches implements Answers {
    private static final int MAX_ROWS = 4_096;

    /** About the most heap that the rows of a batch may take, in bytes. */
    private static final long MAX_BYTES = 32 << 20;

    private static final int BYTES_PER_CELL = 150;

    private final OneField<?> linker;
    private final int k;
    private final Sink sink;
    private final ExecutorService cores = Executors.newWorkStealingPool();
    private final Queue<Question> waiting = new ArrayDeque<>();
    private long bytes;

    InBatches(OneField<?> linker, int k, Sink sink) {
      this.linker = linker;
      this.k = k;
      this.sink = sink;
    }

    @Override
    public void ask(Question question) throws IOException {
      waiting.add(question);
      for (Cell cell : question.row().cells().values()) {
        bytes += BYTES_PER_CELL + (long) Double.BYTES * cell.length();
      }
      if (waiting.size() == MAX_ROWS || bytes > MAX_BYTES) {
        finish();
      }
    }

    @Override
    public void finish() throws IOException {
      List<List<Values<?>>> records = waiting.stream().map(Question::record).toList();
      linker.findAll(records, k, cores, hits -> sink.accept(waiting.remove(), hits));
      bytes = 0;
    }

    @Override
    public void close() {
      cores.shutdown();
    }
  }
}
