package org.lucenemetric.production;

import com.carrotsearch.randomizedtesting.annotations.Nightly;
import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.CorruptingIndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.production.FaultyDirectory.Fault;
import org.lucenemetric.production.FaultyDirectory.Operation;

/** I/O errors, a full disk and crashes, at random points of flushes and merges that spill. */
public class TestFaults extends LuceneTestCase {
  private static final int COMMITTED = 100;
  private static final int ADDED = 150;

  public void testIoErrors() throws IOException {
    inject(Fault.IO_ERROR, 2, 8);
  }

  public void testFullDisk() throws IOException {
    inject(Fault.FULL_DISK, 2, 5);
  }

  public void testCrashes() throws IOException {
    inject(Fault.CRASH, 2, 5);
  }

  @Nightly
  public void testManyFaults() throws IOException {
    for (Fault fault : Fault.values()) {
      System.out.println(inject(fault, 12, 25) + " faults injected: " + fault);
    }
  }

  /** Roots by key are written only for a thousand values or more. */
  public void testFaultsAmongBlockRoots() throws IOException {
    Corpus<byte[]> hashes = Corpus.hashes();
    new Trial(hashes, 1200, 1 << 10, false).run(Fault.IO_ERROR, TEST_NIGHTLY ? 40 : 3);
  }

  /** Returns the number of faults that struck. */
  private static int inject(Fault fault, int indexes, int attempts) throws IOException {
    for (int index = 0; index < indexes; index++) {
      int budget = random().nextInt(1 << 8, 1 << 10);
      new Trial(Corpus.any(random()), ADDED, budget, random().nextBoolean()).run(fault, attempts);
    }
    return indexes * attempts;
  }

  private record Trial(Corpus<?> corpus, int added, int budget, boolean compound) {
    void run(Fault fault, int attempts) throws IOException {
      try (MockDirectoryWrapper mock = FaultyDirectory.newMock(random())) {
        try (IndexWriter writer = new IndexWriter(new FaultyDirectory(mock), config())) {
          corpus.add(writer, 0, COMMITTED);
        }
        FaultyDirectory rehearsal = new FaultyDirectory(mock);
        IndexWriter rehearsed = prepareCommit(rehearsal);
        Map<Operation, Integer> counts = new EnumMap<>(Operation.class);
        Stream.of(Operation.values()).forEach(each -> counts.put(each, rehearsal.count(each)));
        rehearsed.rollback();

        for (int attempt = 0; attempt < attempts; attempt++) {
          Operation operation =
              fault == Fault.FULL_DISK
                  ? Operation.WRITE
                  : RandomPicks.randomFrom(random(), Operation.values());
          FaultyDirectory faulty = new FaultyDirectory(mock);
          // The number of writes varies a little with the names and dates in the files.
          faulty.strikeAt(
              operation, random().nextInt(Math.max(1, counts.get(operation) - 1)), fault);
          attempt(faulty, operation);
          recover(mock, fault == Fault.CRASH || operation == Operation.DELETE);
        }
        try (IndexWriter writer = prepareCommit(new FaultyDirectory(mock))) {
          writer.commit();
        }
        corpus.assertHolds(mock, Corpus.range(1, COMMITTED + added), random());
        FuzzyKeys.assertExact(mock, random());
        Corpus.assertNoTemporaryFiles(mock);
      }
    }

    private void attempt(FaultyDirectory faulty, Operation operation) {
      try {
        IndexWriter writer = prepareCommit(faulty);
        IOUtils.closeWhileHandlingException(writer::rollback);
        // Lucene may shrug off a failure to delete or to probe a file, but not a lost write.
        assertTrue(
            "the writer hid a fault at " + operation,
            operation == Operation.DELETE || operation == Operation.OPEN);
      } catch (IOException | IllegalStateException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        if (!String.valueOf(cause.getMessage())
            .matches("(?s).*(injected|disk full|crash|Already closed: Mock).*")) {
          throw new AssertionError("the error does not give the fault as its cause", e);
        }
      }
      assertTrue("no fault struck at " + operation, faulty.hasStruck());
    }

    private void recover(MockDirectoryWrapper mock, boolean couldNotDelete) throws IOException {
      mock.clearCrash();
      mock.setMaxSizeInBytes(0);
      assertEquals("open files", 0, mock.getFileHandleCount());
      corpus.assertHolds(mock, Corpus.range(0, COMMITTED), random());
      if (couldNotDelete) {
        new IndexWriter(mock, config()).rollback();
      }
      Corpus.assertNoTemporaryFiles(mock);
    }

    /** Returns a writer that has flushed, merged, and done all but make its commit visible. */
    private IndexWriter prepareCommit(Directory directory) throws IOException {
      IndexWriter writer = new IndexWriter(directory, config());
      try {
        corpus.add(writer, COMMITTED, COMMITTED + added);
        writer.deleteDocuments(Corpus.term(0));
        writer.forceMerge(1);
        writer.prepareCommit();
        return writer;
      } catch (Throwable t) {
        IOUtils.closeWhileHandlingException(writer::rollback);
        throw t;
      }
    }

    private IndexWriterConfig config() {
      return new IndexWriterConfig()
          .setCodec(Codecs.withBudget(budget).withFuzzyFields(Corpus.KEY))
          .setMaxBufferedDocs(2 * added / 3)
          .setUseCompoundFile(compound)
          .setMergeScheduler(new SerialMergeScheduler());
    }
  }

  public void testDamagedTemporaryFileFailsTheBuild() throws IOException {
    try (Directory base = newDirectory()) {
      Directory damaging =
          new FilterDirectory(base) {
            @Override
            public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
                throws IOException {
              IndexOutput file = super.createTempOutput(prefix, suffix, context);
              return suffix.equals("sprawl") ? new CorruptingIndexOutput(base, 100, file) : file;
            }
          };
      IndexWriterConfig config = new IndexWriterConfig().setCodec(Codecs.withBudget(1 << 10));
      try (IndexWriter writer = new IndexWriter(damaging, config)) {
        Corpus.hashes().add(writer, 0, ADDED);
        expectThrows(CorruptIndexException.class, writer::commit);
      }
      Corpus.assertNoTemporaryFiles(base);
    }
  }
}
