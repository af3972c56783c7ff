package org.lucenemetric.search.internal.link;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The values that the sought record has in one field, ready to be compared with that field's column
 * in one segment. One thread only.
 */
final class Cell {
  final Rule.Field field;
  final Column column;

  /**
   * One of the values.
   *
   * @param bytes its encoding, without the tag
   * @param size its size, in the sense of {@link Similarity}
   * @param ord its ord in the column, or a negative number if the column lacks it
   * @param copies the number of the column's documents that have it
   */
  record Value(BytesRef bytes, int size, int ord, int copies, Kernel kernel) {}

  final Value[] values;

  /** The size of the largest value. All the values are searched by the radii for this size. */
  final int size;

  private final SortedSetDocValues stored;

  /** The signature of the value, if there is just one and the column has signatures. */
  private final long @Nullable [] row;

  /** The distance that goes with the last similarity that {@link #compare} returned. */
  double distance;

  long distanceCalls;

  /** Takes the record's one or more values, as doc values with their tags. */
  Cell(Column column, List<BytesRef> tagged) throws IOException {
    this.field = column.field;
    this.column = column;
    stored = column.values();
    values = new Value[tagged.size()];
    int largest = 0;
    for (int i = 0; i < values.length; i++) {
      BytesRef bytes = Column.untagged(tagged.get(i));
      int ord = (int) stored.lookupTerm(tagged.get(i));
      Kernel kernel = field.metric().kernel(bytes.bytes, bytes.offset, bytes.length);
      values[i] =
          new Value(bytes, field.similarity().size(bytes), ord, column.docCount(ord), kernel);
      largest = Math.max(largest, values[i].size);
    }
    size = largest;
    Signatures signatures = values.length == 1 ? column.signatures : null;
    row = signatures == null ? null : signatures.row(values[0].bytes);
  }

  /** Returns the radius that a search at a rung has. */
  double radius(int rung) {
    return Math.min(field.maxDistance(), field.similarity().radius(rung, size));
  }

  /**
   * Returns whether a search at a rung finds every document that has the field and can be linked.
   */
  boolean isLast(int rung) {
    return radius(rung) == field.maxDistance();
  }

  /**
   * Returns the greatest similarity in this field of a document that a search at a rung does not
   * find; negative infinity if no such document can be linked.
   */
  double beyond(int rung) {
    return isLast(rung)
        ? Double.NEGATIVE_INFINITY
        : field.similarity().beyond(rung, size, column.maxSize());
  }

  /** Returns an upper bound on what {@link #compare} would return, from the signatures alone. */
  double ceiling(int doc) {
    return row == null || column.signatures == null ? 1 : column.signatures.ceiling(row, doc);
  }

  /**
   * Returns the greatest similarity between one of these values and one of a document's, among the
   * pairs within the field's greatest distance. If that is less than {@code needed}, or there is no
   * such pair, it may return negative infinity.
   */
  double compare(int doc, double needed) throws IOException {
    Similarity similarity = field.similarity();
    double best = Double.NEGATIVE_INFINITY;
    for (int other = column.countOfValues(doc) - 1; other >= 0; other--) {
      int ord = column.ord(doc, other);
      for (Value own : values) {
        if (own.ord == ord) {
          distance = 0;
          return 1;
        }
        BytesRef value = Column.untagged(stored.lookupOrd(ord));
        int larger = Math.max(own.size, similarity.size(value));
        double limit = Math.min(field.maxDistance(), similarity.limit(needed, larger));
        double measured = own.kernel.distance(value.bytes, value.offset, value.length, limit);
        distanceCalls++;
        if (measured <= limit) {
          double alike = similarity.at(measured, larger);
          if (alike > best || (alike == best && measured < distance)) {
            best = alike;
            distance = measured;
          }
        }
      }
    }
    return best;
  }
}
