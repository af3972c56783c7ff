package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.sprawl.Layout;

/** Two kinds of value under one field name: a clear error, and never a wrong answer or a loss. */
public class TestMixedMetrics extends ProductionTestCase {
  private static final int DOCS = 60;

  // Their encodings are alike, so only the tags can tell them apart.
  private final Corpus<float[]> first = vectors(Metrics.euclidean(3));
  private final Corpus<float[]> second = vectors(Metrics.manhattan(3));

  private static Corpus<float[]> vectors(Metric<float[]> metric) {
    return new Corpus<>(metric, Layout.AUTO, key -> List.of(new float[] {key, key % 7, key % 3}));
  }

  public void testInOneSegment() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      first.add(writer, 0, DOCS);
      second.add(writer, DOCS, 2 * DOCS);
      assertBothRefused(writer);
      assertMentions(warnings.get(0), "mixes", "euclidean:3");
      keepOnly(first, 0, writer);
    }
  }

  /** The segment records the name of its first document's metric alone. */
  public void testKeepingTheMetricThatTheSegmentDoesNotName() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      first.add(writer, 0, DOCS);
      second.add(writer, DOCS, 2 * DOCS);
      writer.commit();
      deleteFrom(0, writer);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        second.assertScanned(second.assertExact(reader, random()));
        assertRefused(() -> search(reader, first), "cannot be searched");
      }
      second.add(writer, 2 * DOCS, 3 * DOCS);
      writer.forceMerge(1);
      assertHolds(second, Corpus.range(DOCS, 3 * DOCS), writer);
    }
  }

  public void testAcrossSegmentsAndThenMerged() throws IOException {
    for (Codec codec : List.of(Codecs.withRandomBudget(random()), TestUtil.getDefaultCodec())) {
      try (Directory directory = newDirectory()) {
        try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
          first.add(writer, 0, DOCS);
          writer.commit();
          second.add(writer, DOCS, 2 * DOCS);
          assertBothRefused(writer);
          writer.forceMerge(1);
          assertBothRefused(writer);
        }
        try (IndexWriter writer = new IndexWriter(directory, config())) {
          boolean keepFirst = random().nextBoolean();
          keepOnly(keepFirst ? first : second, keepFirst ? 0 : DOCS, writer);
        }
      }
    }
  }

  public void testPlainDocValuesAmongThem() throws IOException {
    for (String bytes : List.of("", "a", "longer than a tag", "\uffff")) {
      try (Directory directory = newDirectory();
          IndexWriter writer = new IndexWriter(directory, config())) {
        first.add(writer, 0, DOCS);
        writer.addDocument(
            List.of(
                new StringField("plain", "yes", Field.Store.NO),
                new SortedSetDocValuesField(FIELD, new BytesRef(bytes))));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertRefused(() -> search(reader, first), "euclidean:3", "another kind");
          SortedSetDocValues values = getOnlyLeafReader(reader).getSortedSetDocValues(FIELD);
          assertTrue(values.advanceExact(DOCS));
          assertEquals(bytes, values.lookupOrd(values.nextOrd()).utf8ToString());
        }
        writer.deleteDocuments(new Term("plain", "yes"));
        writer.forceMerge(1);
        assertHolds(first, Corpus.range(0, DOCS), writer);
      }
    }
  }

  /** Every document has both kinds, so deleting some of them would not help. */
  public void testKeywordFieldOfTheSameName() throws IOException {
    for (boolean keywordFirst : List.of(true, false)) {
      try (Directory directory = newDirectory();
          IndexWriter writer = new IndexWriter(directory, config())) {
        Field keyword = new KeywordField(FIELD, "origin", Field.Store.NO);
        Field vector = new MetricField(FIELD, first.metric, new float[3]);
        writer.addDocument(keywordFirst ? List.of(keyword, vector) : List.of(vector, keyword));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          String message =
              expectThrows(IllegalArgumentException.class, () -> search(reader, first))
                  .getMessage();
          assertMentions(message, "KeywordField", "another name");
          assertFalse(message, message.contains("delete"));
        }
        assertMentions(warnings.get(0), "KeywordField");
      }
    }
  }

  private void assertBothRefused(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      assertRefused(() -> search(reader, first), "'" + FIELD + "'", "euclidean:3");
      assertRefused(() -> search(reader, second), "manhattan:3", "euclidean:3");
      assertRefused(() -> MetricField.metricOf(reader, FIELD), "euclidean:3");
    }
  }

  private static void search(IndexReader reader, Corpus<float[]> corpus) throws IOException {
    float[] origin = new float[3];
    Query query =
        random().nextBoolean()
            ? new MetricKnnQuery(FIELD, corpus.metric, origin, 1)
            : new MetricRangeQuery(FIELD, corpus.metric, origin, 1);
    new IndexSearcher(reader).count(query);
  }

  /** Follows the advice of the error message. */
  private static void keepOnly(Corpus<?> corpus, int from, IndexWriter writer) throws IOException {
    deleteFrom(DOCS - from, writer);
    assertHolds(corpus, Corpus.range(from, from + DOCS), writer);
  }

  private static void deleteFrom(int from, IndexWriter writer) throws IOException {
    for (long key : Corpus.range(from, from + DOCS)) {
      writer.deleteDocuments(Corpus.term(key));
    }
    writer.forceMerge(1);
  }
}
