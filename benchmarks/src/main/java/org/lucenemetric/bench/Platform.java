package org.lucenemetric.bench;

/** A JVM and a Lucene to measure on. */
public enum Platform {
  /** The JVM that runs the benchmark, with Lucene 9. */
  DEFAULT,
  /** The second JDK with the vector module, and Lucene 9. */
  JDK,
  /** The second JDK with the vector module, and Lucene 10. */
  LUCENE10
}
