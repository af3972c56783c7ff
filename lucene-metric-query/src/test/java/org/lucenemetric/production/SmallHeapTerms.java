package org.lucenemetric.production;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.lucenemetric.production.Corpus.KEY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.SearchStats;

/** As {@link SmallHeapProcess}, and with the same arguments, for the terms of a text field. */
final class SmallHeapTerms {
  private SmallHeapTerms() {}

  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[2]);
    long seed = Long.parseLong(args[3]);
    int bufferMegabytes = Integer.parseInt(args[4]);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Codecs.withBudget(bufferMegabytes << 20).withFuzzyFields(KEY))
            .setRAMBufferSizeMB(bufferMegabytes);
    config.getMergePolicy().setNoCFSRatio(0);
    try (Directory directory = FSDirectory.open(Path.of(args[0]))) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int key = 0; key < count; key++) {
          writer.addDocument(List.of(new StringField(KEY, word(seed + key), Field.Store.NO)));
        }
        writer.forceMerge(1);
      }
      Corpus.assertNoTemporaryFiles(directory);
      String data =
          Stream.of(directory.listAll()).filter(f -> f.endsWith(".std")).findAny().orElseThrow();
      long heap = Runtime.getRuntime().maxMemory();
      assertTrue(directory.fileLength(data) + " bytes", directory.fileLength(data) > heap);
      SearchStats stats = new SearchStats();
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Term misspelt = new Term(KEY, word(seed + count / 2).substring(3));
        assertEquals(
            1, new IndexSearcher(reader).count(new MetricFuzzyQuery(misspelt, 3).withStats(stats)));
      }
      assertEquals(1, stats.segmentsWalked());
      System.out.println(count + " values of a text field, in a heap of " + (heap >> 20) + " MB");
    }
  }

  private static String word(long key) {
    byte[] bytes = new byte[120];
    Corpus.random(key).nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }
}
