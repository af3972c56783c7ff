package org.lucenemetric.codec.internal;

import static org.lucenemetric.codec.internal.SupportedLucene.MAJOR;
import static org.lucenemetric.codec.internal.SupportedLucene.NEWEST_MINOR;
import static org.lucenemetric.codec.internal.SupportedLucene.OLDEST_MINOR;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Version;
import org.apache.lucene.util.packed.DirectWriter;

/** Real releases are tried by {@code .ci/check-releases}; the future ones here are made up. */
public class TestLuceneRelease extends LuceneTestCase {
  private static final ClassLoader REAL = TestLuceneRelease.class.getClassLoader();
  private static final Version NEXT = Version.fromBits(MAJOR, NEWEST_MINOR + 1, 0);

  public void testSupportedReleases() {
    assertNull(LuceneRelease.objectionTo(Version.fromBits(MAJOR, OLDEST_MINOR, 0), REAL));
    assertNull(LuceneRelease.objectionTo(Version.fromBits(MAJOR, NEWEST_MINOR, 9), REAL));
  }

  public void testOlderRelease() {
    assertRefused(Version.fromBits(MAJOR, OLDEST_MINOR - 1, 4), REAL, "upgrade Lucene");
  }

  public void testOtherLines() {
    for (int major : List.of(MAJOR - 1, MAJOR + 1)) {
      assertRefused(Version.fromBits(major, OLDEST_MINOR, 0), REAL, "-lucene10");
    }
  }

  public void testNewerReleaseThatLinks() {
    assertNull(LuceneRelease.objectionTo(NEXT, new Renaming(DirectWriter.class, "", "")));
  }

  public void testNewerReleaseWithoutAClass() {
    assertRefused(
        NEXT,
        new Renaming(DirectWriter.class, "packed/DirectWriter", "packed/DirectWritez"),
        "DirectWriter cannot be loaded");
  }

  public void testNewerReleaseWithoutAMethod() {
    assertRefused(
        NEXT,
        new Renaming(DirectWriter.class, "finish", "finale"),
        "DirectWriter has no accessible finish:()V");
    assertRefused(
        NEXT,
        new Renaming(DocValuesConsumer.class, "merge", "blend"),
        "DocValuesConsumer has no accessible merge:");
  }

  public void testNewerReleaseWithAnotherAbstractMethod() {
    assertRefused(
        NEXT,
        new Renaming(DocValuesProducer.class, "checkIntegrity", "checkSoundness"),
        "MetricDocValuesProducer does not implement checkSoundness:");
  }

  private static void assertRefused(Version lucene, ClassLoader loader, String cause) {
    String message = LuceneRelease.objectionTo(lucene, loader);
    assertNotNull(message);
    String range = MAJOR + "." + OLDEST_MINOR + " to " + MAJOR + "." + NEWEST_MINOR;
    for (String part : List.of(range, "found Lucene " + lucene, cause)) {
      assertTrue(message, message.contains(part));
    }
  }

  /** Loads Lucene and this library anew, with a name in one class changed to another as long. */
  private static final class Renaming extends ClassLoader {
    private final Class<?> changed;
    private final String from;
    private final String to;

    Renaming(Class<?> changed, String from, String to) {
      super(ClassLoader.getPlatformClassLoader());
      this.changed = changed;
      this.from = from;
      this.to = to;
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      return REAL.getResourceAsStream(name);
    }

    @Override
    protected Class<?> findClass(String name) {
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        String file = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        if (name.equals(changed.getName())) {
          file = file.replace(from, to);
        }
        return defineClass(name, file.getBytes(StandardCharsets.ISO_8859_1), 0, file.length());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
