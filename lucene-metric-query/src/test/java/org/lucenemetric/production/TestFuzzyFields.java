package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.KEY;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.memory.DirectPostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.IndexRewriter;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricTermsPostingsFormat;
import org.lucenemetric.codec.internal.SprawlTerms;

/** How a text field gains, keeps and loses the sprawl of its terms. */
public class TestFuzzyFields extends ProductionTestCase {
  private final Corpus<byte[]> corpus = Corpus.hashes();

  public void testRewriterAddsAndRemovesIt() throws IOException {
    try (Directory directory = newDirectory()) {
      index(directory, config(), corpus, 0, 250);
      IndexRewriter.rewrite(directory, config(fuzzy()));
      FuzzyKeys.assertExact(directory, random());
      IndexRewriter.rewrite(directory, config());
      corpus.assertHolds(directory, Corpus.range(0, 250), random());
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        for (LeafReaderContext leaf : reader.leaves()) {
          assertNull(SprawlTerms.findSprawl(leaf.reader().terms(KEY)));
          assertNotEquals(MetricTermsPostingsFormat.NAME, formatOf(leaf.reader(), KEY));
        }
      }
    }
  }

  public void testMergeOfSortedIndexDropsDeletedTerms() throws IOException {
    Sort descending = new Sort(new SortField(KEY, SortField.Type.LONG, true));
    try (Directory directory = newDirectory()) {
      index(directory, config(fuzzy()).setIndexSort(descending), corpus, 0, 250);
      try (IndexWriter writer =
          new IndexWriter(directory, config(fuzzy()).setIndexSort(descending))) {
        writer.deleteDocuments(new PrefixQuery(Corpus.term(1)));
        writer.forceMerge(1);
      }
      FuzzyKeys.assertExact(directory, random());
    }
  }

  public void testFieldsKeepTheirUsualPostingsAndShareFiles() throws IOException {
    Codec direct = TestUtil.alwaysPostingsFormat(new DirectPostingsFormat());
    Codec codec = new MetricCodec(direct).withFuzzyFields("a", "b").withFuzzyFields("b", "c");
    IndexWriterConfig config = config(new MetricCodec(codec)).setUseCompoundFile(false);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(
          Stream.of("a", "b", "c", "d").map(f -> new StringField(f, "x", Field.Store.NO)).toList());
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        for (String field : List.of("a", "b", "c")) {
          assertNotNull(SprawlTerms.findSprawl(leaf.terms(field)));
          assertMentions(leaf.terms(field).iterator().getClass().getName(), "Direct");
        }
        assertEquals("Direct", formatOf(leaf, "d"));
      }
      assertEquals(1, Stream.of(directory.listAll()).filter(f -> f.endsWith(".stm")).count());
    }
  }

  public void testCodecWithOnePostingsFormatIsRefused() {
    Codec usual = TestUtil.getDefaultCodec();
    Codec single =
        new FilterCodec(usual.getName(), usual) {
          @Override
          public PostingsFormat postingsFormat() {
            return TestUtil.getDefaultPostingsFormat();
          }
        };
    assertRefused(() -> new MetricCodec(single).withFuzzyFields(KEY), "PerFieldPostingsFormat");
  }

  private static Codec fuzzy() {
    return Codecs.withRandomBudget(random()).withFuzzyFields(KEY);
  }

  private static String formatOf(LeafReader leaf, String field) {
    FieldInfo info = leaf.getFieldInfos().fieldInfo(field);
    return info.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
  }
}
