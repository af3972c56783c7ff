package org.lucenemetric.cli.internal.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;

/** An index to read, whether this tool wrote it or another program did. For one thread. */
public final class OpenIndex implements Closeable {
  private static final int DOCUMENTS_TO_LEARN_COLUMNS_FROM = 1_000;

  private final Directory directory;
  private final DirectoryReader reader;
  private final StoredFields storedFields;
  private final Schema schema;
  private final List<String> columns;

  /** Takes over a directory that holds an index. */
  public OpenIndex(Directory directory) throws IOException {
    this.directory = directory;
    reader = DirectoryReader.open(directory);
    storedFields = reader.storedFields();
    schema = Schema.read(reader.getIndexCommit().getUserData());
    columns = schema.columns().isEmpty() ? storedNames(reader) : schema.columns();
  }

  /** Opens the index in a folder, and creates nothing if there is none. */
  public static OpenIndex open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      Directory directory = new IndexFiles(path);
      if (DirectoryReader.indexExists(directory)) {
        return new OpenIndex(directory);
      }
      directory.close();
    }
    throw UserError.failure("there is no index in %s; 'lucene-metric index' makes one", path);
  }

  private static List<String> storedNames(DirectoryReader reader) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    StoredFields stored = reader.storedFields();
    int step = Math.max(1, reader.maxDoc() / DOCUMENTS_TO_LEARN_COLUMNS_FROM);
    for (long doc = 0; doc < reader.maxDoc(); doc += step) {
      stored.document((int) doc).forEach(field -> names.add(field.name()));
    }
    return List.copyOf(names);
  }

  /** Returns the reader, which closes with this index. */
  public DirectoryReader reader() {
    return reader;
  }

  /** Returns the names of the metric fields. */
  public List<String> metricFields() throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      for (FieldInfo field : leaf.reader().getFieldInfos()) {
        if (SprawlInfo.of(leaf.reader(), field.name) != null) {
          names.add(field.name);
        }
      }
    }
    return List.copyOf(names);
  }

  /** Returns the metric field that a user means; null means the only one. */
  public String metricField(@Nullable String meant) throws IOException {
    List<String> fields = metricFields();
    String choice = String.join(", ", fields);
    if (fields.isEmpty()) {
      throw UserError.failure("the index has no metric field");
    }
    if (meant == null && fields.size() > 1) {
      throw UserError.usage("the index has several metric fields; give --field one of: %s", choice);
    }
    return meant == null
        ? fields.get(0)
        : Names.find(meant, fields)
            .orElseThrow(
                () -> UserError.usage("'%s' is no metric field; the index has: %s", meant, choice));
  }

  /** Returns a field's metric. */
  public Metric<?> metric(String field) throws IOException {
    return Objects.requireNonNull(MetricField.metricOf(reader, field));
  }

  /** Returns the metric field that a user means; null means the only one. */
  public IndexedField<?> field(@Nullable String meant) throws IOException {
    String name = metricField(meant);
    return new IndexedField<>(this, name, metric(name));
  }

  /** Returns the columns that a field's values were made from. */
  public List<String> columnsOf(String field) {
    return schema.origin(field).columns();
  }

  /** Returns how a field's values were written in the file that was indexed. */
  public Conventions conventions(String field) {
    return schema.origin(field).conventions();
  }

  /** Returns the names of the stored columns. */
  public List<String> columns() {
    return columns;
  }

  /** Reads a query in Lucene's syntax over this index's columns, and tells what may surprise. */
  public Query parse(String query, Consumer<String> notes) {
    return FilterParser.parse(query, reader, schema.decimalMark(), notes);
  }

  /** As the other {@code parse}, for an option other than the {@code --filter} that errors name. */
  public Query parse(String option, String query, Consumer<String> notes) {
    try {
      return parse(query, notes);
    } catch (UserError e) {
      throw UserError.usage("%s", UserError.reason(e).replace("--filter", option));
    }
  }

  /** Returns the documents that a query matches. */
  public BitSet matching(Query query) throws IOException {
    BitSet docs = new BitSet();
    Hit.all(new IndexSearcher(reader), query, DoubleValuesSource.constant(0))
        .forEach(hit -> docs.set(hit.doc()));
    return docs;
  }

  /** Returns the headings for {@link #cells}, each with a prefix to tell two rows apart. */
  public List<Heading> headings(String prefix) {
    return Heading.ofRow(prefix, columns);
  }

  /** Returns a document's number as a row, counting from 1, and its stored columns. */
  public List<@Nullable Object> cells(int doc) throws IOException {
    Map<String, String> stored = new HashMap<>();
    for (IndexableField field : storedFields.document(doc)) {
      if (field.stringValue() != null) {
        stored.merge(field.name(), field.stringValue(), (first, next) -> first + ", " + next);
      }
    }
    List<@Nullable Object> cells = new ArrayList<>(List.of(doc + 1));
    columns.forEach(column -> cells.add(stored.get(column)));
    return cells;
  }

  /** Returns the items of a document's lists in some columns, and then those cells whole. */
  List<String> items(int doc, List<String> wanted) throws IOException {
    List<String> items = new ArrayList<>();
    for (IndexableField field : storedFields.document(doc)) {
      if (Names.find(field.name(), wanted).isPresent()) {
        items.add(field.stringValue());
        items.addAll(0, Cell.itemsOf(field.stringValue()));
      }
    }
    return items;
  }

  /** Returns the column that a user means among those that were indexed by their words. */
  public String textColumn(@Nullable String meant) {
    List<String> texts = new ArrayList<>();
    for (FieldInfo field : FieldInfos.getMergedFieldInfos(reader)) {
      if (field.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS) > 0) {
        texts.add(field.name);
      }
    }
    if (texts.isEmpty()) {
      throw UserError.failure("the index has no column of words; index one with --text COLUMN");
    }
    if (meant == null && texts.size() == 1) {
      return texts.get(0);
    }
    return Optional.ofNullable(meant)
        .flatMap(name -> Names.find(name, texts))
        .orElseThrow(
            () ->
                UserError.usage(
                    "give --field one of the columns of words: %s", String.join(", ", texts)));
  }

  /** Returns what is known of the decimal mark in the cells. */
  Decimals.Mark decimalMark() {
    return schema.decimalMark();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
