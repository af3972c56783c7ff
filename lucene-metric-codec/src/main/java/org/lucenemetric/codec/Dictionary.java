package org.lucenemetric.codec;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SprawlSource;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/** Looks a field's values up by ord, for one iterator. It opens nothing until the first lookup. */
final class Dictionary implements SprawlSource {
  private record Readers(LongValues pointOfOrd, ValueArray.Reader values, BytesRef buffer) {}

  private final FieldEntry entry;
  private final IndexInput data;
  private @Nullable Readers readers;

  Dictionary(FieldEntry entry, IndexInput data) {
    this.entry = entry;
    this.data = data;
  }

  @Override
  public FieldEntry entry() {
    return entry;
  }

  @Override
  public @Nullable Sprawl sprawl() {
    return entry.sprawl() == null ? null : new Sprawl(entry.sprawl(), data);
  }

  BytesRef lookup(long ord) throws IOException {
    Objects.checkIndex(ord, entry.points().size());
    if (readers == null) {
      readers =
          new Readers(
              entry.points().pointOfOrd().open(Inputs.randomAccess(data.clone())),
              entry.points().values().open(data.clone()),
              new BytesRef(entry.tag().length + entry.points().values().maxLength() + Long.BYTES));
      System.arraycopy(entry.tag().bytes, 0, readers.buffer.bytes, 0, entry.tag().length);
    }
    int point = (int) readers.pointOfOrd.get(ord);
    int tagLength = entry.tag().length;
    readers.buffer.length = tagLength + readers.values.read(point, readers.buffer.bytes, tagLength);
    return readers.buffer;
  }
}
