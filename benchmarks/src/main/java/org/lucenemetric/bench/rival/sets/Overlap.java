package org.lucenemetric.bench.rival.sets;

/** The arithmetic of the Jaccard and Tanimoto similarity. */
final class Overlap {
  private Overlap() {}

  /** Returns how many elements two sets of these sizes must share to be so similar. */
  static int needed(double similarity, int size, int otherSize) {
    // shared / (size + otherSize - shared) >= similarity; the slack keeps the boundary in.
    return (int) Math.ceil(similarity * (size + otherSize) / (1 + similarity) - 1e-9);
  }

  static float distance(int shared, int size, int otherSize) {
    int union = size + otherSize - shared;
    return union == 0 ? 0 : (float) (union - shared) / union;
  }
}
