package org.lucenemetric.solr.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.search.Clause;

/**
 * The arguments of {@code metricdist} and {@code metricvalue}: a field, a value, and perhaps {@code
 * dotProduct}.
 */
public record FunctionCall(String function, String field, String value, boolean isDotProduct) {
  /** Reads the arguments of the named function. */
  public static FunctionCall parse(String function, FunctionQParser parser) throws SyntaxError {
    String field = parser.parseId();
    // The commas of an unquoted vector or place split it into arguments.
    List<String> parts = new ArrayList<>();
    do {
      String part = parser.parseArg();
      if (part == null) {
        throw BadRequest.of(
            field, "the value is missing, as in " + function + "(" + field + ",'VALUE')");
      }
      parts.add(part);
    } while (!parser.argWasQuoted() && parser.hasMoreArguments());
    if (parser.hasMoreArguments()) {
      parts.add(parser.parseArg());
      if (!Clause.DOT_PRODUCT.equals(parts.get(parts.size() - 1))) {
        throw BadRequest.of(field, "only dotProduct may follow the value in " + function);
      }
    }
    boolean isDotProduct =
        parts.size() > 1 && parts.get(parts.size() - 1).equals(Clause.DOT_PRODUCT);
    String value = String.join(",", isDotProduct ? parts.subList(0, parts.size() - 1) : parts);
    return new FunctionCall(function, field, value, isDotProduct);
  }

  @Override
  public String toString() {
    return function + "(" + field + ",'" + value + (isDotProduct ? "',dotProduct)" : "')");
  }
}
