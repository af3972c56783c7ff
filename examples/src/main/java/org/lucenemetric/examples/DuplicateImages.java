package org.lucenemetric.examples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDuplicates;

/** Groups pictures whose 64-bit perceptual hashes differ in only a few bits. */
public final class DuplicateImages {
  private static final Metric<byte[]> BITS = Metrics.hamming(64);

  /** A grey picture of 64 by 64 pixels. */
  private interface Picture {
    int brightness(int x, int y);
  }

  private DuplicateImages() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Picture disc = (x, y) -> Math.hypot(x - 32, y - 32) < 24 ? 200 : 40;
    Picture stripes = (x, y) -> x / 16 % 2 * 200;
    Catalogue album = new Catalogue();
    add(album, "disc", disc);
    add(album, "stripes", stripes);
    add(album, "sky", (x, y) -> 4 * y);
    add(album, "brighter disc", (x, y) -> disc.brightness(x, y) + 30);
    add(album, "shifted disc", (x, y) -> disc.brightness(x + 1, y));
    add(album, "stamped stripes", (x, y) -> x < 8 && y < 16 ? 255 : stripes.brightness(x, y));
    IndexSearcher searcher = album.open();

    for (int[] group : new MetricDuplicates("hash", BITS, 6).groups(searcher)) {
      List<String> labels = new ArrayList<>();
      for (int doc : group) {
        labels.add(Catalogue.label(searcher, doc));
      }
      System.out.println(labels);
    }
  }

  private static void add(Catalogue album, String label, Picture picture) throws IOException {
    album.add(label, new MetricField("hash", BITS, averageHash(picture)));
  }

  /** Sets a bit for each of 8 by 8 tiles that is brighter than the mean. */
  private static byte[] averageHash(Picture picture) {
    int[] tiles = new int[64];
    for (int y = 0; y < 64; y++) {
      for (int x = 0; x < 64; x++) {
        tiles[y / 8 * 8 + x / 8] += picture.brightness(x, y);
      }
    }
    int mean = Arrays.stream(tiles).sum() / tiles.length;
    long hash = 0;
    for (int tile : tiles) {
      hash = (hash << 1) | (tile > mean ? 1 : 0);
    }
    return ByteBuffer.allocate(Long.BYTES).putLong(hash).array();
  }
}
