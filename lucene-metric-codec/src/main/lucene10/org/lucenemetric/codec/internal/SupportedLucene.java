package org.lucenemetric.codec.internal;

/** The releases that the jars for Lucene 10 are tested on, by {@code .ci/check-releases}. */
final class SupportedLucene {
  static final int MAJOR = 10;
  static final int OLDEST_MINOR = 1;
  static final int NEWEST_MINOR = 6;

  private SupportedLucene() {}
}
