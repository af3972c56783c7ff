package org.lucenemetric.codec.internal;

import static org.lucenemetric.codec.internal.SupportedLucene.MAJOR;
import static org.lucenemetric.codec.internal.SupportedLucene.NEWEST_MINOR;
import static org.lucenemetric.codec.internal.SupportedLucene.OLDEST_MINOR;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Version;

/** Real releases are tried by {@code .ci/check-releases}; the future ones here are made up. */
public class TestLuceneRelease extends LuceneTestCase {
  private final List<String> warnings = new ArrayList<>();

  public void testSupportedReleases() {
    assertNull(LuceneRelease.objectionTo(Version.fromBits(MAJOR, OLDEST_MINOR, 0), warnings::add));
    assertNull(LuceneRelease.objectionTo(Version.fromBits(MAJOR, NEWEST_MINOR, 9), warnings::add));
    assertEquals(List.of(), warnings);
  }

  public void testOlderRelease() {
    assertRefused(Version.fromBits(MAJOR, OLDEST_MINOR - 1, 4), "upgrade Lucene");
  }

  public void testOtherLines() {
    for (int major : List.of(MAJOR - 1, MAJOR + 1)) {
      assertRefused(Version.fromBits(major, OLDEST_MINOR, 0), "-lucene10");
    }
  }

  public void testNewerReleaseGetsAWarning() {
    Version next = Version.fromBits(MAJOR, NEWEST_MINOR + 1, 0);
    assertNull(LuceneRelease.objectionTo(next, warnings::add));
    assertEquals(1, warnings.size());
    assertExplains(warnings.get(0), next, "not tested");
  }

  private void assertRefused(Version lucene, String cause) {
    assertExplains(LuceneRelease.objectionTo(lucene, warnings::add), lucene, cause);
  }

  private static void assertExplains(String message, Version lucene, String cause) {
    assertNotNull(message);
    String range = MAJOR + "." + OLDEST_MINOR + " to " + MAJOR + "." + NEWEST_MINOR;
    for (String part : List.of(range, "found Lucene " + lucene, cause)) {
      assertTrue(message, message.contains(part));
    }
  }
}
