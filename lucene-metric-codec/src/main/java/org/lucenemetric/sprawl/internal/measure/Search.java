package org.lucenemetric.sprawl.internal.measure;

/** One search of a segment: what it measures from, who takes its hits, and what it may do. */
public record Search(Measurer measurer, HitCollector collector, Scope scope) {
  /** How many searches are best run together. More would crowd the cache with their own buffers. */
  public static final int BLOCK = 64;
}
