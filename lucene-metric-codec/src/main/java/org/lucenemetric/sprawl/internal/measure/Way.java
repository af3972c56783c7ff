package org.lucenemetric.sprawl.internal.measure;

/** The ways in which a walk can come to its candidates. */
public enum Way {
  /** Reading a root's lists entry by entry. */
  LISTS,
  /** Counting a root's lists for every point, which only sets allow. */
  COUNT,
  /** Opening the nodes of the tree. Every sprawl has one, so it is also the last resort. */
  TREE
}
