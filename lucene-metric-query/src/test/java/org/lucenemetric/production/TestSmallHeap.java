package org.lucenemetric.production;

import com.carrotsearch.randomizedtesting.annotations.Nightly;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;

/**
 * Builds that do not fit the heap, each in a JVM of its own. The short forms scale the values, the
 * heap, the RAM buffer and the build's budget down together.
 */
@LuceneTestCase.SuppressFileSystems("*")
public class TestSmallHeap extends LuceneTestCase {
  /** These take 26 MB. */
  public void testVectors() throws Exception {
    run("vectors", 50_000, 20, 2);
  }

  public void testHashes() throws Exception {
    run("hashes", 200_000, 12, 1);
  }

  /** These take 38 MB, and a key for each bit of a few of them would take more. */
  public void testLongDenseFingerprints() throws Exception {
    run("fingerprints", 1200, 32, 2);
  }

  /** Their sprawl takes more than the heap. */
  public void testTerms() throws Exception {
    run(SmallHeapTerms.class, "terms", 60_000, 12, 1);
  }

  @Nightly
  public void testTermsAtFullSize() throws Exception {
    System.out.print(run(SmallHeapTerms.class, "terms", 2_000_000, 128, 16));
  }

  @Nightly
  public void testVectorsAtFullSize() throws Exception {
    System.out.print(run("vectors", 400_000, 128, 16));
  }

  @Nightly
  public void testHashesAtFullSize() throws Exception {
    System.out.print(run("hashes", 10_000_000, 256, 16));
  }

  private static String run(String kind, int count, int heapMegabytes, int bufferMegabytes)
      throws Exception {
    return run(SmallHeapProcess.class, kind, count, heapMegabytes, bufferMegabytes);
  }

  private static String run(
      Class<?> process, String kind, int count, int heapMegabytes, int bufferMegabytes)
      throws Exception {
    // G1 is what servers run, but it spends most of its time collecting in a tiny heap.
    String collector = heapMegabytes < 128 ? "-XX:+UseSerialGC" : "-XX:+UseG1GC";
    List<String> options =
        List.of(
            "-Xmx" + heapMegabytes + "m",
            collector,
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            ChildJvm.CLASS_PATH);
    Path folder = createTempDir();
    ChildJvm.Result result =
        ChildJvm.run(options, process, folder, kind, count, random().nextLong(), bufferMegabytes);
    IOUtils.rm(folder);
    assertEquals(result.output(), 0, result.status());
    assertTrue(result.output(), result.output().contains(count + " values"));
    return result.output();
  }
}
