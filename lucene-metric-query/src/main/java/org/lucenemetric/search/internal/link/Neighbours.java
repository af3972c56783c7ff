package org.lucenemetric.search.internal.link;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.PortableDocIdSetBuilder;
import org.lucenemetric.search.internal.RangeCollector;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * Runs the searches of one column. It keeps the answers for common values, which are sought again
 * and again, and records the mean number of hits, from which a {@link Plan} predicts the next
 * search. Thread-safe.
 */
final class Neighbours {
  /** The answers for a value are kept if at least so many documents have it. */
  private static final int COMMON = 3;

  /** The ints that the kept answers may take, for each document of the segment. */
  private static final int ROOM_PER_DOC = 8;

  /** What keeping an answer takes besides its documents, in ints. */
  private static final int ENTRY_INTS = 20;

  /** Means are kept for each rung and size of value. Larger values count as this size. */
  private static final int MAX_SIZE = 32;

  /**
   * Each mean starts as if so many searches had found nothing. So a rung is tried before it is
   * judged, and is not given up after one search that happened to lie beside a common value.
   */
  private static final int HOPEFUL_SEARCHES = 2;

  private static final int MEANS = (MAX_SIZE + 1) * (Similarity.TOP_RUNG + 1);

  private record Question(int ord, double radius) {}

  private final LeafReader reader;
  private final Rule.Field field;
  private final SearchMonitor monitor;
  private final Map<Question, int[]> kept = new ConcurrentHashMap<>();
  private final AtomicLong room;
  // For each mean: the hits so far, less the documents with the sought value itself, and the
  // number of searches that found them.
  private final long[] found = new long[MEANS];
  private final long[] searches = new long[MEANS];

  /**
   * The mean number of such hits in a search. Plans read these very often, so they take no lock.
   */
  private final AtomicIntegerArray means = new AtomicIntegerArray(MEANS);

  Neighbours(LeafReader reader, Rule.Field field, SearchMonitor monitor) {
    this.reader = reader;
    this.field = field;
    this.monitor = monitor;
    room = new AtomicLong((long) ROOM_PER_DOC * reader.maxDoc());
  }

  /** Returns whether the answers for a value would be kept. */
  boolean keeps(Cell.Value value) {
    return value.copies() >= COMMON && room.get() > 0;
  }

  /** Returns the documents within the radius of a rung from a value, in ascending order. */
  int[] of(Cell.Value value, int rung, double radius) throws IOException {
    Question question = new Question(value.ord(), radius);
    int[] docs = value.copies() >= COMMON ? kept.get(question) : null;
    if (docs == null) {
      docs = search(value.bytes(), radius);
      if (keeps(value) && kept.putIfAbsent(question, docs) == null) {
        room.addAndGet(-docs.length - ENTRY_INTS);
      }
    }
    learn(mean(rung, value.size()), docs.length - value.copies());
    return docs;
  }

  private int[] search(BytesRef value, double radius) throws IOException {
    SegmentSearcher segment =
        SegmentSearcher.open(reader, field.name(), field.metric().name(), monitor);
    if (segment == null) {
      return new int[0];
    }
    PortableDocIdSetBuilder hits = new PortableDocIdSetBuilder(reader.maxDoc());
    segment.search(
        Target.ball(field.metric(), BytesRef.deepCopyOf(value).bytes).measurer(),
        new RangeCollector(
            segment,
            Goal.MATCHES,
            FieldTarget.checkRadius(radius), // a user's metric may have given it
            null,
            (doc, distance) -> hits.add(doc)));
    DocIdSetIterator docs = hits.build().iterator();
    IntList list = new IntList();
    while (docs.nextDoc() != NO_MORE_DOCS) {
      list.add(docs.docID());
    }
    return list.toArray();
  }

  private synchronized void learn(int mean, int others) {
    found[mean] += Math.max(0, others);
    searches[mean]++;
    means.set(mean, (int) (found[mean] / (searches[mean] + HOPEFUL_SEARCHES)));
  }

  /** Returns the number of documents to expect around a value. */
  long expected(Cell.Value value, int rung) {
    return (long) value.copies() + means.get(mean(rung, value.size()));
  }

  /** Returns the index of the mean for a rung and a size of value. */
  private static int mean(int rung, int size) {
    return Math.min(size, MAX_SIZE) * (Similarity.TOP_RUNG + 1) + rung;
  }
}
