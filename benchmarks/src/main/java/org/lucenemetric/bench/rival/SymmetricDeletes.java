package org.lucenemetric.bench.rival;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.lucene.util.Accountable;

/**
 * The method of SymSpell: two texts within r edits become equal when at most r letters are deleted
 * from each. Every such remnant of every text is listed in a hash table. Whole texts are used, not
 * prefixes, which takes the most memory and gives the quickest searches.
 */
public final class SymmetricDeletes implements Finder<String>, Accountable {
  private final int radius;
  private final Alphabet alphabet;
  private final byte[] letters;
  private final int[] offsets;
  private final int slotBits;
  private final int[] starts;
  private final int[] docs;
  private final int[] lastSeenBy;
  private int searches;

  /** Indexes the texts for one radius. Only one search may run at a time. */
  public SymmetricDeletes(List<String> texts, int radius) {
    this.radius = radius;
    alphabet = new Alphabet(texts);
    offsets = new int[texts.size() + 1];
    lastSeenBy = new int[texts.size()];
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int remnants = 0;
    for (int doc = 0; doc < texts.size(); doc++) {
      byte[] text = alphabet.spell(texts.get(doc));
      all.writeBytes(text);
      offsets[doc + 1] = all.size();
      remnants += remnants(text.length, radius);
    }
    letters = all.toByteArray();
    slotBits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(remnants) - 1);
    starts = new int[(1 << slotBits) + 1];
    docs = new int[remnants];
    fill();
  }

  private static int remnants(int length, int deletions) {
    int count = 1;
    for (int left = length - 1; deletions > 0 && left >= 0; left--) {
      count += remnants(left, deletions - 1);
    }
    return count;
  }

  private void fill() {
    for (int doc = 0; doc < lastSeenBy.length; doc++) {
      forEachSlot(letters, offsets[doc], offsets[doc + 1], 0, radius, slot -> starts[slot]++);
    }
    for (int slot = 1; slot < starts.length; slot++) {
      starts[slot] += starts[slot - 1];
    }
    for (int doc = 0; doc < lastSeenBy.length; doc++) {
      int listed = doc;
      IntConsumer list = slot -> docs[--starts[slot]] = listed;
      forEachSlot(letters, offsets[doc], offsets[doc + 1], 0, radius, list);
    }
  }

  @Override
  public int[] find(String query) {
    byte[] text = alphabet.spell(query);
    // All slots are found first, so that their cache misses overlap.
    Hits slots = new Hits();
    forEachSlot(text, 0, text.length, 0, radius, slots::collect);
    Hits candidates = new Hits();
    searches++;
    for (int slot : slots.docs()) {
      for (int at = starts[slot]; at < starts[slot + 1]; at++) {
        if (lastSeenBy[docs[at]] != searches) {
          lastSeenBy[docs[at]] = searches;
          candidates.collect(docs[at]);
        }
      }
    }
    EditPattern pattern = new EditPattern(text);
    Hits hits = new Hits();
    for (int doc : candidates.docs()) {
      int length = offsets[doc + 1] - offsets[doc];
      if (pattern.distance(letters, offsets[doc], length, radius) <= radius) {
        hits.collect(doc);
      }
    }
    return hits.docs();
  }

  /** Gives the slot of each remnant of a text's end, after a start that has the given hash. */
  private void forEachSlot(
      byte[] text, int from, int to, long start, int deletions, IntConsumer action) {
    long hash = start;
    for (int at = from; at < to; at++) {
      if (deletions > 0) {
        forEachSlot(text, at + 1, to, hash, deletions - 1, action);
      }
      hash = (hash + (text[at] & 0xff) + 1) * 0x9E3779B97F4A7C15L;
    }
    action.accept((int) (hash >>> (Long.SIZE - slotBits)));
  }

  @Override
  public long ramBytesUsed() {
    long ints = (long) offsets.length + starts.length + docs.length + lastSeenBy.length;
    return ints * Integer.BYTES + letters.length;
  }
}
