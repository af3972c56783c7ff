package org.lucenemetric.solr.internal.pairs;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.client.solrj.io.Tuple;
import org.apache.solr.client.solrj.io.stream.StreamContext;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.ExecutorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Streams the values of each shard in turn, and has that shard and all later ones search for them,
 * a batch at a time. So each two shards meet once, and no node holds more than a batch.
 *
 * <p>A worker streams only the documents that Solr's hash of the unique key gives it.
 */
public final class ShardJoin implements Closeable {
  /** The most text in one batch, which is sent as parameters. */
  private static final int MAX_BATCH_CHARS = 1 << 20;

  /**
   * How long a batch should take: far longer than a round trip, and far shorter than a socket's
   * time-out.
   */
  private static final long BATCH_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final List<String> shards;
  private final SolrParams params;
  private final StreamContext context;
  private final ExecutorService executor = ExecutorUtil.newMDCAwareCachedThreadPool("metricPairs");

  /** The shards' answers to the present batch that have yet to be read. */
  private final Deque<ShardStream> answers = new ArrayDeque<>();

  /** The index of the shard whose values are being searched for. */
  private int source;

  private @Nullable ShardStream values;
  private int chunksPerBatch = 1;

  /** Prepares to join the cores at some URLs, by the named parameters of the expression. */
  public ShardJoin(List<String> shards, SolrParams params, StreamContext context) {
    this.shards = shards;
    this.params = params;
    this.context = context;
  }

  /** Returns the next pair, or null if there are no more. */
  public @Nullable Tuple nextPair() throws IOException {
    while (!answers.isEmpty() || source < shards.size()) {
      if (answers.isEmpty()) {
        searchNextBatch();
        continue;
      }
      Tuple pair = answers.element().next();
      if (pair != null) {
        return pair;
      }
      answers.remove().close();
    }
    return null;
  }

  /** Sends the source's next batch to the shards, or moves on to the next source. */
  private void searchNextBatch() throws IOException {
    if (values == null) {
      values = new ShardStream(shards.get(source), params, /* partitioned= */ true, context);
      values.open();
    }
    List<String> batch = new ArrayList<>();
    for (int chars = 0; batch.size() < chunksPerBatch && chars < MAX_BATCH_CHARS; ) {
      Tuple tuple = values.next();
      if (tuple == null) {
        break;
      }
      String chunk = tuple.getString(PairsHandler.CHUNK);
      batch.add(chunk);
      chars += chunk.length();
    }
    if (batch.isEmpty()) {
      values.close();
      values = null;
      source++;
      return;
    }

    for (int target = source; target < shards.size(); target++) {
      SolrParams search =
          new ModifiableSolrParams(params)
              .set(PairsHandler.CHUNK, batch.toArray(String[]::new))
              .set(PairsHandler.OWN_VALUES, target == source);
      answers.add(new ShardStream(shards.get(target), search, /* partitioned= */ false, context));
    }
    long start = System.nanoTime();
    openAnswers();
    chunksPerBatch =
        System.nanoTime() - start < BATCH_NANOS ? 2 * batch.size() : Math.max(1, batch.size() / 2);
  }

  /** Opens them at once, since opening one waits for its shard to search. */
  private void openAnswers() throws IOException {
    List<Callable<Object>> tasks = new ArrayList<>();
    for (ShardStream answer : answers) {
      tasks.add(answer::open);
    }
    try {
      for (Future<Object> opened : executor.invokeAll(tasks)) {
        opened.get();
      }
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("metricPairs was interrupted", e);
    }
  }

  @Override
  public void close() throws IOException {
    List<Closeable> all = new ArrayList<>(answers);
    all.add(values);
    all.add(executor::shutdown);
    IOUtils.close(all);
  }
}
