package org.lucenemetric.sprawl.internal.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestBulkInput extends LuceneTestCase {
  private final byte[] bytes = new byte[1 << 20];
  private int reads;

  private IndexInput open() {
    random().nextBytes(bytes);
    return BulkInput.of(
        new BufferedIndexInput("counted") {
          @Override
          protected void readInternal(ByteBuffer buffer) {
            reads++;
            buffer.put(bytes, (int) getFilePointer(), buffer.remaining());
          }

          @Override
          protected void seekInternal(long position) {}

          @Override
          public long length() {
            return bytes.length;
          }

          @Override
          public void close() {}
        });
  }

  public void testMixedReadsGiveTheFilesBytes() throws IOException {
    IndexInput in = open().clone();
    ByteBuffer expected = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int step = 0; step < 2000; step++) {
      int count = random().nextInt(rarely() ? 20_000 : 300);
      if (random().nextInt(8) == 0 || expected.remaining() < (count + 1) * Long.BYTES) {
        expected.position(random().nextInt(bytes.length - (count + 1) * Long.BYTES));
        in.seek(expected.position());
      }
      switch (random().nextInt(4)) {
        case 0 -> {
          int[] ints = new int[count + 1];
          in.readInts(ints, 1, count);
          for (int i = 1; i <= count; i++) {
            assertEquals(expected.getInt(), ints[i]);
          }
        }
        case 1 -> {
          long[] longs = new long[count];
          in.readLongs(longs, 0, count);
          for (long value : longs) {
            assertEquals(expected.getLong(), value);
          }
        }
        case 2 -> {
          float[] floats = new float[count];
          in.readFloats(floats, 0, count);
          for (float value : floats) {
            assertEquals(expected.getFloat(), value, 0);
          }
        }
        default -> assertEquals(expected.getLong(), in.readLong());
      }
      assertEquals(expected.position(), in.getFilePointer());
    }
  }

  public void testAnnouncedBytesTakeOneRead() throws IOException {
    IndexInput in = open();
    int[] column = new int[1000];
    int columnBytes = column.length * Integer.BYTES;
    BulkInput.announce(in, 12, 5 * columnBytes);
    in.seek(12);
    for (int i = 0; i < 5; i++) {
      in.readInts(column, 0, column.length);
    }
    assertEquals(1, reads);
    in.readInts(column, 0, column.length);
    assertEquals("nothing more was read ahead", 2, reads);
  }

  public void testAPassTakesFewReadsAndStopsAtTheEnd() throws IOException {
    IndexInput in = open();
    int[] column = new int[256];
    while (in.getFilePointer() < bytes.length) {
      in.readInts(column, 0, column.length);
    }
    assertTrue(reads + " reads", reads < 32);
    expectThrows(EOFException.class, () -> in.readInts(column, 0, 1));
  }
}
