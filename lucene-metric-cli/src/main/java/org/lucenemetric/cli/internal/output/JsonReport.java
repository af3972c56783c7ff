package org.lucenemetric.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One JSON array, with an object on a line of its own for each row. */
final class JsonReport implements Report {
  private static final JsonFactory JSON = new JsonFactory();

  private final Writer out;
  private final List<Heading> headings;

  /** The positions of the headings, with those of one object together. */
  private final List<Integer> order;

  private boolean empty = true;

  JsonReport(Writer out, List<Heading> headings) {
    this.out = out;
    this.headings = headings;
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < headings.size(); i++) {
      String name = Objects.requireNonNullElse(headings.get(i).object(), headings.get(i).key());
      groups.computeIfAbsent(name, first -> new ArrayList<>()).add(i);
    }
    order = groups.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void add(List<? extends @Nullable Object> cells) throws IOException {
    var line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      json.writeStartObject();
      String open = null;
      for (int i : order) {
        Heading heading = headings.get(i);
        if (!Objects.equals(open, heading.object())) {
          if (open != null) {
            json.writeEndObject();
          }
          open = heading.object();
          if (open != null) {
            json.writeObjectFieldStart(open);
          }
        }
        json.writeFieldName(heading.key());
        write(json, cells.get(i));
      }
    } // Closing the generator ends the open objects.
    // JSON lets some control codes stand. They can only be in strings, where escapes are valid.
    out.write((empty ? "[\n  " : ",\n  ") + Escapes.visible(line.toString()));
    empty = false;
  }

  private static void write(JsonGenerator json, @Nullable Object cell) throws IOException {
    if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
      json.writeNumber(TsvReport.text(number));
    } else {
      json.writeString(cell == null ? null : cell.toString());
    }
  }

  @Override
  public void finish() throws IOException {
    out.write(empty ? "[]\n" : "\n]\n");
    out.flush();
  }
}
