package org.lucenemetric.cli.internal;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares the names of columns and fields as people do: letter case and spaces do not count. */
public final class Names {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

  private Names() {}

  /** Returns a string that is the same for all spellings of a name. */
  public static String key(String name) {
    String normal = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SPACES.matcher(normal).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the one among the names that is meant, preferring the very same spelling. */
  public static Optional<String> find(String meant, Collection<String> names) {
    String key = key(meant);
    return names.contains(meant)
        ? Optional.of(meant)
        : names.stream().filter(name -> key(name).equals(key)).findFirst();
  }
}
