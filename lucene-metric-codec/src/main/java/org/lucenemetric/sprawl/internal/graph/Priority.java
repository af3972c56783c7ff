package org.lucenemetric.sprawl.internal.graph;

/** How a search picks the next point among those that eliminate one another. Stored by its id. */
public enum Priority {
  /** The point whose lower bounds, one from each measured point, have the least sum. */
  SUM(0),
  /** The point whose greatest lower bound is least. */
  MAX(1),
  /** The point that ranks the measured points most as the query does, by Spearman's footrule. */
  FOOTRULE(2);

  final int id;

  Priority(int id) {
    this.id = id;
  }
}
