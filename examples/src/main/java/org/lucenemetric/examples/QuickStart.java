package org.lucenemetric.examples;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDuplicates;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.MetricKnnQuery;

/** The README's example: a misspelt word, the nearest name, and a pair of duplicates. */
public final class QuickStart {
  private QuickStart() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Metric<String> metric = Metrics.levenshteinWords(); // edits, with the words in any order
    var directory = new ByteBuffersDirectory();
    var codec = new MetricCodec().withFuzzyFields("text");
    try (var writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (String s : List.of("Kitchen thermometer", "Steel kettle", "KETTLE, steal")) {
        writer.addDocument(
            List.of(new TextField("text", s, Field.Store.YES), new MetricField("name", metric, s)));
      }
    }
    var searcher = new IndexSearcher(DirectoryReader.open(directory));
    var stored = searcher.storedFields();

    var typo = searcher.search(new MetricFuzzyQuery(new Term("text", "thurmomitor"), 3), 10);
    System.out.println(stored.document(typo.scoreDocs[0].doc).get("text")); // Kitchen thermometer

    var near = searcher.search(new MetricKnnQuery("name", metric, "cattle of steel", 1), 1);
    System.out.println(stored.document(near.scoreDocs[0].doc).get("text")); // Steel kettle

    var duplicates = MetricDuplicates.minSimilarity("name", metric, 0.9);
    duplicates.forEachPair(searcher, (a, b, edits) -> System.out.println(a + " " + b)); // 1 2
  }
}
