package org.lucenemetric.sprawl.internal.table.signature;

import org.apache.lucene.tests.util.LuceneTestCase;

public class TestSliceSum extends LuceneTestCase {

  public void testAgainstCountingRowByRow() {
    int maxSlices = random().nextBoolean() ? 1 << random().nextInt(10) : random().nextInt(513);
    SliceSum sum = new SliceSum(maxSlices, 5);
    for (int round = 0; round < 20; round++) {
      int slices = random().nextBoolean() ? maxSlices : random().nextInt(maxSlices + 1);
      check(sum, slices, random().nextInt(6));
    }
  }

  private static void check(SliceSum sum, int slices, int stripes) {
    int[] counts = new int[stripes * Long.SIZE];
    sum.clear(stripes);
    for (int slice = 0; slice < slices; slice++) {
      for (int stripe = 0; stripe < stripes; stripe++) {
        // The first row of a stripe is in every slice, and the second in none.
        sum.addend()[stripe] = random().nextLong() << 2 | 1;
      }
      for (int row = 0; row < counts.length; row++) {
        counts[row] += (int) (sum.addend()[row / Long.SIZE] >>> row & 1);
      }
      sum.add();
    }
    sum.finish();
    for (int row = 0; row < counts.length; row++) {
      assertEquals(counts[row], sum.count(row));
      for (int least : new int[] {-1, 0, counts[row], counts[row] + 1, Integer.MAX_VALUE}) {
        assertEquals(counts[row] >= least, (sum.atLeast(least, row / Long.SIZE) >>> row & 1) == 1);
      }
    }
  }
}
