package org.lucenemetric.sprawl.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.table.Table;

/** The parameters in a layout's name: {@code layout:key=value,key=value}. */
final class Parameters {
  private final String name;
  private final Map<String, String> unread = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  Parameters(String name) {
    this.name = name;
    int colon = name.indexOf(':');
    if (colon < 0) {
      return;
    }
    for (String pair : name.substring(colon + 1).split(",", -1)) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw failure("a parameter must have the form key=value, but got '" + pair + "'");
      }
      String key = pair.substring(0, equals);
      if (unread.put(key, pair.substring(equals + 1)) != null) {
        throw failure(key + " is given twice");
      }
    }
  }

  int integer(String key, int fallback, int min, int max) {
    String text = read(key);
    if (text == null) {
      return fallback;
    }
    if (text.matches("[0-9]{1,9}")) {
      int value = Integer.parseInt(text);
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw outOfRange(key, "a whole number from " + min + " to " + max, text);
  }

  double decimal(String key, double fallback, double min, double max) {
    String text = read(key);
    if (text == null) {
      return fallback;
    }
    if (text.matches("[0-9]*\\.?[0-9]+")) {
      double value = Double.parseDouble(text);
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw outOfRange(key, "a number from " + min + " to " + max, text);
  }

  /** Returns one of the choices, by default the first. */
  String choice(String key, String... choices) {
    String text = read(key);
    if (text != null && !List.of(choices).contains(text)) {
      throw outOfRange(key, "one of " + List.of(choices), text);
    }
    return text == null ? choices[0] : text;
  }

  /** Returns the most points in a leaf. */
  int bucket(int fallback) {
    return integer("bucket", fallback, 1, Table.MAX_BUCKET_SIZE);
  }

  /** Returns the most children of a node. */
  int arity(int fallback) {
    return integer("arity", fallback, 2, 64);
  }

  /** Fails if the name has a parameter that its layout did not ask for. */
  void checkAllRead() {
    if (!unread.isEmpty()) {
      String key = unread.keySet().iterator().next();
      throw failure("unknown parameter '" + key + "'; use one of " + known);
    }
  }

  private @Nullable String read(String key) {
    known.add(key);
    return unread.remove(key);
  }

  private IllegalArgumentException outOfRange(String key, String range, String text) {
    return failure(key + " must be " + range + ", but is '" + text + "'");
  }

  private IllegalArgumentException failure(String why) {
    return new IllegalArgumentException("layout '" + name + "': " + why);
  }
}
