package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.lucenemetric.cli.internal.analysis.Chain;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Progress;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.sprawl.Layout;

/** Turns the rows of one file into an index of one segment, a document for each row, in order. */
public final class Indexer {
  private static final int MAX_BUFFER_MEGABYTES = 512;

  /** How many rows were indexed, and how many bad ones were skipped. */
  public record Counts(long rows, long skipped) {}

  private final List<FieldSpec> fields;
  private final Map<String, Chain> chains;
  private final List<String> textColumns;
  private final Layout layout;
  private final boolean checksMetrics;
  private final Set<String> fieldsWithValues = new HashSet<>();

  /** Creates an indexer for one run, which may test the metrics that are not built in. */
  public Indexer(
      List<FieldSpec> fields,
      Map<String, Chain> chains,
      List<String> textColumns,
      Layout layout,
      boolean checksMetrics) {
    this.fields = fields;
    this.chains = chains;
    this.textColumns = textColumns;
    this.layout = layout;
    this.checksMetrics = checksMetrics;
    Set<String> keys = new HashSet<>();
    for (FieldSpec field : fields) {
      if (!keys.add(Names.key(field.name()))) {
        throw UserError.usage(
            "two fields are called '%s'; give one another name, as in --field other=%s@%s",
            field.name(), field.metricName(), String.join(",", field.columns()));
      }
    }
  }

  /** Replaces what the directory holds in a single commit, so that a failure changes nothing. */
  public Counts index(InputFile file, InputOptions options, Directory directory, Console console)
      throws IOException {
    var rows = RowReader.open(file, options, fields, textColumns, console::note);
    List<FieldReader<?>> readers = rows.fieldReaders(field -> Conventions.of(chains.get(field)));
    List<AxiomCheck<?>> checks = new ArrayList<>();
    for (FieldReader<?> reader : readers) {
      if (checksMetrics && !ValueKind.isBuiltIn(reader.metric())) {
        checks.add(new AxiomCheck<>(reader));
      }
    }
    Set<String> analysed = new HashSet<>(textColumns.stream().map(rows::nameOf).toList());

    try (Analyzer analyzer = new StandardAnalyzer();
        var writer = new IndexWriter(directory, config(analyzer, analysed));
        var progress = Progress.ofBytes(console, file.size())) {
      long count =
          rows.forEach(
              row -> {
                writer.addDocument(document(row, readers, analysed));
                checks.forEach(check -> check.offer(row));
                progress.update(
                    file.position(), () -> Console.count(writer.getPendingNumDocs(), "row"));
              });
      checkFields(rows);
      progress.update(file.position(), () -> "checking the metric");
      checks.forEach(AxiomCheck::run);
      writer.setLiveCommitData(schema(rows, readers).commitData().entrySet());
      progress.update(file.position(), () -> "building the index");
      writer.forceMerge(1);
      writer.commit();
      return new Counts(count, rows.skipped());
    }
  }

  private static Schema schema(RowReader rows, List<FieldReader<?>> readers) {
    Map<String, Schema.Origin> origins = new LinkedHashMap<>();
    for (FieldReader<?> reader : readers) {
      FieldSpec field = reader.spec();
      origins.put(field.name(), new Schema.Origin(field.columns(), reader.conventions()));
    }
    return new Schema(rows.columns(), rows.decimalMark(), origins);
  }

  private static IndexWriterConfig config(Analyzer analyzer, Set<String> analysed) {
    long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
    // It merges only neighbours, so rows keep their order.
    var merges = new LogDocMergePolicy();
    // Were flushes compound and merges not, a lone segment would be rewritten, sprawl and all.
    merges.setNoCFSRatio(0);
    return new IndexWriterConfig(analyzer)
        .setCodec(new MetricCodec().withFuzzyFields(analysed.toArray(String[]::new)))
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setCommitOnClose(false)
        .setMergePolicy(merges)
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB((double) Math.min(MAX_BUFFER_MEGABYTES, heapMegabytes / 4));
  }

  private Document document(Row row, List<FieldReader<?>> readers, Set<String> analysed) {
    var document = new Document();
    // Lucene wants a field indexed alike wherever it occurs, so a cell with no value is left out.
    Set<String> valueless = new HashSet<>();
    for (FieldReader<?> reader : readers) {
      if (!addValues(document, row, reader)) {
        valueless.add(reader.spec().name());
      }
    }
    row.cells()
        .forEach(
            (name, cell) -> {
              List<String> terms = terms(name, cell, readers);
              // Nor is a vector from a file of vectors stored: its text would be most of the index.
              if (!terms.isEmpty() && !valueless.contains(name) && cell.numbers() == null) {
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

  /** Returns whether the row has any. */
  private <T> boolean addValues(Document document, Row row, FieldReader<T> reader) {
    FieldSpec field = reader.spec();
    if (!field.isColumn() && row.get(field.name()) != null) {
      throw UserError.usage("'%s' is a column already; give the field another name", field.name());
    }
    try {
      List<T> values = reader.values(row);
      for (T value : values) {
        document.add(new MetricField(field.name(), reader.metric(), value, layout));
        fieldsWithValues.add(field.name());
      }
      return !values.isEmpty();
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
