package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.metric.internal.Keys;

/**
 * The keys of texts: one for each of a few pieces, hashed with its number and the text's length.
 *
 * <p>Of a text at distance d, some piece i is untouched and has exactly i edits before it, and so d
 * - i after it. That limits where in the query the piece can be. A tag has one bit flipped for each
 * letter of the text, chosen by the letter and by how often it came before. An edit removes at most
 * one occurrence and adds at most one.
 *
 * <p>Each place in a text has a weight, and pieces are cut to weigh the same. So a stem that all
 * texts share makes no piece of its own. Stored as vInts: the number of keys, of pieces, of tag
 * bits and of weights, and each weight. Letters past the last weight are in no piece. {@link
 * Edits#WITH_SWAPS} puts a 0 before all that, which tells it from {@link
 * Edits#WITH_SWAPS_AND_GAPS}.
 */
final class PieceKeys implements Keys {
  static final int MAX_PIECES = 8;
  static final int MAX_WEIGHTS = 128;
  static final int WEIGHT_PER_BIT = 16;

  /** What an edit can do to a text. */
  enum Edits {
    /** Replace, insert or delete a letter. */
    PLAIN,
    /**
     * Also swap neighbours. A swap across a cut counts as an edit of the later piece, so the
     * earlier piece is also sought with its last letter swapped back.
     */
    WITH_SWAPS,
    /**
     * The same edits in version 2 of the format, which leaves a letter out between pieces so that a
     * swap touches only one. Its pieces are shorter, and so their lists are many times as long.
     */
    WITH_SWAPS_AND_GAPS,
    /**
     * Replace a letter, or add or drop the last. No letter moves, so a piece is sought only in its
     * own place, and in a tag each letter flips a bit that is chosen by its place.
     */
    IN_PLACE
  }

  private final TextMetric metric;
  private final Edits edits;
  private final int count;
  private final int pieces;
  private final int tagBits;
  private final int[] weights;
  private final double costPerEdit;

  PieceKeys(TextMetric metric, Edits edits, int count, int pieces, int tagBits, int[] weights) {
    this.metric = metric;
    this.edits = edits;
    this.count = count;
    this.pieces = pieces;
    this.tagBits = tagBits;
    this.weights = weights;
    // The weight of the first place at which the texts differ is about log2 of the size of the
    // alphabet. The smaller the alphabet, the less letter counts prune, and the dearer the tree.
    int weight =
        Arrays.stream(weights)
            .filter(w -> w > WEIGHT_PER_BIT / 2)
            .findFirst()
            .orElse(WEIGHT_PER_BIT);
    this.costPerEdit = Math.max(0.25, 3 / Math.pow(2, (double) weight / WEIGHT_PER_BIT));
  }

  static PieceKeys read(TextMetric metric, Edits edits, DataInput in) throws IOException {
    boolean swaps = edits == Edits.WITH_SWAPS;
    int first = Checked.readBetween(in, "key count", swaps ? 0 : 1, MAX_COUNT);
    int count = first > 0 ? first : Checked.readBetween(in, "key count", 1, MAX_COUNT);
    Edits stored = swaps && first > 0 ? Edits.WITH_SWAPS_AND_GAPS : edits;
    int pieces = Checked.readBetween(in, "piece count", 1, Math.min(count, MAX_PIECES));
    int tagBits = Checked.readBetween(in, "tag width", 1, Integer.SIZE);
    int[] weights = new int[Checked.readBetween(in, "weight count", 0, MAX_WEIGHTS)];
    for (int place = 0; place < weights.length; place++) {
      weights[place] = Checked.readBetween(in, "weight", 0, Short.MAX_VALUE);
    }
    return new PieceKeys(metric, stored, count, pieces, tagBits, weights);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    if (edits == Edits.WITH_SWAPS) {
      out.writeVInt(0);
    }
    out.writeVInt(count);
    out.writeVInt(pieces);
    out.writeVInt(tagBits);
    out.writeVInt(weights.length);
    for (int weight : weights) {
      out.writeVInt(weight);
    }
  }

  @Override
  public String describe() {
    return pieces + " pieces";
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int tagBits() {
    return tagBits;
  }

  /**
   * The cost grows with the radius, but is capped at the widest radius that the lists serve. Past
   * that the tree must be searched anyway, so the lists could save none of the extra cost.
   */
  @Override
  public double treeCost(double radius) {
    return costPerEdit * (1 + Math.min(radius, pieces - 1));
  }

  @Override
  public void cut(byte[] bytes, int offset, int length, KeyBuffer keys) {
    int[] letters = metric.letters(bytes, offset, length);
    int[] cuts = cuts(letters.length);
    long tag = tag(letters);
    for (int piece = 0; piece < pieces; piece++) {
      keys.add(key(letters, cuts[piece], end(cuts, piece), piece, letters.length), tag);
    }
  }

  /** Returns where each piece of a text of the given length starts, and where the last ends. */
  private int[] cuts(int length) {
    int[] cuts = new int[pieces + 1];
    cuts[pieces] = Math.min(length, weights.length);
    int total = 0;
    for (int place = 0; place < cuts[pieces]; place++) {
      total += weights[place];
    }
    int place = 0;
    int before = 0;
    for (int piece = 1; piece < pieces; piece++) {
      // A letter goes to the earlier piece if at least a fifth of its weight lies before the ideal
      // cut. That makes the early pieces, which every radius reads, a little longer.
      while (place < cuts[pieces] && (5 * before + weights[place]) * pieces <= 5 * total * piece) {
        before += weights[place++];
      }
      cuts[piece] = place;
    }
    return cuts;
  }

  private int end(int[] cuts, int piece) {
    boolean gap = edits == Edits.WITH_SWAPS_AND_GAPS && piece < pieces - 1;
    return Math.max(cuts[piece], cuts[piece + 1] - (gap ? 1 : 0));
  }

  /** Each piece has its own range of keys, so no text has the same key twice. */
  private int key(int[] letters, int from, int to, int piece, int length) {
    int hash = mix(length);
    for (int i = from; i < to; i++) {
      hash = mix(hash + letters[i]);
    }
    int each = count / pieces;
    return piece * each + Keys.ofHash(mix(hash), each);
  }

  private static int mix(int hash) {
    int product = hash * 0x9E3779B1;
    return product ^ product >>> 15;
  }

  private long tag(int[] letters) {
    return edits == Edits.IN_PLACE ? tagOfPlaces(letters) : tagOfCounts(letters);
  }

  /** Letters with the same low six bits count as one, which only lowers a bound. */
  private long tagOfCounts(int[] letters) {
    char[] seen = new char[Long.SIZE];
    long tag = 0;
    for (int letter : letters) {
      int alike = letter % Long.SIZE;
      tag ^= 1L << ((alike + 7 * seen[alike]++) % tagBits);
    }
    return tag;
  }

  private long tagOfPlaces(int[] letters) {
    long tag = 0;
    for (int place = 0; place < letters.length; place++) {
      tag ^= 1L << Keys.ofHash(mix(mix(mix(place + 1) + letters[place])), tagBits);
    }
    return tag;
  }

  @Override
  public Query query(byte[] value) {
    int[] letters = metric.letters(value, 0, value.length);
    long tag = tag(letters);
    return new Query() {
      @Override
      public double lookups(double radius) {
        if (radius >= pieces) {
          return Double.POSITIVE_INFINITY;
        }
        int most = (int) radius;
        int keys = 0;
        for (int piece = 0; piece <= most; piece++) {
          int after = most - piece;
          int growths = edits == Edits.IN_PLACE ? 1 : 2 * after + 1;
          int swapped = edits == Edits.WITH_SWAPS ? Math.max(0, 2 * after - 1) : 0;
          keys += (2 * piece + 1) * (growths + swapped);
        }
        return keys;
      }

      @Override
      public int lookUp(double radius, KeyBuffer keys) {
        int most = (int) radius;
        for (int length = Math.max(0, letters.length - most);
            length <= letters.length + most;
            length++) {
          if (edits == Edits.IN_PLACE) {
            addKeysInPlace(letters, tag, length, most, keys);
          } else {
            addKeys(letters, tag, length, most, keys);
          }
        }
        return 1;
      }
    };
  }

  /**
   * As {@link #addKeys}, for edits that move no letter. The gap in length takes {@code gap} edits,
   * so one of any {@code most - gap + 1} pieces is untouched. A piece that ends past the query's
   * end is sure to be touched, and is not looked up.
   */
  private void addKeysInPlace(int[] query, long tag, int length, int most, KeyBuffer keys) {
    int gap = Math.abs(query.length - length);
    int[] cuts = cuts(length);
    for (int piece = 0, added = 0; piece <= most && added <= most - gap; piece++) {
      int end = end(cuts, piece);
      if (end <= query.length || end == cuts[piece]) {
        keys.add(key(query, cuts[piece], end, piece, length), tag, 2 * most - gap);
        added++;
      }
    }
  }

  /** Adds the keys for texts of one length that are at most so many edits from the query. */
  private void addKeys(int[] query, long tag, int length, int most, KeyBuffer keys) {
    int growth = query.length - length;
    int[] cuts = cuts(length);
    for (int piece = 0; piece <= most; piece++) {
      int after = most - piece;
      int first = Math.max(Math.max(-piece, growth - after), -cuts[piece]);
      int last = Math.min(Math.min(piece, growth + after), query.length - end(cuts, piece));
      for (int shift = first; shift <= last; shift++) {
        int from = cuts[piece] + shift;
        int to = end(cuts, piece) + shift;
        // An insertion or a deletion flips one bit of the tag, a replacement at most two, and a
        // swap none.
        int differing = 2 * most - Math.abs(shift) - Math.abs(growth - shift);
        keys.add(key(query, from, to, piece, length), tag, differing);
        boolean editToSpare = Math.abs(growth - shift) < after;
        if (edits == Edits.WITH_SWAPS && editToSpare && from < to && to < query.length) {
          swapAt(query, to);
          keys.add(key(query, from, to, piece, length), tag, differing - 2);
          swapAt(query, to);
        }
      }
    }
  }

  /** Swaps the letters on the two sides of a cut. */
  private static void swapAt(int[] letters, int cut) {
    int before = letters[cut - 1];
    letters[cut - 1] = letters[cut];
    letters[cut] = before;
  }
}
