package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Bits;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.rival.lucene.Schema;

/** Which indexes are reused, and how documents are traced to rows. */
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "slow builds report their time")
public class TestIndexes extends LuceneTestCase {
  private final Settings settings = new Settings();

  @Override
  public void setUp() throws Exception {
    super.setUp();
    settings.work = createTempDir();
    settings.cache = createTempDir();
  }

  public void testPublishingUsesNoKeptIndex() throws IOException {
    assertEquals(100, valuesIndexed(numbers(0, 100)));
    assertEquals(0, valuesIndexed(numbers(0, 100)));
    assertEquals("other values", 100, valuesIndexed(numbers(1, 100)));
    settings.publish = true;
    assertEquals(100, valuesIndexed(numbers(0, 100)));
    assertEquals("shared within the run", 0, valuesIndexed(numbers(0, 100)));
  }

  public void testMergedIndexDeletesATenthAndKnowsItsRows() throws IOException {
    DataSet<String> data = numbers(0, 60_000);
    Schema<String> stored =
        new Schema<>(
            "stored",
            TestUtil::getDefaultCodec,
            value -> List.of(new StoredField("number", value)));
    try (Indexes indexes = new Indexes(settings)) {
      Index index = indexes.rival(data, IndexShape.MERGED, stored);
      assertEquals(54_000, index.reader().numDocs());
      assertTrue("twelve flushes must merge", index.footprint().segments() < 12);
      Bits live = MultiBits.getLiveDocs(index.reader());
      StoredFields fields = index.reader().storedFields();
      for (int doc = 0; doc < index.reader().maxDoc(); doc += 97) {
        int row = index.rows().applyAsInt(doc);
        assertEquals(data.values().get(row), fields.document(doc).get("number"));
        assertEquals(IndexShape.MERGED.keeps(row), live.get(doc));
      }
    }
  }

  private int valuesIndexed(DataSet<String> data) throws IOException {
    List<String> indexed = new ArrayList<>();
    Schema<String> noting =
        Schema.of(
            "noting",
            value -> {
              indexed.add(value);
              return new StoredField("number", value);
            });
    try (Indexes indexes = new Indexes(settings)) {
      assertEquals(
          data.size(), indexes.rival(data, IndexShape.ONE_SEGMENT, noting).reader().numDocs());
    }
    return indexed.size();
  }

  private static DataSet<String> numbers(int first, int count) {
    List<String> values =
        IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
    return new DataSet<>(Workloads.NUMBERS, values, List.of());
  }
}
