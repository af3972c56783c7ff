package org.lucenemetric.sprawl.internal.table.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Vectorization;

/** The build runs this twice: with the incubating vector module and without it. */
public class TestEditTable extends LuceneTestCase {
  public void testVectorsAreUsedWhereEnabled() {
    assertEquals(Vectorization.isEnabled(), !(EditLoops.BEST instanceof PlainEditLoops));
  }

  public void testLevenshtein() throws IOException {
    check(Metrics.levenshtein(), false);
  }

  public void testDamerau() throws IOException {
    check(Metrics.damerau(), true);
  }

  /**
   * Where measuring is dear, a text is kept just if it is within the limit, and then its bound is
   * its distance. Where it is cheap, the table stops early, and must still lose no text.
   */
  private static void check(Metric<String> metric, boolean swaps) throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = 0; round < (TEST_NIGHTLY ? 3000 : 100); round++) {
      int codes = 2 + random.nextInt(random.nextBoolean() ? 3 : 30);
      int length = 1 + random.nextInt(random.nextInt(8) == 0 ? 200 : 30);
      int[] model = random.ints(length, 1, codes + 1).toArray();
      // Only whole stripes of like lengths are sure to be stored.
      int[][] texts = new int[Long.SIZE * (1 + random.nextInt(9)) - random.nextInt(5)][];
      Arrays.setAll(texts, i -> edited(model, codes, random));
      Arrays.sort(texts, Comparator.comparingInt(text -> text.length));
      int[] query =
          random.nextInt(4) == 0
              ? random.ints(random.nextInt(2 * length), 1, codes + 1).toArray()
              : edited(model, codes, random);
      int[] distances =
          Arrays.stream(texts)
              .mapToInt(text -> (int) metric.distance(spell(query), spell(text)))
              .toArray();
      EditTable table = new BandTable(query, write(texts), new Cells(swaps));
      table.open(0, texts.length);
      long[] live = table.live();
      for (int from = 0; from < texts.length; from += live.length * Long.SIZE) {
        int to = Math.min(texts.length, from + live.length * Long.SIZE);
        int group = from / (live.length * Long.SIZE);
        int longest = texts[to - 1].length;
        int limit =
            Math.max(
                0,
                Math.min(
                    Math.max(query.length, longest) - 1,
                    distances[from + random.nextInt(to - from)] - random.nextInt(2)));
        fill(live, to - from);
        table.narrow(group, texts[from].length, longest, limit, 10 + random.nextInt(200));
        for (int text = from; text < to; text++) {
          boolean kept = (live[(text - from) / Long.SIZE] >>> text & 1) == 1;
          assertTrue(
              kept ? table.minDistance(text - from) <= distances[text] : distances[text] > limit);
        }
        fill(live, to - from);
        table.narrow(group, texts[from].length, longest, limit, Double.POSITIVE_INFINITY);
        for (int text = from; text < to; text++) {
          boolean kept = (live[(text - from) / Long.SIZE] >>> text & 1) == 1;
          String pair = spell(query) + " to " + spell(texts[text]) + " within " + limit;
          assertEquals(pair, distances[text] <= limit, kept);
          assertTrue(pair, !kept || table.minDistance(text - from) == distances[text]);
        }
      }
    }
  }

  private static void fill(long[] live, int texts) {
    Arrays.fill(live, 0);
    for (int text = 0; text < texts; text++) {
      live[text / Long.SIZE] |= 1L << text;
    }
  }

  public void testWordsAreBoundedByTheirNearestRuns() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = 0; round < (TEST_NIGHTLY ? 3000 : 100); round++) {
      int codes = 2 + random.nextInt(30);
      int longestWord = random.nextBoolean() ? 4 : 40;
      int[] lengths = random.ints(1 + random.nextInt(6), 1, longestWord + 1).toArray();
      int[] query = random.ints(Arrays.stream(lengths).sum(), 1, codes + 1).toArray();
      int[][] texts = new int[Long.SIZE * (1 + random.nextInt(EditTable.STRIPES))][];
      Arrays.setAll(texts, i -> edited(query, codes, random));
      Arrays.sort(texts, Comparator.comparingInt(text -> text.length));
      int limit = random.nextInt(query.length);
      EditTable table = new WordTable(query, lengths, write(texts), new Cells(false));
      table.open(0, texts.length);
      fill(table.live(), texts.length);
      table.narrow(
          0, texts[0].length, texts[texts.length - 1].length, limit, Double.POSITIVE_INFINITY);
      for (int text = 0; text < texts.length; text++) {
        int sum = 0;
        for (int word = 0, at = 0; word < lengths.length; at += lengths[word++]) {
          sum += toNearestRun(Arrays.copyOfRange(query, at, at + lengths[word]), texts[text]);
        }
        boolean kept = (table.live()[text / Long.SIZE] >>> text & 1) == 1;
        assertTrue(kept ? table.minDistance(text) <= sum : sum > limit);
        // The row of a short word never gets further above its least than the table follows.
        assertTrue(longestWord > 4 || !kept || (table.minDistance(text) == sum && sum <= limit));
      }
    }
  }

  private static int toNearestRun(int[] word, int[] text) {
    int[] above = new int[text.length + 1];
    for (int letter : word) {
      int[] row = new int[above.length];
      row[0] = above[0] + 1;
      for (int i = 1; i < row.length; i++) {
        row[i] =
            Math.min(
                above[i - 1] + (letter == text[i - 1] ? 0 : 1), 1 + Math.min(above[i], row[i - 1]));
      }
      above = row;
    }
    return Arrays.stream(above).min().orElseThrow();
  }

  public void testOneLongTextAmongShortOnesIsNotStored() throws IOException {
    int[][] texts = new int[256][20];
    texts[255] = new int[2000];
    IndexInput rows = write(texts);
    assertEquals(Long.BYTES, rows.length());
    EditTable table = new BandTable(new int[] {1, 2, 3}, rows, new Cells(false));
    table.open(0, texts.length);
    Arrays.fill(table.live(), -1);
    table.narrow(0, 20, 20, 1, Double.POSITIVE_INFINITY);
    assertEquals(-1, table.live()[0]);
  }

  /** Replaces, swaps, inserts and deletes letters, changing the length by at most a sixth. */
  private static int[] edited(int[] model, int codes, Random random) {
    List<Integer> text = new ArrayList<>(Arrays.stream(model).boxed().toList());
    for (int edits = random.nextInt(1 + model.length); edits > 0; edits--) {
      int at = random.nextInt(text.size());
      switch (random.nextInt(4)) {
        case 0 -> text.set(at, 1 + random.nextInt(codes));
        case 1 -> Collections.swap(text, at, Math.max(0, at - 1));
        default -> {
          if (text.size() > model.length - model.length / 6 && random.nextBoolean()) {
            text.remove(at);
          } else if (text.size() < model.length + model.length / 6) {
            text.add(at, 1 + random.nextInt(codes));
          }
        }
      }
    }
    return text.stream().mapToInt(code -> code).toArray();
  }

  private static String spell(int[] codes) {
    return new String(Arrays.stream(codes).map(code -> '@' + code).toArray(), 0, codes.length);
  }

  private static IndexInput write(int[][] texts) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    EditRows.write(
        out, Arrays.stream(texts).mapToInt(text -> text.length).toArray(), row -> texts[row]);
    return new ByteBuffersIndexInput(out.toDataInput(), "rows");
  }
}
