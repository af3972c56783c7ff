package org.lucenemetric.cli.internal.input.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.bytes.Text;
import org.lucenemetric.cli.internal.input.cells.BadRow;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/**
 * The rows of a JSON Lines file, or of one JSON array of objects. The keys of nested objects are
 * joined by dots, as in {@code address.town}.
 */
final class JsonRows implements RowSource {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final Text text;
  private final Lines lines;
  private final Columns columns;

  /** The parser of a file whose objects do not keep to a line each. */
  private final @Nullable JsonParser whole;

  /** Opens a text, given the start of its first line. */
  JsonRows(Text text, String start, Columns columns) throws IOException {
    if (start.isEmpty() && text.isAtEnd()) {
      throw UserError.failure("%s is empty", text.file());
    }
    this.text = text;
    this.lines = new Lines(text);
    this.columns = columns;
    boolean spansLines = start.startsWith("[") || start.equals("{");
    whole = spansLines ? JSON.createParser(text) : null;
  }

  @Override
  public @Nullable Row next() throws IOException {
    return whole == null ? nextLine() : nextObject(whole);
  }

  private @Nullable Row nextLine() throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    var row = new Row(lines.file(), lines.number(), columns);
    try (JsonParser parser = JSON.createParser(line.replaceFirst("^\uFEFF", ""))) {
      try {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_OBJECT) {
          readObject(parser, "", row);
          token = parser.nextToken();
        }
        if (token != null) {
          throw row.fault("a line must hold one JSON object");
        }
      } catch (JsonProcessingException e) {
        String key = parser.currentName();
        throw key == null ? row.fault(describe(e)) : row.fault(key, describe(e));
      }
    }
    return row;
  }

  /** No fault can be skipped here, as there is no telling where the next row starts. */
  private @Nullable Row nextObject(JsonParser parser) throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      long line = parser.currentTokenLocation().getLineNr();
      if (token != JsonToken.START_OBJECT) {
        throw UserError.failure(
            "%s, line %d: a row must be a JSON object; for one value a line, give --input-format lines",
            text.file(), line);
      }
      text.startRow(line);
      var row = new Row(text.file(), line, columns);
      readObject(parser, "", row);
      return row;
    } catch (JsonProcessingException e) {
      throw UserError.failure(
          "%s, line %d: %s", text.file(), parser.currentLocation().getLineNr(), describe(e));
    } catch (BadRow e) {
      throw UserError.failure("%s", UserError.reason(e));
    }
  }

  private static String describe(JsonProcessingException e) {
    return "not valid JSON: " + e.getOriginalMessage().replaceFirst(" \\([^(]*\\[Source: .*", "");
  }

  private void readObject(JsonParser parser, String prefix, Row row) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String column = prefix + parser.currentName();
      switch (parser.nextToken()) {
        case START_OBJECT -> readObject(parser, column + ".", row);
        case START_ARRAY -> putList(row, column, readList(parser));
        case VALUE_NULL -> row.put(column, new Cell(""));
        default -> row.put(column, new Cell(Cell.clean(parser.getText())));
      }
    }
  }

  /** The two parts of a pair can be asked for by position, as in {@code point.1,point.0}. */
  private void putList(Row row, String column, Cell list) {
    row.put(column, list);
    for (int i = 0; i < Math.min(2, list.items().size()); i++) {
      String part = columns.nameOf(column + "." + i);
      if (columns.wanted().contains(part)) {
        row.put(part, new Cell(list.items().get(i)));
      }
    }
  }

  private static Cell readList(JsonParser parser) throws IOException {
    List<String> items = new ArrayList<>();
    var json = new StringWriter();
    var shape = Cell.Shape.LIST;
    try (JsonGenerator list = JSON.createGenerator(json)) {
      list.writeStartArray();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        JsonToken token = parser.currentToken();
        String item = token.isStructStart() ? copy(parser) : Cell.clean(parser.getText());
        if (token == JsonToken.VALUE_STRING) {
          list.writeString(item);
        } else {
          list.writeRawValue(item);
        }
        if (token.isStructStart()) {
          shape = Cell.Shape.LIST_OF_LISTS;
        }
        if (token != JsonToken.VALUE_NULL && !item.isEmpty()) {
          items.add(item);
        }
      }
    }
    return new Cell(json.toString(), items, shape, null);
  }

  private static String copy(JsonParser parser) throws IOException {
    var json = new StringWriter();
    try (JsonGenerator generator = JSON.createGenerator(json)) {
      generator.copyCurrentStructure(parser);
    }
    return json.toString();
  }
}
