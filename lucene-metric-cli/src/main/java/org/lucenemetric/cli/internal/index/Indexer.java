package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.Directory;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.Cell;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputFile;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.Row;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.sprawl.Layout;

/** Turns the rows of one file into an index of one segment, a document for each row, in order. */
public final class Indexer {
  private static final int MAX_BUFFER_MEGABYTES = 512;
  private static final int ROWS_PER_UPDATE = 100;

  /** How many rows were indexed, and how many bad ones were skipped. */
  public record Counts(long rows, long skipped) {}

  private final List<FieldSpec> fields;
  private final List<String> textColumns;
  private final Layout layout;
  private final Set<String> fieldsWithValues = new HashSet<>();

  /** Creates an indexer for one run. */
  public Indexer(List<FieldSpec> fields, List<String> textColumns, Layout layout) {
    this.fields = fields;
    this.textColumns = textColumns;
    this.layout = layout;
    Set<String> keys = new HashSet<>();
    for (FieldSpec field : fields) {
      if (!keys.add(Names.key(field.name()))) {
        throw UserError.usage(
            "two fields are called '%s'; give one another name, as in --field other=%s@%s",
            field.name(), field.metric().name(), String.join(",", field.columns()));
      }
    }
  }

  /** Replaces what the directory holds in a single commit, so that a failure changes nothing. */
  public Counts index(InputFile file, InputOptions options, Directory directory, Console console)
      throws IOException {
    List<String> wanted = new ArrayList<>();
    fields.forEach(field -> wanted.addAll(field.columns()));
    wanted.addAll(textColumns);
    var rows = new RowReader(file, options, wanted, console::note);
    List<FieldReader<?>> readers = new ArrayList<>();
    fields.forEach(f -> readers.add(new FieldReader<>(f, f.metric(), rows.decimalMark())));
    Set<String> analysed = new HashSet<>(textColumns.stream().map(rows::nameOf).toList());

    try (Analyzer analyzer = new StandardAnalyzer();
        var writer = new IndexWriter(directory, config(analyzer));
        var progress = new Progress(console, file.size())) {
      long count =
          rows.forEach(
              row -> {
                writer.addDocument(document(row, readers, analysed));
                if (writer.getPendingNumDocs() % ROWS_PER_UPDATE == 0) {
                  progress.update(
                      file.position(), Console.count(writer.getPendingNumDocs(), "row"));
                }
              });
      checkFields(rows);
      writer.setLiveCommitData(
          new Schema(rows.columns(), rows.decimalMark()).commitData().entrySet());
      progress.update(file.position(), "building the index");
      writer.forceMerge(1);
      writer.commit();
      return new Counts(count, rows.skipped());
    }
  }

  private static IndexWriterConfig config(Analyzer analyzer) {
    long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
    // It merges only neighbours, so rows keep their order.
    var merges = new LogDocMergePolicy();
    // Were flushes compound and merges not, a lone segment would be rewritten, sprawl and all.
    merges.setNoCFSRatio(0);
    return new IndexWriterConfig(analyzer)
        .setCodec(new MetricCodec())
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setCommitOnClose(false)
        .setMergePolicy(merges)
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB((double) Math.min(MAX_BUFFER_MEGABYTES, heapMegabytes / 4));
  }

  private Document document(Row row, List<FieldReader<?>> readers, Set<String> analysed) {
    var document = new Document();
    for (FieldReader<?> reader : readers) {
      addValues(document, row, reader);
    }
    row.cells()
        .forEach(
            (name, cell) -> {
              List<String> terms = terms(name, cell, readers);
              // An empty list is not even stored: a field must be indexed alike wherever it occurs.
              if (!terms.isEmpty()) {
                document.add(new StoredField(name, cell.text()));
                terms.forEach(term -> addTerm(document, name, term, analysed.contains(name)));
              }
            });
    return document;
  }

  /** A list is filtered by its items, unless it is a metric's value that has none to speak of. */
  private static List<String> terms(String column, Cell cell, List<FieldReader<?>> readers) {
    boolean whole =
        cell.shape() == Cell.Shape.LIST
            && readers.stream().anyMatch(reader -> reader.isVectorOrEmptySet(column, cell));
    return whole ? List.of(cell.text()) : cell.items();
  }

  private static void addTerm(Document document, String name, String term, boolean analysed) {
    String exactName = analysed ? name + Schema.EXACT_SUFFIX : name;
    document.add(new StringField(exactName, Schema.exactTerm(term), Store.NO));
    if (analysed) {
      document.add(new TextField(name, term, Store.NO));
    }
  }

  private <T> void addValues(Document document, Row row, FieldReader<T> reader) {
    FieldSpec field = reader.spec();
    if (!field.isColumn() && row.get(field.name()) != null) {
      throw UserError.usage("'%s' is a column already; give the field another name", field.name());
    }
    try {
      for (T value : reader.values(row)) {
        document.add(new MetricField(field.name(), reader.metric(), value, layout));
        fieldsWithValues.add(field.name());
      }
    } catch (IllegalArgumentException e) {
      throw reader.fault(row, e);
    }
  }

  private void checkFields(RowReader rows) {
    for (FieldSpec field : fields) {
      if (!fieldsWithValues.contains(field.name())) {
        throw UserError.failure(
            "%s has no values in column %s", rows.file(), String.join(",", field.columns()));
      }
    }
  }
}
