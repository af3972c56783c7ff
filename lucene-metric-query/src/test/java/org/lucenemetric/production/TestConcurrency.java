package org.lucenemetric.production;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.Codecs;

/** Threads index, update, delete, merge, reopen and search at once; each snapshot is exact. */
public class TestConcurrency extends ProductionTestCase {
  private static final int WRITERS = 2;
  private static final int SEARCHERS = 2;

  public void testSnapshotsAreExact() throws Exception {
    run(400);
  }

  @Nightly
  public void testSnapshotsAreExactAtLength() throws Exception {
    int snapshots = 0;
    for (int round = 0; round < 10; round++) {
      snapshots += run(2000);
    }
    System.out.println(snapshots + " snapshots checked while the index changed");
  }

  /** Returns the number of snapshots checked. */
  private static int run(int changesPerWriter) throws Exception {
    Corpus<?> corpus = Corpus.any(random());
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Codecs.withRandomBudget(random()))
            .setMaxBufferedDocs(random().nextInt(30, 200));
    ExecutorService threads = Executors.newFixedThreadPool(WRITERS + SEARCHERS);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      Set<Long> live = ConcurrentHashMap.newKeySet();
      AtomicLong nextKey = new AtomicLong(50);
      corpus.add(writer, 0, nextKey.get());
      live.addAll(Corpus.range(0, nextKey.get()));
      AtomicInteger snapshots = new AtomicInteger();
      CountDownLatch writing = new CountDownLatch(WRITERS);
      try (ReaderManager readers = new ReaderManager(writer)) {
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int i = 0; i < WRITERS; i++) {
          Random random = new Random(random().nextLong());
          tasks.add(
              () -> {
                try {
                  live.addAll(change(writer, corpus, nextKey, changesPerWriter, random));
                } finally {
                  writing.countDown();
                }
                return null;
              });
        }
        for (int i = 0; i < SEARCHERS; i++) {
          Random random = new Random(random().nextLong());
          tasks.add(
              () -> {
                do {
                  checkLatest(readers, corpus, random);
                  snapshots.incrementAndGet();
                } while (writing.getCount() > 0);
                return null;
              });
        }
        for (Future<Void> task : threads.invokeAll(tasks)) {
          task.get();
        }
      }
      assertHolds(corpus, new TreeSet<>(live), writer);
      return snapshots.get();
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }

  /** Changes only the documents that it has added itself, and returns those that are left. */
  private static List<Long> change(
      IndexWriter writer, Corpus<?> corpus, AtomicLong nextKey, int changes, Random random)
      throws IOException {
    List<Long> own = new ArrayList<>();
    for (int change = 0; change < changes; change++) {
      long key = nextKey.getAndIncrement();
      int choice = own.isEmpty() ? 99 : random.nextInt(100);
      if (choice == 0) {
        writer.forceMerge(1 + random.nextInt(3), random.nextBoolean());
      } else if (choice == 1) {
        writer.commit();
      } else if (choice < 15) {
        writer.deleteDocuments(Corpus.term(own.remove(random.nextInt(own.size()))));
      } else if (choice < 35) {
        writer.updateDocument(
            Corpus.term(own.set(random.nextInt(own.size()), key)), corpus.document(key));
      } else {
        writer.addDocument(corpus.document(key));
        own.add(key);
      }
    }
    return own;
  }

  private static void checkLatest(ReaderManager readers, Corpus<?> corpus, Random random)
      throws IOException {
    readers.maybeRefresh();
    DirectoryReader reader = readers.acquire();
    try {
      corpus.assertWalked(corpus.assertExact(reader, random));
    } finally {
      readers.release(reader);
    }
  }
}
