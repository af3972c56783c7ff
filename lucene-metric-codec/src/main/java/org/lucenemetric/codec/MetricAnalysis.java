package org.lucenemetric.codec;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.analysis.TrigramTokenizer;
import org.lucenemetric.metric.internal.analysis.WordRunFilter;
import org.lucenemetric.metric.internal.bits.TokenSetMetric;
import org.lucenemetric.metric.internal.text.StringMetric;

/**
 * Turns texts into a metric's values through an {@link Analyzer}, for a field and for its queries.
 *
 * <pre>{@code
 * var firms = new MetricAnalysis<>("name", Metrics.levenshtein(), analyzer);
 * doc.add(firms.field("Quillon Ltd"));
 * new MetricKnnQuery(firms.name(), firms.metric(), firms.value("Quillon Limited"), 10);
 * }</pre>
 *
 * <p>For {@code jaccard} and {@code jaccard:hashed} the tokens are the set. For any other metric
 * they are joined by spaces, in the order of the stream, and parsed as its text. A text with no
 * tokens gives the empty set or the empty text. Searches are exact on these values.
 *
 * <p>As with a text field, the index does not record the analyzer: use the same one for queries,
 * and index again if it changes. Instances are thread-safe, and do not close their analyzer.
 *
 * @param <T> the type of the values
 */
public final class MetricAnalysis<T> {
  private final String name;
  private final Metric<T> metric;
  private final Analyzer analyzer;

  /**
   * Creates the analysis of the named field.
   *
   * @throws IllegalArgumentException if the metric is a built-in one over numbers or bits
   */
  public MetricAnalysis(String name, Metric<T> metric, Analyzer analyzer) {
    this.name = Objects.requireNonNull(name, "name");
    this.metric = Objects.requireNonNull(metric, "metric");
    this.analyzer = Objects.requireNonNull(analyzer, "analyzer");
    if (metric instanceof BuiltInMetric
        && !(metric instanceof StringMetric || metric instanceof TokenSetMetric)) {
      throw new IllegalArgumentException(
          "metric '"
              + metric.name()
              + "' takes no analyzer, as it compares neither texts nor sets of tokens");
    }
  }

  /**
   * Returns a new analyzer that cuts trigrams as PostgreSQL does, for {@link Metrics#jaccard}. Each
   * run of letters and digits is put in lower case, with two spaces before it and one after.
   */
  public static Analyzer trigrams() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String fieldName) {
        return new TokenStreamComponents(new TrigramTokenizer());
      }
    };
  }

  /**
   * Returns a new analyzer that gives each run of so many words as a token, for {@link
   * Metrics#jaccardHashed}. Words are those of {@link StandardTokenizer}, in lower case. A text
   * with fewer words gives one token of them all.
   *
   * @param words at least 1; 3 is usual for near-duplicate documents
   */
  public static Analyzer shingles(int words) {
    if (words < 1) {
      throw new IllegalArgumentException("words must be at least 1, but got " + words);
    }
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String fieldName) {
        Tokenizer source = new StandardTokenizer();
        return new TokenStreamComponents(
            source, new WordRunFilter(new LowerCaseFilter(source), words));
      }
    };
  }

  /** Returns the name of the field. */
  public String name() {
    return name;
  }

  /** Returns the metric of the field. */
  public Metric<T> metric() {
    return metric;
  }

  /**
   * Returns a field that holds the {@link #value} of a text.
   *
   * @throws IllegalArgumentException if that value is not valid for the metric, or is too long
   */
  public MetricField field(String text) {
    return new MetricField(name, metric, value(text));
  }

  /**
   * Returns the value that stands for a text.
   *
   * @throws IllegalArgumentException if the tokens are not text, or the metric cannot parse them
   */
  @SuppressWarnings("unchecked") // a TokenSetMetric's T is Set<String>
  public T value(String text) {
    List<String> tokens = tokens(text);
    return metric instanceof TokenSetMetric
        ? (T) Set.copyOf(tokens)
        : metric.parse(String.join(" ", tokens));
  }

  /** Reads the terms' bytes, as an index does: MinHash's chars, for one, are not valid UTF-16. */
  private List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    try (TokenStream stream = analyzer.tokenStream(name, text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        BytesRef bytes = term.getBytesRef();
        tokens.add(
            utf8.decode(ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length)).toString());
      }
      stream.end();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "field '" + name + "': the analyzer gave a binary token, where text is needed", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tokens;
  }
}
