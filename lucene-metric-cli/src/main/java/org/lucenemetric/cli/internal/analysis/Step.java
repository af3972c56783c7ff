package org.lucenemetric.cli.internal.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.lucenemetric.cli.internal.Names;

/**
 * One step of a chain such as {@code standard,lowercase,stop(ltd,limited),length(min=2,max=30)}.
 *
 * @param words the arguments that have no name
 */
record Step(String name, Map<String, String> arguments, List<String> words) {
  private static final String QUOTED = "'[^']*+'|\"[^\"]*+\"";
  private static final Pattern STEP =
      Pattern.compile("\\G\\s*+(\\w++)\\s*+(?:\\(((?:" + QUOTED + "|[^()'\"]++)*+)\\))?\\s*+[,|]?");
  private static final Pattern ARGUMENT =
      Pattern.compile(
          "\\G\\s*+(?:(\\w++)\\s*+=\\s*+)?(?:(" + QUOTED + ")\\s*+|([^,'\"]++))(?:,|\\z)");

  /**
   * Reads a chain.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  static List<Step> parse(String chain) {
    List<Step> steps = new ArrayList<>();
    for (MatchResult step : all(STEP, chain)) {
      Map<String, String> arguments = new HashMap<>();
      List<String> words = new ArrayList<>();
      for (MatchResult argument : all(ARGUMENT, Objects.toString(step.group(2), ""))) {
        String quoted = argument.group(2);
        String value =
            quoted == null ? argument.group(3).strip() : quoted.substring(1, quoted.length() - 1);
        if (argument.group(1) == null) {
          words.add(value);
        } else {
          arguments.put(argument.group(1), value);
        }
      }
      steps.add(new Step(step.group(1), arguments, words));
    }
    if (steps.isEmpty()) {
      throw new IllegalArgumentException("the chain is empty");
    }
    return steps;
  }

  private static List<MatchResult> all(Pattern part, String text) {
    List<MatchResult> parts = part.matcher(text).results().toList();
    String rest = text.substring(parts.isEmpty() ? 0 : parts.get(parts.size() - 1).end());
    if (!rest.isBlank()) {
      throw new IllegalArgumentException(
          "cannot read '%s'; a chain is written like standard,lowercase,stop(ltd,limited),length(min=2,max=30)"
              .formatted(rest));
    }
    return parts;
  }

  /** Tells whether this step has one of some names, in any letter case. */
  boolean isOneOf(Collection<String> names) {
    return Names.find(name, names).isPresent();
  }
}
