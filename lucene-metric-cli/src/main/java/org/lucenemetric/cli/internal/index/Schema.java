package org.lucenemetric.cli.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.cli.internal.input.Decimals;

/**
 * What the tool keeps in an index's commit, beyond what Lucene knows, and how it names terms.
 *
 * @param columns the stored fields in the order of the file; none in another program's index
 */
record Schema(List<String> columns, Decimals.Mark decimalMark) {
  /** Ends the name of the field that has the exact values of an analysed column. */
  static final String EXACT_SUFFIX = ".exact";

  private static final String COLUMN_KEY = "lucene-metric.column.";
  private static final String DECIMAL_KEY = "lucene-metric.decimal";

  static Schema read(Map<String, String> commitData) {
    List<String> columns = new ArrayList<>();
    while (commitData.containsKey(COLUMN_KEY + columns.size())) {
      columns.add(commitData.get(COLUMN_KEY + columns.size()));
    }
    return new Schema(
        columns, Decimals.Mark.valueOf(commitData.getOrDefault(DECIMAL_KEY, "UNKNOWN")));
  }

  Map<String, String> commitData() {
    Map<String, String> data = new HashMap<>(Map.of(DECIMAL_KEY, decimalMark.name()));
    for (int i = 0; i < columns.size(); i++) {
      data.put(COLUMN_KEY + i, columns.get(i));
    }
    return data;
  }

  /** Returns the term for an exact value: the value itself, or a digest if it is too long. */
  static BytesRef exactTerm(String value) {
    var term = new BytesRef(value);
    return term.length <= IndexWriter.MAX_TERM_LENGTH
        ? term
        : new BytesRef("\0" + UUID.nameUUIDFromBytes(value.getBytes(UTF_8)));
  }
}
