package org.lucenemetric.production;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.lucenemetric.codec.Codecs;

/** Adds, deletes, merges and commits, from where the index stands, until it is killed. */
final class IndexingProcess {
  static final String COMMITTED = "committed ";

  private static final String STEP = "step";
  private static final int BATCH = 200;
  private static final int BATCHES_KEPT = 6;

  private IndexingProcess() {}

  /** Takes a folder and the seed of the corpus. */
  public static void main(String[] args) throws IOException {
    Corpus<?> corpus = corpus(Long.parseLong(args[1]));
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(Codecs.withBudget(1 << 12)).setMaxBufferedDocs(BATCH / 2);
    try (Directory directory = FSDirectory.open(Path.of(args[0]));
        IndexWriter writer = new IndexWriter(directory, config)) {
      // The output fails once the test is gone, so this never outlives it.
      for (long step = lastStep(directory) + 1; !System.out.checkError(); step++) {
        corpus.add(writer, step * BATCH, (step + 1) * BATCH);
        for (long key : Corpus.range(0, BATCH)) {
          writer.deleteDocuments(Corpus.term((step - BATCHES_KEPT) * BATCH + key));
        }
        if (step % 2 == 0) {
          writer.forceMerge(1, false);
        }
        writer.setLiveCommitData(Map.of(STEP, Long.toString(step)).entrySet());
        writer.commit();
        System.out.println(COMMITTED + step);
      }
    }
  }

  static Corpus<?> corpus(long seed) {
    return Corpus.any(new Random(seed));
  }

  static long lastStep(Directory directory) throws IOException {
    return DirectoryReader.indexExists(directory)
        ? Long.parseLong(SegmentInfos.readLatestCommit(directory).getUserData().get(STEP))
        : -1;
  }

  static SortedSet<Long> keysAfter(long step) {
    return Corpus.range(Math.max(0, step + 1 - BATCHES_KEPT) * BATCH, (step + 1) * BATCH);
  }
}
