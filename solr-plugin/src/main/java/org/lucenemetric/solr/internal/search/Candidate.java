package org.lucenemetric.solr.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.schema.IndexSchema;
import org.jspecify.annotations.Nullable;

/**
 * One of the k nearest of a shard, or to one of several values. It has the exact distance, as
 * scores are floats, which tie where distances differ.
 *
 * @param shard the address of the shard that sent it, or empty if it was found in this core
 * @param doc its number in this core, or -1 if a shard sent it
 * @param id its unique key, or its parent's if parents are counted
 * @param group stands for its group if groups are counted
 */
public record Candidate(
    String shard, int doc, String id, BytesRef indexedId, @Nullable String group, double distance) {
  /** The order in which each shard ranks its own. */
  private static final Comparator<Candidate> NEAREST_FIRST =
      // Adding 0 turns -0, which would sort first, into 0.
      Comparator.<Candidate>comparingDouble(candidate -> candidate.distance + 0.0)
          .thenComparing(Candidate::indexedId)
          .thenComparing(Candidate::shard)
          .thenComparingInt(Candidate::doc);

  /**
   * Returns the k nearest. Of several in one group, or with one key, which Solr returns once, only
   * the nearest wins.
   */
  public static List<Candidate> winners(List<Candidate> all, int k) {
    Set<String> ids = new HashSet<>();
    Set<String> groups = new HashSet<>();
    return all.stream()
        .sorted(NEAREST_FIRST)
        .filter(next -> ids.add(next.id) && (next.group == null || groups.add(next.group)))
        .limit(k)
        .toList();
  }

  /**
   * Returns the form in which a shard sends its candidates: each one's key, its group if it has
   * one, and its distance.
   */
  public static List<Object> write(List<Candidate> candidates) {
    List<Object> written = new ArrayList<>();
    for (Candidate candidate : candidates) {
      written.add(candidate.id);
      if (candidate.group != null) {
        written.add(candidate.group);
      }
      written.add(candidate.distance);
    }
    return written;
  }

  /** Reads what {@link #write} returned on a shard. */
  public static List<Candidate> read(List<?> written, String shard, IndexSchema schema) {
    List<Candidate> candidates = new ArrayList<>();
    for (Iterator<?> items = written.iterator(); items.hasNext(); ) {
      String id = items.next().toString();
      Object next = items.next();
      String group = next instanceof String text ? text : null;
      double distance = (Double) (group == null ? next : items.next());
      candidates.add(new Candidate(shard, -1, id, schema.indexableUniqueKey(id), group, distance));
    }
    return candidates;
  }
}
