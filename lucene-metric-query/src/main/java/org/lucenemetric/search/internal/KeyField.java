package org.lucenemetric.search.internal;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/**
 * One segment's part of a doc-values field by which documents are grouped, ordered or paired. Each
 * value is read as a long, its <i>key</i>: a number is its own key, and a term's key is its ord.
 * One thread only.
 */
public final class KeyField {
  private final LeafReader reader;
  private final String field;
  private final boolean hasTerms;
  private SortedSetDocValues terms = DocValues.emptySortedSet();
  private SortedNumericDocValues numbers = DocValues.emptySortedNumeric();
  private int lastDoc = Integer.MAX_VALUE;

  /**
   * Opens a field. If the segment does not have it, no document has a key.
   *
   * @param role what the field is for, as an error message should say
   * @throws IllegalArgumentException if it has neither sorted nor numeric doc values
   */
  public KeyField(LeafReader reader, String field, String role) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    this.reader = reader;
    this.field = field;
    this.hasTerms = info != null && hasTerms(info, role);
  }

  /** Returns whether a field has terms and not numbers, and refuses one that has neither. */
  static boolean hasTerms(FieldInfo info, String role) {
    DocValuesType type = info.getDocValuesType();
    return switch (type) {
      case SORTED, SORTED_SET -> true;
      case NUMERIC, SORTED_NUMERIC -> false;
      case NONE, BINARY ->
          throw new IllegalArgumentException(
              "%s field '%s' must have sorted or numeric doc values, but has %s"
                  .formatted(role, info.name, type));
    };
  }

  /** Returns whether the keys are ords, which mean nothing in another segment. */
  public boolean hasTerms() {
    return hasTerms;
  }

  /**
   * Moves to a document, and returns the number of its keys. Documents may come in any order, but
   * doc values only move forward, so each step back opens them again.
   */
  public int moveTo(int doc) throws IOException {
    if (doc <= lastDoc && hasTerms) {
      terms = DocValues.getSortedSet(reader, field);
    } else if (doc <= lastDoc) {
      numbers = DocValues.getSortedNumeric(reader, field);
    }
    lastDoc = doc;
    if (hasTerms) {
      return terms.advanceExact(doc) ? terms.docValueCount() : 0;
    }
    return numbers.advanceExact(doc) ? numbers.docValueCount() : 0;
  }

  /** Returns the document's next key. The lowest comes first, and a number may come repeatedly. */
  public long nextKey() throws IOException {
    return hasTerms ? terms.nextOrd() : numbers.nextValue();
  }

  /** Returns new bytes for a key that was read. They sort as the values do, in all segments. */
  public BytesRef bytesOf(long key) throws IOException {
    if (hasTerms) {
      return BytesRef.deepCopyOf(terms.lookupOrd(key));
    }
    byte[] bytes = new byte[Long.BYTES];
    NumericUtils.longToSortableBytes(key, bytes, 0);
    return new BytesRef(bytes);
  }
}
