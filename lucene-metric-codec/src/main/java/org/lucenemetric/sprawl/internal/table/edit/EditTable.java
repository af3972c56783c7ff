package org.lucenemetric.sprawl.internal.table.edit;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.text.LetterCodes;
import org.lucenemetric.sprawl.internal.table.Workspace;

/**
 * Fills the table of edit distances between one query and a <i>group</i> of 256 stored texts at
 * once, with a bit for each text. The table has a row for each letter of the query, and a column
 * for each place in the texts. It compares {@link LetterCodes}, so what it gives are lower bounds.
 * One thread only.
 */
public abstract class EditTable {

  /** The longs in a set of a group's texts. Each holds a <i>stripe</i> of 64. */
  public static final int STRIPES = 4;

  final Cells cells;
  final long[] live = new long[STRIPES];
  private final EditRows rows;
  private boolean filled;

  EditTable(IndexInput data, Cells cells) {
    this.rows = new EditRows(data);
    this.cells = cells;
  }

  /**
   * Prepares to compare texts with an encoded query. The table moves the input, the whole file. It
   * needs its cells only during a call, so all the tables of a workspace share them.
   */
  public static EditTable of(
      LetterCodes letters, byte[] query, IndexInput data, Workspace workspace) {
    int[] codes = letters.of(query, 0, query.length);
    int[] words = letters.wordLengths(query);
    Cells cells = workspace.get(Cells.class, () -> new Cells(letters.swaps()));
    return words != null
        ? new WordTable(codes, words, data, cells)
        : new BandTable(codes, data, cells);
  }

  /** Turns to the {@link EditRows} of a bucket. */
  public final void open(long position, int count) {
    rows.open(position, count);
  }

  /**
   * Returns the set of texts to try, for the caller to fill. After {@link #narrow} it holds those
   * that may be within the limit.
   */
  public final long[] live() {
    return live;
  }

  final int liveTexts() {
    return Long.bitCount(live[0])
        + Long.bitCount(live[1])
        + Long.bitCount(live[2])
        + Long.bitCount(live[3]);
  }

  /**
   * Drops a group's live texts whose distance is above a limit, until there are so few that
   * measuring them is cheaper.
   *
   * @param shortest the length of the group's shortest text
   * @param longest the length of its longest text
   * @param callCost the cost of measuring one text
   * @return the cost of this call
   */
  public final double narrow(int group, int shortest, int longest, int limit, double callCost)
      throws IOException {
    double reading = Costs.WORD * longest * LetterCodes.BITS * STRIPES;
    double saving = liveTexts() * callCost - (reading + expectedCost(longest, limit));
    filled = saving > 0 && cells.paysToStart(saving) && rows.read(group, longest, cells);
    return filled ? reading + fill(shortest, longest, limit, callCost) : 0;
  }

  /** Returns a lower bound on the distance of a live text, given its place in the group. */
  public final int minDistance(int text) {
    return filled ? filledDistance(text) : 0;
  }

  /** Returns about what {@link #fill} would cost; infinity if it could drop no text. */
  abstract double expectedCost(int columns, int limit);

  /** As {@link #narrow}, once the group's planes are in the cells. */
  abstract double fill(int shortest, int columns, int limit, double callCost);

  /** As {@link #minDistance}, after {@link #fill}. */
  abstract int filledDistance(int text);
}
