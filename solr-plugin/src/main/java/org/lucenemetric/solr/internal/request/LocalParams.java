package org.lucenemetric.solr.internal.request;

import java.util.List;
import java.util.Map;
import org.apache.solr.common.params.SolrParams;
import org.jspecify.annotations.Nullable;

/** Reads local parameters, with errors that name the parameter. */
public record LocalParams(SolrParams params) {

  /** Returns every value of a parameter. */
  public List<String> all(String name) {
    String[] values = params.getParams(name);
    return values == null ? List.of() : List.of(values);
  }

  /** Returns the value of a parameter that may not be repeated, or null. */
  public @Nullable String one(String name) {
    if (all(name).size() > 1) {
      throw new IllegalArgumentException(name + " is given more than once");
    }
    return params.get(name);
  }

  /** Returns the value of a switch, which is off unless given. */
  public boolean isOn(String name) {
    String text = one(name);
    if (text != null && !text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(name + " must be true or false, but is '" + text + "'");
    }
    return "true".equals(text);
  }

  /** Refuses {@code topk} for {@code topK}. Other unknown names may be meant for Solr. */
  public void checkSpelling(String... names) {
    for (Map.Entry<String, String[]> given : params) {
      for (String name : names) {
        if (name.equalsIgnoreCase(given.getKey()) && !name.equals(given.getKey())) {
          throw new IllegalArgumentException("write " + name + ", not " + given.getKey());
        }
      }
    }
  }

  /** Returns the value of a numeric parameter that may not be repeated, or null. */
  public @Nullable Double number(String name) {
    String text = one(name);
    return text == null ? null : number(name, text);
  }

  /** Parses a number. */
  public static double number(String name, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(name + " must be a number, but is '" + text + "'", e);
    }
  }

  /** Parses several numbers. */
  public static double[] numbers(String name, List<String> texts) {
    return texts.stream().mapToDouble(text -> number(name, text)).toArray();
  }

  /** Parses a positive integer. */
  public static int count(String name, String text) {
    long count = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : 0;
    if (count < 1 || count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          name + " must be from 1 to " + Integer.MAX_VALUE + ", but is '" + text + "'");
    }
    return (int) count;
  }
}
