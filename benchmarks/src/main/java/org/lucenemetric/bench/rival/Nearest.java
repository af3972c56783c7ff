package org.lucenemetric.bench.rival;

import java.util.Arrays;

/** The k nearest so far, kept sorted: for a small k that beats a heap. Ties go to the first. */
public final class Nearest {
  private final int[] docs;
  private final float[] distances;
  private int size;

  /** Creates an empty list. */
  public Nearest(int k) {
    docs = new int[k];
    distances = new float[k];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
  }

  /** Returns the distance that a document must beat. */
  public float limit() {
    return distances[distances.length - 1];
  }

  /** Returns the greatest whole distance that beats the limit. */
  public int wholeLimit() {
    return (int) limit() - 1;
  }

  /** Keeps a document if it beats the limit. */
  public void offer(int doc, float distance) {
    if (distance >= limit()) {
      return;
    }
    size = Math.min(size + 1, docs.length);
    int at = size - 1;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      docs[at] = docs[at - 1];
      distances[at] = distances[at - 1];
    }
    docs[at] = doc;
    distances[at] = distance;
  }

  /** Returns the documents, nearest first. */
  public int[] docs() {
    return Arrays.copyOf(docs, size);
  }
}
