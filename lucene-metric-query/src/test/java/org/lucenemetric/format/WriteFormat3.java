package org.lucenemetric.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.junit.Assert;
import org.junit.Test;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;

/**
 * Writes the stored index and its answers into the test resources. Its name keeps it out of the
 * test suite; {@code docs/format.md} has the command.
 */
public class WriteFormat3 {
  private static final Path FOLDER = Path.of("src/test/resources/org/lucenemetric/format");

  @Test
  public void write() throws IOException {
    Assert.assertEquals("only Lucene 9 writes what both lines read", 9, Version.LATEST.major);
    List<String> answers = new ArrayList<>();
    for (Column column : Format3.columns()) {
      answers.addAll(column.answers(Metrics.forName(column.metricName())));
    }
    try (Directory directory = new ByteBuffersDirectory()) {
      index(directory);
      Files.createDirectories(FOLDER);
      zip(directory, FOLDER.resolve(Format3.INDEX));
    }
    Files.writeString(FOLDER.resolve(Format3.ANSWERS), String.join("\n", answers) + "\n");
  }

  private static void index(Directory directory) throws IOException {
    List<Document> docs = Stream.generate(Document::new).limit(Format3.DOCS).toList();
    for (Column column : Format3.columns()) {
      addFields(column, Metrics.forName(column.metricName()), docs);
    }
    List<String> terms = Format3.terms();
    for (int doc = 0; doc < terms.size(); doc++) {
      docs.get(doc).add(new StringField(Format3.TERMS, terms.get(doc), Field.Store.NO));
    }
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new MetricCodec().withFuzzyFields(Format3.TERMS))
            .setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < docs.size(); doc++) {
        if (Format1.isDeleted(doc)) {
          docs.get(doc).add(new StringField("deleted", "yes", Field.Store.NO));
        }
        writer.addDocument(docs.get(doc));
      }
      writer.deleteDocuments(new Term("deleted", "yes"));
    }
  }

  private static <T> void addFields(Column column, Metric<T> metric, List<Document> docs) {
    DocValuesType docValues =
        column.shape() == Column.Shape.SORTED ? DocValuesType.SORTED : DocValuesType.SORTED_SET;
    FieldType type = new FieldType(FieldEncoding.fieldType(metric, Layout.AUTO, docValues));
    type.putAttribute("lucenemetric.layout", column.layoutName());
    List<List<String>> values = column.values();
    for (int doc = 0; doc < values.size(); doc++) {
      for (String text : values.get(doc)) {
        BytesRef bytes = FieldEncoding.encode(metric, metric.parse(text));
        docs.get(doc).add(new Field(column.field(), bytes, type));
      }
    }
  }

  private static void zip(Directory directory, Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.BEST_COMPRESSION);
      for (String name : directory.listAll()) {
        try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
          zip.putNextEntry(new ZipEntry(name));
          new OutputStreamDataOutput(zip).copyBytes(in, in.length());
        }
      }
    }
  }
}
