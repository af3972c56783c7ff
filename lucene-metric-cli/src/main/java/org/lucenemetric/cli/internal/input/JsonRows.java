package org.lucenemetric.cli.internal.input;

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

  private final Lines lines;
  private final Columns columns;

  /** The parser of a file whose objects do not keep to a line each. */
  private final @Nullable JsonParser whole;

  JsonRows(Lines lines, Columns columns, String firstLine) throws IOException {
    this.lines = lines;
    this.columns = columns;
    boolean spansLines = firstLine.startsWith("[") || firstLine.equals("{");
    whole = spansLines ? JSON.createParser(lines.rest()) : null;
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
          throw new BadRow(lines.file(), lines.number(), "a line must hold one JSON object");
        }
      } catch (JsonProcessingException e) {
        String key = parser.currentName();
        throw key == null
            ? new BadRow(lines.file(), lines.number(), describe(e))
            : row.fault(key, describe(e));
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
      if (token != JsonToken.START_OBJECT) {
        throw UserError.failure(
            "%s, line %d: a row must be a JSON object; for one value a line, give --input-format lines",
            lines.file(), lines.number());
      }
      var row = new Row(lines.file(), lines.number(), columns);
      readObject(parser, "", row);
      return row;
    } catch (JsonProcessingException e) {
      throw UserError.failure("%s, line %d: %s", lines.file(), lines.number(), describe(e));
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
    var text = new StringWriter();
    var shape = Cell.Shape.LIST;
    try (JsonGenerator list = JSON.createGenerator(text)) {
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
    return new Cell(text.toString(), items, shape);
  }

  private static String copy(JsonParser parser) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator generator = JSON.createGenerator(text)) {
      generator.copyCurrentStructure(parser);
    }
    return text.toString();
  }
}
