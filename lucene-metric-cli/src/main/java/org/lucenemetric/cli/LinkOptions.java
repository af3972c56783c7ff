package org.lucenemetric.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.Closeness;
import org.lucenemetric.cli.internal.index.IndexedField;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.link.OneField;
import org.lucenemetric.cli.internal.link.SeveralFields;
import org.lucenemetric.search.LinkField;
import picocli.CommandLine.Option;

/** The fields by which {@code match} and {@code duplicates} link rows. */
final class LinkOptions {
  private static final Pattern SUFFIX = Pattern.compile("(?s)(.+)([\\^~])([^\\^~]*)");

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description =
          "The metric field, if the index has several. Repeat it to link by the mean similarity of"
              + " the fields that both rows have. NAME^2 weighs a field twice, and NAME~1 demands"
              + " values at most 1 apart.")
  List<String> fields = new ArrayList<>();

  /** Returns the linker that these options and those for hits ask for, over the index or a view. */
  Linker linker(OpenIndex index, IndexReader reader, RadiusOptions near, @Nullable Query filter)
      throws IOException {
    if (fields.isEmpty()) {
      IndexedField<?> only = index.field(null);
      return new OneField<>(reader, only, near.closeness(only.metric()), filter);
    }
    Closeness closeness = near.closeness();
    try {
      List<LinkField> parts = new ArrayList<>();
      List<IndexedField<?>> chosen = new ArrayList<>();
      for (String field : fields) {
        LinkField part = parse(field, index, closeness.radius().orElse(Double.POSITIVE_INFINITY));
        parts.add(part);
        chosen.add(new IndexedField<>(index, part.name(), part.metric()));
      }
      double limit = parts.get(0).maxDistance();
      if (parts.size() == 1 && Double.isInfinite(limit)) {
        return new OneField<>(reader, chosen.get(0), near.closeness(parts.get(0).metric()), filter);
      } else if (parts.size() == 1 && closeness.minSimilarity().isEmpty()) {
        var within = new Closeness(OptionalDouble.of(limit), OptionalDouble.empty());
        return new OneField<>(reader, chosen.get(0), within, filter);
      }
      checkSimilarities(chosen, parts);
      return new SeveralFields(reader, chosen, parts, closeness.minSimilarity(), filter);
    } catch (IllegalArgumentException e) {
      throw UserError.usage("%s", UserError.reason(e));
    }
  }

  private static void checkSimilarities(List<IndexedField<?>> fields, List<LinkField> parts) {
    for (int i = 0; i < parts.size(); i++) {
      LinkField part = parts.get(i);
      if (Double.isInfinite(part.maxDistance()) && !fields.get(i).hasSimilarity()) {
        throw UserError.usage(
            "%s has no similarity, so it needs a greatest distance, as in --field '%s~100'",
            part.metric().name(), part.name());
      }
    }
  }

  /** Reads {@code NAME^WEIGHT~DISTANCE}. A field's own name may have those signs too. */
  private static LinkField parse(String text, OpenIndex index, double radius) throws IOException {
    Matcher suffix = SUFFIX.matcher(text);
    if (!suffix.matches() || Names.find(text, index.metricFields()).isPresent()) {
      IndexedField<?> field = index.field(text);
      return new LinkField(field.name(), field.metric()).withMaxDistance(radius);
    }
    LinkField field = parse(suffix.group(1), index, radius);
    try {
      double number = new BigDecimal(suffix.group(3).strip()).doubleValue();
      return suffix.group(2).equals("^") ? field.withWeight(number) : field.withMaxDistance(number);
    } catch (NumberFormatException e) {
      throw UserError.usage(
          "--field '%s' needs a number after %s, such as 2 or 0.5", text, suffix.group(2));
    }
  }
}
