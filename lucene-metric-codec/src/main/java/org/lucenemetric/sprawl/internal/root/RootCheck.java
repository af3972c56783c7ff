package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * Checks that a root is responsible: each point is found under each of its keys, with its tag, in
 * the way that a search would seek it.
 */
final class RootCheck {
  private final Root root;
  private final RandomAccessInput file;
  private final Lists.Reader reader;
  private final Lookups lookups;

  RootCheck(Root root, IndexInput data) throws IOException {
    this.root = root;
    this.file = Inputs.randomAccess(data);
    this.reader = root.lists.open(data);
    this.lookups = new Lookups(root, reader);
  }

  /** Returns the first point that fails, or -1. */
  int findMisplaced(ValueArray.Reader values) throws IOException {

    for (int point = 0; point < root.points; point++) {
      BytesRef value = values.get(point);

      lookups.keys.clear();
      root.keys.cut(value.bytes, value.offset, value.length, lookups.keys);
      lookups.locate();
      for (int i = 0; i < lookups.keys.size(); i++) {
        if (!isListed(point, lookups.keys.tag(i), lookups.list(i), lookups.length(i))) {
          return point;
        }
      }
    }
    return -1;
  }

  private boolean isListed(int point, long tag, long list, int length) throws IOException {
    if (length == Lists.SLICE) {
      return (file.readByte(list + point / Byte.SIZE) >> (point % Byte.SIZE) & 1) == 1;
    }
    int index = reader.seek(list, length, point);
    if (index == length) {
      return false;
    }
    long entry = reader.entry(list, index);
    return reader.point(list, entry) == point && entry >>> Lists.pointBits(root.points) == tag;
  }
}
