package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOConsumer;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;

/** Checks a layout against brute force, and that its sprawls are responsible. */
public abstract class BaseLayoutTestCase extends LuceneTestCase {
  protected static final String FIELD = "value";

  /** Indexes random documents in several segments, and checks them before and after a merge. */
  protected static <T> void checkRandomIndex(Layout layout, RandomValues<T> values, int docs)
      throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(directory, config(Codecs.withRandomBudget(random())))) {
      boolean multiValued = random().nextBoolean();
      for (int id = 0; id < docs; id++) {
        Document doc = new Document();
        doc.add(new StringField("id", Integer.toString(id), Field.Store.NO));
        for (int left = multiValued ? random().nextInt(3) : 1; left > 0; left--) {
          doc.add(new MetricField(FIELD, values.metric(), values.next(random()), layout));
        }
        writer.addDocument(doc);
        if (random().nextInt(docs) < 2) {
          writer.flush();
        }
      }
      for (int round = 0; round < 2; round++) {
        for (int left = random().nextBoolean() ? docs / 10 : 0; left > 0; left--) {
          writer.deleteDocuments(new Term("id", Integer.toString(random().nextInt(docs))));
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          for (LeafReaderContext leaf : reader.leaves()) {
            checkSegment(leaf.reader(), layout, values);
          }
        }
        writer.forceMerge(1);
      }
    }
  }

  private static <T> void checkSegment(LeafReader reader, Layout layout, RandomValues<T> values)
      throws IOException {
    SprawlInfo info = SprawlInfo.of(reader, FIELD);
    if (info == null) {
      return;
    }
    assertEquals(layout.name(), info.layoutName());
    assertEquals(info.points(), info.outline(2).points());
    info.checkResponsibility();
    WalkChecker<T> checker = new WalkChecker<>(reader, FIELD, values.metric());
    T centre = values.next(random());
    T held = info.value(values.metric(), random().nextLong(info.points()));
    checker.checkTrace(info, centre, values.metric().distance(centre, held));
    checker.checkBlock(random(), values.list(random(), 3));
    for (int query = 0; query < 4; query++) {
      checker.checkBall(random(), values.next(random()));
      checker.checkAmbit(random(), values.list(random(), random().nextInt(2, 4)));
    }
  }

  /** Indexes a document for each value, in one segment, and hands that segment to a check. */
  protected static <T> void withSegment(
      Layout layout, Metric<T> metric, List<T> values, IOConsumer<LeafReader> check)
      throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config(Codecs.plain()))) {
      for (T value : values) {
        writer.addDocument(List.of(new MetricField(FIELD, metric, value, layout)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        check.accept(getOnlyLeafReader(reader));
      }
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setRAMBufferSizeMB(256)
        .setMergeScheduler(new SerialMergeScheduler())
        .setUseCompoundFile(random().nextBoolean());
  }
}
