package org.lucenemetric.examples;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.search.MetricDistance;

/** What the examples share: an index in memory whose documents each have a label to print. */
final class Catalogue {
  private final Directory directory = new ByteBuffersDirectory();
  private final IndexWriter writer;

  Catalogue() throws IOException {
    writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(new MetricCodec()));
  }

  void add(String label, Field... fields) throws IOException {
    List<Field> document = new ArrayList<>(List.of(fields));
    document.add(new StoredField("label", label));
    writer.addDocument(document);
  }

  /** Ends the indexing. */
  IndexSearcher open() throws IOException {
    writer.close();
    return new IndexSearcher(DirectoryReader.open(directory));
  }

  static String label(IndexSearcher searcher, int doc) throws IOException {
    return searcher.storedFields().document(doc).get("label");
  }

  /** Prints the ten best hits with their scores. */
  static void printByScore(IndexSearcher searcher, Query query) throws IOException {
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      print(hit.score, label(searcher, hit.doc));
    }
  }

  /** Prints the ten nearest hits with their exact distances. */
  static void printByDistance(IndexSearcher searcher, Query query, MetricDistance distance)
      throws IOException {
    Sort nearestFirst = new Sort(distance.getSortField(false));
    for (ScoreDoc hit : searcher.search(query, 10, nearestFirst).scoreDocs) {
      print((Double) ((FieldDoc) hit).fields[0], label(searcher, hit.doc));
    }
  }

  private static void print(double number, String label) {
    System.out.printf(Locale.ROOT, "%.2f %s%n", number, label);
  }
}
