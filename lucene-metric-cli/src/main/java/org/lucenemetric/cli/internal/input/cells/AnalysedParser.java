package org.lucenemetric.cli.internal.input.cells;

import org.lucenemetric.cli.internal.analysis.Chain;
import org.lucenemetric.metric.Metric;

/**
 * Reads a cell as plain text, and has an analyzer make the value.
 *
 * @param <T> the type of the values
 */
final class AnalysedParser<T> extends ValueParser<T> {
  private final Chain chain;

  AnalysedParser(Metric<T> metric, Chain chain) {
    super(metric);
    this.chain = chain;
  }

  @Override
  public Conventions decided() {
    return Conventions.of(chain);
  }

  @Override
  public T parse(String text) {
    T value = chain.value(metric, text);
    try {
      metric.encode(value);
    } catch (IllegalArgumentException tooLarge) {
      throw new IllegalArgumentException(
          tooLarge.getMessage() + "; the preset minhash takes texts of any length", tooLarge);
    }
    return value;
  }
}
