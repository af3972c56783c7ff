package org.lucenemetric.cli.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.analysis.Chain;
import org.lucenemetric.cli.internal.input.cells.BitNotation;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;

/**
 * What the tool keeps in an index's commit, beyond what Lucene knows, and how it names terms. An
 * index of another program has none of it, and one of version 1.0.0 no origins.
 *
 * @param columns the stored fields in the order of the file
 * @param origins where each metric field's values came from
 */
record Schema(List<String> columns, Decimals.Mark decimalMark, Map<String, Origin> origins) {
  /** Ends the name of the field that has the exact values of an analysed column. */
  static final String EXACT_SUFFIX = ".exact";

  private static final String COLUMN_KEY = "lucene-metric.column.";
  private static final String DECIMAL_KEY = "lucene-metric.decimal";
  private static final String FIELD_KEY = "lucene-metric.field.";

  /** The columns that a field was made from, and how its values were written there. */
  record Origin(List<String> columns, Conventions conventions) {}

  static Schema read(Map<String, String> data) throws IOException {
    var mark = Decimals.Mark.valueOf(data.getOrDefault(DECIMAL_KEY, "UNKNOWN"));
    Map<String, Origin> origins = new HashMap<>();
    for (String field : readList(data, FIELD_KEY)) {
      String key = FIELD_KEY + origins.size();
      String bits = data.get(key + ".bits");
      var conventions =
          new Conventions(
              mark,
              bits == null ? null : BitNotation.valueOf(bits),
              data.get(key + ".separator"),
              readChain(data, key));
      origins.put(field, new Origin(readList(data, key + ".column."), conventions));
    }
    return new Schema(readList(data, COLUMN_KEY), mark, origins);
  }

  private static @Nullable Chain readChain(Map<String, String> data, String key)
      throws IOException {
    String text = data.get(key + ".analyze");
    Map<String, String> files = new HashMap<>();
    for (String name : readList(data, key + ".file.")) {
      files.put(name, Objects.requireNonNull(data.get(key + ".content." + name)));
    }
    return text == null ? null : new Chain(text, files);
  }

  private static void writeChain(Map<String, String> data, String key, Chain chain) {
    data.put(key + ".analyze", chain.text());
    writeList(data, key + ".file.", List.copyOf(chain.files().keySet()));
    chain.files().forEach((name, content) -> data.put(key + ".content." + name, content));
  }

  Map<String, String> commitData() {
    Map<String, String> data = new HashMap<>(Map.of(DECIMAL_KEY, decimalMark.name()));
    writeList(data, COLUMN_KEY, columns);
    int number = 0;
    for (Map.Entry<String, Origin> field : origins.entrySet()) {
      String key = FIELD_KEY + number++;
      data.put(key, field.getKey());
      writeList(data, key + ".column.", field.getValue().columns());
      Conventions written = field.getValue().conventions();
      Optional.ofNullable(written.bits()).ifPresent(bits -> data.put(key + ".bits", bits.name()));
      Optional.ofNullable(written.separator()).ifPresent(s -> data.put(key + ".separator", s));
      Optional.ofNullable(written.chain()).ifPresent(chain -> writeChain(data, key, chain));
    }
    return data;
  }

  /** With no record of a field, it is taken to be a column in the form of {@code Metric.parse}. */
  Origin origin(String field) {
    return origins.getOrDefault(
        field, new Origin(List.of(field), new Conventions(decimalMark, BitNotation.HEX, null)));
  }

  private static List<String> readList(Map<String, String> data, String key) {
    List<String> items = new ArrayList<>();
    while (data.containsKey(key + items.size())) {
      items.add(data.get(key + items.size()));
    }
    return items;
  }

  private static void writeList(Map<String, String> data, String key, List<String> items) {
    for (int i = 0; i < items.size(); i++) {
      data.put(key + i, items.get(i));
    }
  }

  /** Returns the term for an exact value: the value itself, or a digest if it is too long. */
  static BytesRef exactTerm(String value) {
    var term = new BytesRef(value);
    return term.length <= IndexWriter.MAX_TERM_LENGTH
        ? term
        : new BytesRef("\0" + UUID.nameUUIDFromBytes(value.getBytes(UTF_8)));
  }
}
