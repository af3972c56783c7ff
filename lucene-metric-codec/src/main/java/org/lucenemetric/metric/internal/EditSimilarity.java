package org.lucenemetric.metric.internal;

import java.util.function.IntPredicate;

/**
 * A least similarity between texts, where the similarity is (longer - distance) / longer, and 1 for
 * two empty texts. That is no metric, as the edits allowed grow with the longer text. A search
 * therefore looks as far as any text could be, and tests each one that it finds.
 *
 * @param lengths gives the length of a text. The distance between two texts must be at least the
 *     difference in their lengths
 * @param minimum from 0 to 1, inclusive
 */
public record EditSimilarity(Lengths lengths, double minimum) {
  /** Counts the letters of encoded texts. */
  public interface Lengths {
    /** Returns the number of code points that distances compare. */
    int letterCount(byte[] bytes, int offset, int length);
  }

  /** Returns whether texts at this distance are similar enough, given the longer one's length. */
  public boolean allows(double distance, int longer) {
    // One division, so that 4 of 5 gives the same double as 0.8 does.
    return distance == 0 || (longer - distance) / longer >= minimum;
  }

  /** Returns the greatest distance of any text that is similar enough to an encoded one. */
  public int radius(byte[] centre) {
    // A longer text is allowed more edits. The longest text that is similar enough is the centre
    // with letters added and nothing else changed, so find its length first.
    int letters = lengths.letterCount(centre, 0, centre.length);
    int longest =
        letters
            + greatest(BuiltInMetric.MAX_BYTES - letters, added -> allows(added, letters + added));
    return maxEdits(longest);
  }

  /** Returns the greatest distance that is allowed where the longer text has so many letters. */
  public int maxEdits(int longer) {
    return greatest(longer, edits -> allows(edits, longer));
  }

  /** Bisects for the last number, from 0 to a maximum, that passes a test which 0 passes. */
  private static int greatest(int max, IntPredicate test) {
    int passing = 0;
    int failing = max + 1;
    while (failing - passing > 1) {
      int middle = (passing + failing) >>> 1;
      if (test.test(middle)) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    return passing;
  }
}
