package org.lucenemetric.metric.internal;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/** A metric whose kernel is its definition, so that searches cannot disagree with it. */
public abstract class BuiltInMetric<T> implements Metric<T>, EncodedMetric {
  /** Lucene's limit on a sorted doc value, less the four bytes that tag it with its metric. */
  public static final int MAX_BYTES = 32_762;

  /** What a kernel returns once it knows that the distance is above the limit. */
  public static final double BEYOND = Double.POSITIVE_INFINITY;

  private final String name;

  /** Creates a metric that equals any other built-in one of the same name. */
  protected BuiltInMetric(String name) {
    this.name = name;
  }

  /** Returns the name of a family's member, after checking the argument. */
  protected static String memberName(String family, String parameter, int argument, int max) {
    if (argument < 1 || argument > max) {
      throw new IllegalArgumentException(
          family + ": " + parameter + " must be from 1 to " + max + ", but got " + argument);
    }
    return family + ":" + argument;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final double distance(T a, T b) {
    return distance(a, b, Double.POSITIVE_INFINITY);
  }

  @Override
  public final double distance(T a, T b, double limit) {
    byte[] from = encode(a);
    byte[] to = encode(b);
    return kernel(from, 0, from.length).distance(to, 0, to.length, limit);
  }

  @Override
  public final T parse(String text) {
    T value;
    try {
      value = read(text);
    } catch (IllegalArgumentException e) {
      throw Text.unreadable(name, text, e);
    }
    encode(value); // refuses now what indexing would refuse later
    return value;
  }

  /** Reads the syntax of a value; {@link #encode} checks the rest. */
  protected abstract T read(String text);

  @Override
  public double absoluteError() {
    return 0;
  }

  /** Returns the exception for a bad value, with this metric named in it. */
  protected final IllegalArgumentException invalid(String why) {
    return new IllegalArgumentException(name + ": " + why);
  }

  /** Refuses an encoding too long for an index. */
  protected final void checkSize(long bytes) {
    checkSize(bytes, "");
  }

  /** As {@link #checkSize(long)}, with advice at the end of the message. */
  protected final void checkSize(long bytes, String advice) {
    if (bytes > MAX_BYTES) {
      throw invalid(
          "a value may take at most " + MAX_BYTES + " bytes, but this takes " + bytes + advice);
    }
  }

  /** Refuses a similarity that is not from {@code least} to 1. */
  protected final void checkSimilarity(double similarity, int least) {
    if (!(similarity >= least && similarity <= 1)) {
      throw invalid("similarity must be from " + least + " to 1, but got " + similarity);
    }
  }

  /** Refuses half a surrogate pair, which UTF-8 cannot hold. */
  protected final void checkSurrogates(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        if (Character.isBmpCodePoint(text.codePointAt(i))) {
          throw invalid("unpaired surrogate at index " + i + " of " + Text.quote(text));
        }
        i++;
      }
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BuiltInMetric<?> metric && name.equals(metric.name);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  @Override
  public final String toString() {
    return name;
  }
}
