package org.lucenemetric.bench.rival;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** A bit-parallel scan over one array of texts, grouped by length so that most are never read. */
public final class EditScan {
  private final Alphabet alphabet;
  private final Groups groups;
  private final byte[] letters;
  private final int[] offsets;

  /** Lays out the texts. */
  public EditScan(List<String> texts) {
    alphabet = new Alphabet(texts);
    List<byte[]> spelt = texts.stream().map(alphabet::spell).toList();
    groups = new Groups(spelt.stream().mapToInt(text -> text.length).toArray());
    offsets = new int[texts.size() + 1];
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int position = 0; position < texts.size(); position++) {
      all.writeBytes(spelt.get(groups.doc(position)));
      offsets[position + 1] = all.size();
    }
    letters = all.toByteArray();
  }

  /** Returns the search for the texts within a radius. */
  public Finder<String> within(int radius) {
    return query -> {
      EditPattern pattern = new EditPattern(alphabet.spell(query));
      Hits hits = new Hits();
      for (int gap = -radius; gap <= radius; gap++) {
        collect(pattern, pattern.length() + gap, radius, hits);
      }
      return hits.docs();
    };
  }

  /** Returns the search for the texts whose (longer - distance) / longer is at least as given. */
  public Finder<String> similar(double similarity) {
    return query -> {
      EditPattern pattern = new EditPattern(alphabet.spell(query));
      Hits hits = new Hits();
      for (int length = 0; length <= groups.maxSize(); length++) {
        // The slack keeps the boundary in.
        int radius = (int) ((1 - similarity) * Math.max(length, pattern.length()) + 1e-9);
        if (Math.abs(length - pattern.length()) <= radius) {
          collect(pattern, length, radius, hits);
        }
      }
      return hits.docs();
    };
  }

  /** Compares each pair of texts of like length once, and returns how many are within a radius. */
  public long pairsWithin(int radius) {
    long pairs = 0;
    for (int length = 0; length <= groups.maxSize(); length++) {
      for (int first = groups.start(length); first < groups.start(length + 1); first++) {
        EditPattern pattern =
            new EditPattern(Arrays.copyOfRange(letters, offsets[first], offsets[first + 1]));
        for (int at = first + 1, end = groups.start(length + radius + 1); at < end; at++) {
          int distance =
              pattern.distance(letters, offsets[at], offsets[at + 1] - offsets[at], radius);
          pairs += distance <= radius ? 1 : 0;
        }
      }
    }
    return pairs;
  }

  /** Returns the search for the k nearest texts, which takes the most similar lengths first. */
  public Finder<String> nearest(int k) {
    return query -> {
      EditPattern pattern = new EditPattern(alphabet.spell(query));
      Nearest nearest = new Nearest(k);
      int widestGap = Math.max(pattern.length(), groups.maxSize());
      offer(pattern, pattern.length(), nearest);
      for (int gap = 1; gap <= Math.min(widestGap, nearest.wholeLimit()); gap++) {
        offer(pattern, pattern.length() - gap, nearest);
        offer(pattern, pattern.length() + gap, nearest);
      }
      return nearest.docs();
    };
  }

  private void collect(EditPattern pattern, int length, int radius, Hits hits) {
    for (int at = groups.start(length), end = groups.start(length + 1); at < end; at++) {
      if (pattern.distance(letters, offsets[at], length, radius) <= radius) {
        hits.collect(groups.doc(at));
      }
    }
  }

  private void offer(EditPattern pattern, int length, Nearest nearest) {
    int limit = nearest.wholeLimit();
    for (int at = groups.start(length), end = groups.start(length + 1); at < end; at++) {
      int distance = pattern.distance(letters, offsets[at], length, limit);
      if (distance <= limit) {
        nearest.offer(groups.doc(at), (float) distance);
        limit = nearest.wholeLimit();
      }
    }
  }
}
