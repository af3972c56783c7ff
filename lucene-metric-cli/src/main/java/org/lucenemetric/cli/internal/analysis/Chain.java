package org.lucenemetric.cli.internal.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharFilterFactory;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.util.ClasspathResourceLoader;
import org.apache.lucene.util.ResourceLoader;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricAnalysis;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/**
 * What {@code --analyze} says of a field: Lucene's character filters, tokenizer and token filters
 * by name, and then perhaps a preset, which cuts up the words that those leave. Thread-safe.
 */
public final class Chain {
  private final String text;
  private final Map<String, String> files;
  private final @Nullable Preset preset;

  /** One or two. Each gets the tokens of the one before it, joined by spaces. */
  private final List<Analyzer> analyzers = new ArrayList<>();

  /**
   * Builds the analyzers.
   *
   * @param files the content of files that the chain names; any other is read now
   * @throws IllegalArgumentException if the chain is not valid
   */
  public Chain(String text, Map<String, String> files) throws IOException {
    this.text = text;
    this.files = new TreeMap<>(files);
    List<Step> steps = Step.parse(text);
    preset = Preset.of(steps.get(steps.size() - 1));
    List<Step> named = preset == null ? steps : steps.subList(0, steps.size() - 1);
    if (!named.isEmpty()) {
      analyzers.add(build(named));
    }
    if (preset != null) {
      analyzers.add(preset.analyzer());
    }
  }

  private Analyzer build(List<Step> steps) throws IOException {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder(new RememberedFiles());
    Queue<Step> rest = new ArrayDeque<>(steps);
    while (!rest.isEmpty() && rest.element().isOneOf(CharFilterFactory.availableCharFilters())) {
      builder.addCharFilter(rest.element().name(), arguments(rest.remove()));
    }
    if (!rest.isEmpty() && rest.element().isOneOf(TokenizerFactory.availableTokenizers())) {
      builder.withTokenizer(rest.element().name(), arguments(rest.remove()));
    } else {
      builder.withTokenizer("standard");
    }
    for (Step step : rest) {
      if (Preset.of(step) != null || !step.isOneOf(TokenFilterFactory.availableTokenFilters())) {
        throw new IllegalArgumentException(
            ("'%s' is no token filter. A chain has any character filters, then a tokenizer, then"
                    + " token filters such as lowercase, asciiFolding and stop, and last perhaps one of: %s")
                .formatted(step.name(), String.join(", ", Preset.NAMES)));
      }
      builder.addTokenFilter(step.name(), arguments(step));
    }
    return builder.build();
  }

  /** Lucene's filters take their words from a file, so those of a step become one. */
  private Map<String, String> arguments(Step step) {
    Map<String, String> arguments = new HashMap<>(step.arguments());
    if (!step.words().isEmpty()) {
      String content = String.join("\n", step.words());
      String name = "words-" + UUID.nameUUIDFromBytes(content.getBytes(UTF_8));
      files.put(name, content);
      arguments.merge("words", name, (file, own) -> file + "," + own);
    }
    return arguments;
  }

  /** Returns the chain as it was written. */
  public String text() {
    return text;
  }

  /** Returns the content of the files that the chain names, which an index must remember. */
  public Map<String, String> files() {
    return Collections.unmodifiableMap(files);
  }

  /**
   * Returns the name of the metric to index by, given the one that was asked for. Shingles are
   * hashed, as those of about 1,700 words would fill a value.
   *
   * @throws IllegalArgumentException if a preset's set is to be measured as something else
   */
  public String metricFor(String asked) {
    if (preset != null && !asked.matches("jaccard(:.*)?")) {
      throw new IllegalArgumentException(
          "a preset makes a set, so the field's metric must be jaccard, but is " + asked);
    }
    return preset == null || preset == Preset.TRIGRAMS ? asked : Metrics.jaccardHashed().name();
  }

  /** Returns the value that stands for a text. */
  public <T> T value(Metric<T> metric, String cell) {
    String words = cell;
    for (Analyzer earlier : analyzers.subList(0, analyzers.size() - 1)) {
      words = String.join(" ", Tokens.of(earlier, words));
    }
    return new MetricAnalysis<>("value", metric, analyzers.get(analyzers.size() - 1)).value(words);
  }

  /** Reads each file once, as text. */
  private final class RememberedFiles implements ResourceLoader {
    @Override
    public InputStream openResource(String name) throws IOException {
      if (!files.containsKey(name)) {
        try {
          files.put(name, Files.readString(Path.of(name)));
        } catch (CharacterCodingException e) {
          throw new IllegalArgumentException(name + " must be text in UTF-8", e);
        }
      }
      return new ByteArrayInputStream(Objects.requireNonNull(files.get(name)).getBytes(UTF_8));
    }

    @Override
    public <T> Class<? extends T> findClass(String name, Class<T> type) {
      return new ClasspathResourceLoader(Chain.class.getClassLoader()).findClass(name, type);
    }
  }
}
