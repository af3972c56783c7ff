package org.lucenemetric.production;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.ThreadInterruptedException;
import org.apache.lucene.util.Version;

/**
 * A rollback during a build leaves the index whole. From Lucene 10.5 on, it does not wait for the
 * build to end, even while the build writes nothing.
 */
public class TestAbortedMerge extends ProductionTestCase {
  private static final boolean STOPS_EARLY = Version.LATEST.onOrAfter(Version.fromBits(10, 5, 0));

  /** Where the build runs to its end, a long one would prove no more than a short one. */
  private static final int DOCS = STOPS_EARLY ? 10_000 : 2_000;

  /** A build looks up from its work every 64 values, which may cost 16 calls each. */
  private static final int MAX_CALLS_AFTER_ABORT = 2 * 64 * 16;

  public void testRollbackDuringABuild() throws Exception {
    Corpus<Double> corpus = new ScriptedMetric().corpus(Corpus.anyLayout(random()));
    try (Directory directory = new RefusingDummyFiles(newDirectory())) {
      // The stock codec never calls the metric, so every call below is the merge's.
      IndexWriterConfig stock = config(TestUtil.getDefaultCodec()).setMaxBufferedDocs(DOCS / 2);
      try (IndexWriter writer = new IndexWriter(directory, stock)) {
        corpus.add(writer, 0, DOCS);
      }
      AtomicReference<MergePolicy.OneMerge> merge = new AtomicReference<>();
      CountDownLatch building = new CountDownLatch(1);
      int stallAt = 1 + random().nextInt(DOCS / 2);
      ScriptedMetric.CALLS.set(0);
      ScriptedMetric.distance =
          (a, b) -> {
            if (ScriptedMetric.CALLS.get() == stallAt) {
              building.countDown();
              stallUntilAborted(merge.get());
            }
            return Math.abs(a - b);
          };
      IndexWriter writer = new IndexWriter(directory, config().setMergeScheduler(noting(merge)));
      writer.forceMerge(1, false);
      building.await();
      writer.rollback();

      long after = ScriptedMetric.CALLS.get() - stallAt;
      if (STOPS_EARLY) {
        assertTrue(corpus + " made " + after + " more calls", after <= MAX_CALLS_AFTER_ABORT);
      }
      assertNull(writer.getTragicException());
      assertEquals(List.of(), warnings);
      Corpus.assertNoTemporaryFiles(directory);
      ScriptedMetric.behave();
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(DOCS, reader.numDocs());
        corpus.assertScanned(corpus.assertExact(reader, random()));
      }
    }
  }

  private static MergeScheduler noting(AtomicReference<MergePolicy.OneMerge> noted) {
    return new ConcurrentMergeScheduler() {
      @Override
      protected void doMerge(MergeSource source, MergePolicy.OneMerge merge) throws IOException {
        noted.set(merge);
        super.doMerge(source, merge);
      }
    };
  }

  /** A build must not write files only to learn, from a failed write, that it is aborted. */
  private static final class RefusingDummyFiles extends FilterDirectory {
    RefusingDummyFiles(Directory in) {
      super(in);
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      assertFalse(name, name.endsWith(".tmp"));
      return super.createOutput(name, context);
    }
  }

  /** Stalls a second more, so that the build has written nothing for that long. */
  private static void stallUntilAborted(MergePolicy.OneMerge merge) {
    try {
      while (!merge.isAborted()) {
        Thread.sleep(5);
      }
      Thread.sleep(1100);
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }
}
