package org.lucenemetric.examples;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricKnnQuery;

/** The README's example: finds the nearest name, five edits away and with its words turned. */
public final class QuickStart {
  private QuickStart() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Metric<String> names = Metrics.levenshteinWords(); // edits, with the words in any order
    var directory = new ByteBuffersDirectory();
    var writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(new MetricCodec()));
    for (String s : List.of("Selma Grindley", "Toska Brandel", "Velmar Brindle")) {
      writer.addDocument(List.of(new MetricField("name", names, s), new StoredField("name", s)));
    }
    writer.close();
    var searcher = new IndexSearcher(DirectoryReader.open(directory));
    var hits = searcher.search(new MetricKnnQuery("name", names, "BRINDEL, Wellmer", 1), 1);
    System.out.println(searcher.storedFields().document(hits.scoreDocs[0].doc).get("name"));
  }
}
