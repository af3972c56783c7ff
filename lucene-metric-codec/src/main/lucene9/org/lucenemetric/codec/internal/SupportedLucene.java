package org.lucenemetric.codec.internal;

/** The releases that the jars for Lucene 9 are tested on, by {@code .ci/check-releases}. */
final class SupportedLucene {
  static final int MAJOR = 9;
  static final int OLDEST_MINOR = 11;
  static final int NEWEST_MINOR = 12;

  private SupportedLucene() {}
}
