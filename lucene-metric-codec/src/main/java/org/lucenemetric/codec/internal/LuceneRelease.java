package org.lucenemetric.codec.internal;

import static org.lucenemetric.codec.internal.SupportedLucene.MAJOR;
import static org.lucenemetric.codec.internal.SupportedLucene.NEWEST_MINOR;
import static org.lucenemetric.codec.internal.SupportedLucene.OLDEST_MINOR;

import java.util.List;
import java.util.SortedSet;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a Lucene that this jar cannot run on. Java links a method when it is first called, so
 * without this the failure would come in a flush or a merge, and close the user's writer.
 */
public final class LuceneRelease {
  /** All that a flush or a merge runs is reached from this class. */
  private static final String CODEC = "org.lucenemetric.codec.MetricCodec";

  private static final @Nullable String OBJECTION =
      objectionTo(Version.LATEST, LuceneRelease.class.getClassLoader());

  private LuceneRelease() {}

  /**
   * Checks the Lucene on the class path.
   *
   * @throws IllegalStateException if it will not do, naming it and the releases that will
   */
  public static void check() {
    if (OBJECTION != null) {
      throw new IllegalStateException(OBJECTION);
    }
  }

  /** Returns why a release will not do, or null. One too new to be tested must link. */
  static @Nullable String objectionTo(Version lucene, ClassLoader loader) {
    if (lucene.major != MAJOR) {
      return mismatch(lucene)
          + "; the jars whose version ends in -lucene10 are for Lucene 10, and the others for 9";
    } else if (lucene.minor < OLDEST_MINOR) {
      return mismatch(lucene) + "; upgrade Lucene";
    } else if (lucene.minor > NEWEST_MINOR) {
      SortedSet<String> broken = LuceneLinks.findBroken(loader, List.of(CODEC));
      return broken.isEmpty() ? null : mismatch(lucene) + ", which does not fit it: " + broken;
    }
    return null;
  }

  private static String mismatch(Version lucene) {
    return "this lucene-metric jar is for Lucene %s.%s to %s.%s, but found Lucene %s"
        .formatted(MAJOR, OLDEST_MINOR, MAJOR, NEWEST_MINOR, lucene);
  }
}
