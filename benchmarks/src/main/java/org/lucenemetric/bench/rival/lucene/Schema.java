package org.lucenemetric.bench.rival.lucene;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexableField;

/**
 * How values become the fields of an index.
 *
 * @param name says what kind of index that is
 * @param <T> the type of the values
 */
public record Schema<T>(
    String name, Supplier<Codec> codec, Function<T, List<IndexableField>> fields) {

  /** Returns the schema of one field under the stock codec. */
  public static <T> Schema<T> of(String name, Function<T, IndexableField> field) {
    return new Schema<>(name, Codec::getDefault, value -> List.of(field.apply(value)));
  }
}
