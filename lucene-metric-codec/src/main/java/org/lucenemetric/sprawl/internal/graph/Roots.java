package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Table;

/** Every kind of {@link Root}: which a build adds, and how each is read back. */
public final class Roots {
  private static final byte NONE = 0;

  private Roots() {}

  /**
   * Writes the root that suits the values, or returns null if none would pay.
   *
   * @param ordOfPoint an int for each point: its ord
   */
  public static @Nullable Root write(
      IndexOutput data, Scratch scratch, Table table, Values values, Spool ordOfPoint)
      throws IOException {
    return BlockRoots.write(data, scratch, table, values, ordOfPoint);
  }

  static @Nullable Root readMeta(MetaInput meta, Table table, int points) throws IOException {
    byte kind = meta.in().readByte();
    return switch (kind) {
      case NONE -> null;
      case BlockRoots.KIND -> BlockRoots.readMeta(meta.in(), table, points);
      default -> throw new CorruptIndexException("unknown root " + kind, meta.in());
    };
  }

  static void writeMeta(DataOutput meta, @Nullable Root root) throws IOException {
    if (root == null) {
      meta.writeByte(NONE);
    } else {
      root.writeMeta(meta);
    }
  }
}
