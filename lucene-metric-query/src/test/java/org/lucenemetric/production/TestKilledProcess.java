package org.lucenemetric.production;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Kills a real indexing process, with no chance to clean up, and opens what it left. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestKilledProcess extends LuceneTestCase {
  private static final int KILLS_PER_INDEX = 5;

  private int killsDuringSpill;

  public void testKills() throws Exception {
    killRepeatedly(2);
  }

  @Nightly
  public void testManyKills() throws Exception {
    int indexes = 5;
    for (int index = 0; index < indexes; index++) {
      killRepeatedly(KILLS_PER_INDEX);
    }
    System.out.printf(
        "%d kills, of which %d left temporary files%n",
        indexes * KILLS_PER_INDEX, killsDuringSpill);
    assertTrue(killsDuringSpill > 0);
  }

  private void killRepeatedly(int kills) throws Exception {
    Path folder = createTempDir();
    long seed = random().nextLong();
    try (Directory directory = FSDirectory.open(folder)) {
      for (int kill = 0; kill < kills; kill++) {
        long acknowledged = runAndKill(folder, seed);
        long step = IndexingProcess.lastStep(directory);
        assertTrue("commit " + acknowledged + " is lost", step >= acknowledged);
        IndexingProcess.corpus(seed)
            .assertHolds(directory, IndexingProcess.keysAfter(step), random());
        TestUtil.checkIndex(directory);
        killsDuringSpill +=
            Stream.of(directory.listAll()).anyMatch(f -> f.endsWith(".tmp")) ? 1 : 0;
      }
      new IndexWriter(directory, new IndexWriterConfig()).rollback();
      Corpus.assertNoTemporaryFiles(directory);
    }
  }

  /** Returns a step whose commit had returned before the kill. */
  private static long runAndKill(Path folder, long seed) throws Exception {
    Process process =
        ChildJvm.start(
            List.of("-XX:TieredStopAtLevel=1", "-cp", ChildJvm.CLASS_PATH),
            IndexingProcess.class,
            folder,
            seed);
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      long step = -1;
      for (int commits = 1 + random().nextInt(3); commits > 0; commits--) {
        step = nextCommit(output);
      }
      // This only spreads the kills over flushes, merges and commits.
      Thread.sleep(random().nextInt(150));
      assertTrue("the process ended by itself", process.isAlive());
      process.destroyForcibly().waitFor();
      return step;
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static long nextCommit(BufferedReader output) throws IOException {
    List<String> others = new ArrayList<>();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith(IndexingProcess.COMMITTED)) {
        return Long.parseLong(line.substring(IndexingProcess.COMMITTED.length()));
      }
      others.add(line);
    }
    throw new AssertionError("the process failed:\n" + String.join("\n", others));
  }
}
