package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.Tasks;
import org.lucenemetric.sprawl.internal.measure.Search;

/**
 * Searches for many targets, and hands on their hits in the targets' order. It takes them a
 * <i>wave</i> at a time: several blocks, which run on the searcher's executor. The size of a wave
 * follows the number of hits, so that only so many are held at once.
 */
public final class BatchSearch {

  /** The most targets in a wave: enough blocks to keep the cores of a large machine busy. */
  private static final int MAX_WAVE = 32 * Search.BLOCK;

  /** The most hits that a wave may hold, of about 100 bytes each, unless one target has more. */
  private static final long MAX_HITS = 1 << 18;

  /** A wave that held too many hits is searched again in about this many parts. */
  private static final int RETRY_PARTS = 8;

  /**
   * One search of the batch. A document with several values has a target for each, which are
   * searched as one.
   *
   * @param id the number that the hits are handed on with
   * @param targets at least one
   * @param excluded a doc id that is no hit, or -1
   */
  public record Item(int id, List<FieldTarget> targets, int excluded) {}

  /** Gives the searches of a batch. */
  public interface Items {
    /** Returns the next search; or null, however often it is called, after the last. */
    @Nullable Item next() throws IOException;
  }

  /** Takes the hits of one search. */
  public interface Sink {
    /** Takes doc ids and their distances, nearest first and then by doc id. */
    void accept(int id, int[] docs, double[] distances) throws IOException;
  }

  private final IndexSearcher searcher;
  private final KnnSearch search;
  private final int k;
  private final double radius;

  /**
   * Prepares to find at most k hits for each search. If items exclude a document, {@code
   * options.k()} must be one more than k.
   */
  public BatchSearch(
      IndexSearcher searcher, int k, double radius, KnnOptions options, SearchMonitor monitor)
      throws IOException {
    this.searcher = searcher;
    this.search = new KnnSearch(searcher, options, monitor);
    this.k = k;
    this.radius = radius;
  }

  /** Runs all the searches. The sink is called on the calling thread. */
  public void run(Items items, Sink sink) throws IOException {
    List<Item> waiting = new ArrayList<>();
    // The first wave allows for k hits of each search, but has at least one block.
    long size = Math.min(MAX_WAVE, Math.max(Search.BLOCK, MAX_HITS / k));
    // How many of the waiting items were in the last wave that held too many hits. Waves stay small
    // until those are done, as the items with the many hits are among them.
    int retried = 0;
    for (fill(waiting, size, items); !waiting.isEmpty(); fill(waiting, size, items)) {
      List<Item> wave = waiting.subList(0, (int) Math.min(size, waiting.size()));
      long hits = searchWave(wave, sink);
      if (hits < 0) {
        retried = wave.size();
        size = retried / RETRY_PARTS;
      } else {
        retried = Math.max(0, retried - wave.size());
        long halfFull = wave.size() * MAX_HITS / 2 / (hits + 1); // at this wave's hits per item
        size = Math.min(halfFull, retried > 0 ? retried / RETRY_PARTS + 1 : MAX_WAVE);
        wave.clear();
      }
      size = Math.max(1, size);
    }
  }

  private static void fill(List<Item> waiting, long size, Items items) throws IOException {
    while (waiting.size() < size) {
      Item item = items.next();
      if (item == null) {
        return;
      }
      waiting.add(item);
    }
  }

  /**
   * Returns the number of hits handed on; or hands on none and returns -1, if they are too many.
   */
  private long searchWave(List<Item> wave, Sink sink) throws IOException {
    AtomicLong room = new AtomicLong(wave.size() == 1 ? Long.MAX_VALUE : MAX_HITS);
    List<KnnSearch.Sought> all = new ArrayList<>();
    for (Item item : wave) {
      for (FieldTarget target : item.targets) {
        all.add(search.seek(target, Math.min(radius, target.maxRemoteness()), room));
      }
    }
    List<List<KnnSearch.Sought>> blocks = new ArrayList<>();
    for (int from = 0; from < all.size(); from += Search.BLOCK) {
      blocks.add(all.subList(from, Math.min(all.size(), from + Search.BLOCK)));
    }
    Tasks.forEach(
        searcher,
        blocks,
        block -> {
          if (room.get() >= 0) {
            search.searchBlock(block);
          }
        });
    if (room.get() < 0) {
      return -1;
    }
    long count = 0;
    Iterator<KnnSearch.Sought> next = all.iterator();
    for (Item item : wave) {
      Hits hits = new Hits();
      for (int left = item.targets.size(); left > 0; left--) {
        count += next.next().nearest().addTo(hits, item.excluded);
      }
      hits.sort();
      emit(item.id, hits, sink);
    }
    return count;
  }

  private void emit(int id, Hits hits, Sink sink) throws IOException {
    Integer[] order = new Integer[hits.size()];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(hits::remoteness)); // stable, so then by doc id
    int[] docs = new int[Math.min(k, order.length)];
    double[] distances = new double[docs.length];
    for (int i = 0; i < docs.length; i++) {
      docs[i] = hits.doc(order[i]);
      distances[i] = hits.remoteness(order[i]);
    }
    sink.accept(id, docs, distances);
  }
}
