package org.lucenemetric.sprawl.internal.graph;

/** How a search picks the next point among those that eliminate one another. Stored by its id. */
public enum Priority {
  /** The least sum of lower bounds. */
  SUM(0),
  /** The least of the greatest lower bounds. */
  MAX(1),
  /** The point that ranks the measured points most as the query does, by Spearman's footrule. */
  FOOTRULE(2);

  final int id;

  Priority(int id) {
    this.id = id;
  }
}
