package org.lucenemetric.codec.internal;

import static org.lucenemetric.codec.internal.SupportedLucene.MAJOR;
import static org.lucenemetric.codec.internal.SupportedLucene.NEWEST_MINOR;
import static org.lucenemetric.codec.internal.SupportedLucene.OLDEST_MINOR;

import java.util.function.Consumer;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a Lucene that this jar cannot run on. Java links a method when it is first called, so
 * without this the failure would come in a flush or a merge, and close the user's writer.
 */
public final class LuceneRelease {
  private static final Logger LOG = Logger.getLogger(LuceneRelease.class.getName());
  private static final @Nullable String OBJECTION = objectionTo(Version.LATEST, LOG::warning);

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

  /** Returns why a release will not do, or null. One too new to be tested only gets a warning. */
  static @Nullable String objectionTo(Version lucene, Consumer<String> warnings) {
    if (lucene.major != MAJOR) {
      return mismatch(lucene)
          + "; the artifacts whose ids end in -lucene10 are for Lucene 10, and the others for 9";
    } else if (lucene.minor < OLDEST_MINOR) {
      return mismatch(lucene) + "; upgrade Lucene";
    } else if (lucene.minor > NEWEST_MINOR) {
      warnings.accept(mismatch(lucene) + ", which it was not tested with; upgrade lucene-metric");
    }
    return null;
  }

  private static String mismatch(Version lucene) {
    return "this lucene-metric jar is for Lucene %s.%s to %s.%s, but found Lucene %s"
        .formatted(MAJOR, OLDEST_MINOR, MAJOR, NEWEST_MINOR, lucene);
  }
}
