package org.lucenemetric.production;

import com.carrotsearch.randomizedtesting.annotations.Nightly;
import com.carrotsearch.randomizedtesting.annotations.TimeoutSuite;
import com.sun.management.ThreadMXBean;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.util.IORunnable;
import org.junit.function.ThrowingRunnable;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;

/**
 * Damage to the format's files is noticed, and no damage makes a reader hang or run out of heap.
 */
@TimeoutSuite(millis = 30 * 60 * 1000)
public class TestCorruption extends ProductionTestCase {
  /** Far above what these indexes need, and far below what a damaged length can ask for. */
  private static final long MAX_ALLOCATED_BYTES = 128 << 20;

  private static final int[] EXTREMES = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 28};

  private int refusedAtOpen;
  private int failedLater;
  private int answered;

  public void testTruncatedOrExtendedFileFailsOnOpen() throws IOException {
    try (Specimen specimen = new Specimen(Corpus.any(random()), 50)) {
      for (String file : specimen.files()) {
        byte[] good = specimen.read(file);
        int[] lengths = {
          0,
          1,
          good.length - 1,
          good.length + 1,
          good.length - CodecUtil.footerLength(),
          random().nextInt(good.length)
        };
        for (int length : lengths) {
          specimen.write(file, Arrays.copyOf(good, length));
          assertDetected(specimen::open);
        }
        specimen.write(file, good);
      }
    }
  }

  public void testSwappedFileFailsOnOpen() throws IOException {
    Corpus<?> corpus = Corpus.any(random());
    try (Specimen specimen = new Specimen(corpus, 50);
        Specimen twin = new Specimen(corpus, 50)) {
      for (String file : specimen.files()) {
        byte[] good = specimen.read(file);
        for (String other : specimen.files()) {
          specimen.write(file, (other.equals(file) ? twin : specimen).read(other));
          assertDetected(specimen::open);
        }
        specimen.write(file, good);
      }
    }
  }

  public void testFlippedBitFailsEveryCheck() throws IOException {
    flipBits(Corpus.any(random()), 10);
  }

  @Nightly
  public void testFlippedBitInEveryByte() throws IOException {
    int flips = 0;
    for (int index = 0; index < 2; index++) {
      flips +=
          flipBits(
              Corpus.of(RandomValues.places(random()), Corpus.anyLayout(random())),
              Integer.MAX_VALUE);
    }
    System.out.println(flips + " flipped bits, all detected");
  }

  private static int flipBits(Corpus<?> corpus, int perFile) throws IOException {
    int flips = 0;
    try (Specimen specimen = new Specimen(corpus, 50)) {
      for (String file : specimen.files()) {
        byte[] good = specimen.read(file);
        for (int i = 0; i < Math.min(perFile, good.length); i++, flips++) {
          byte[] bad = good.clone();
          bad[perFile < good.length ? random().nextInt(good.length) : i] ^=
              (byte) (1 << random().nextInt(8));
          specimen.write(file, bad);
          assertDetected(specimen::checkIntegrity);
          assertFalse(specimen.passesCheckIndex());
        }
        specimen.write(file, good);
      }
      assertTrue(specimen.passesCheckIndex());
    }
    return flips;
  }

  public void testMergeDoesNotLaunderDamage() throws IOException {
    mergeAfterDamage(".spd");
    mergeAfterDamage(".std");
  }

  private static void mergeAfterDamage(String extension) throws IOException {
    Corpus<?> corpus = Corpus.hashes();
    try (Specimen specimen = new Specimen(corpus, 50)) {
      String file = specimen.file(extension);
      byte[] bytes = specimen.read(file);
      bytes[bytes.length / 2] ^= 1;
      specimen.write(file, bytes);
      try (IndexWriter writer = new IndexWriter(specimen.directory, config())) {
        corpus.add(writer, 50, 60);
        expectThrows(CorruptIndexException.class, () -> writer.forceMerge(1));
      }
    }
  }

  private static void assertDetected(ThrowingRunnable step) {
    expectThrowsAnyOf(
        List.of(
            CorruptIndexException.class,
            IndexFormatTooOldException.class,
            IndexFormatTooNewException.class,
            EOFException.class),
        step);
  }

  public void testFuzzing() throws IOException {
    fuzzEveryTable(60);
    fuzz(Corpus.any(random()), 300, 120);
    assertTrue(refusedAtOpen > 0 && failedLater > 0 && answered > 0);
  }

  @Nightly
  public void testFuzzingAtLength() throws IOException {
    fuzzEveryTable(2500);
    for (String layout : Layout.names()) {
      fuzz(Corpus.of(RandomValues.any(random()), Layout.forName(layout)), 300, 500);
    }
    System.out.printf(
        "%d fuzzed files: %d refused on open, %d failed a search, %d answered%n",
        refusedAtOpen + failedLater + answered, refusedAtOpen, failedLater, answered);
  }

  /** The sizes are those at which roots by key and a tail of coordinates appear. */
  private void fuzzEveryTable(int inputs) throws IOException {
    fuzz(Corpus.hashes(), 1100, inputs);
    fuzz(Corpus.hashes(), 1100, inputs, ".stm", ".std");
    fuzz(
        Corpus.of(RandomValues.vectors(random(), Metrics.euclidean(96), 96, true), Layout.AUTO),
        1400,
        inputs);
    fuzz(
        Corpus.of(
            RandomValues.strings(random(), Metrics.levenshtein(), "abcdefgh", 12), Layout.AUTO),
        600,
        inputs);
    fuzz(
        Corpus.of(
            new RandomValues<>(Metrics.levenshtein(), r -> Long.toString(r.nextLong(), 36)),
            Layout.AUTO),
        1500,
        inputs);
    fuzz(
        Corpus.of(
            new RandomValues<>(
                Metrics.jaccard(),
                r -> Set.of("a" + r.nextInt(9), "b" + r.nextInt(500), "c" + r.nextInt(500))),
            Layout.AUTO),
        1500,
        inputs);
    fuzz(new ScriptedMetric().corpus(Layout.AUTO), 600, inputs);
  }

  private void fuzz(Corpus<?> corpus, int docs, int inputs) throws IOException {
    fuzz(corpus, docs, inputs, ".spm", ".spd");
  }

  private void fuzz(Corpus<?> corpus, int docs, int inputs, String meta, String data)
      throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(random().nextLong());
    try (Specimen specimen = new Specimen(corpus, docs)) {
      for (int input = 0; input < inputs; input++) {
        boolean metadata = random.nextBoolean();
        String file = specimen.file(metadata ? meta : data);
        byte[] good = specimen.read(file);
        // Most of a data file is values and rows, so it takes many hits to reach its structure.
        int hits = metadata ? 1 + random.nextInt(2) : 1 + random.nextInt(1 + good.length / 200);
        specimen.write(file, mutate(good, hits, random));

        long before = thread.getCurrentThreadAllocatedBytes();
        exercise(specimen, random);
        long allocated = thread.getCurrentThreadAllocatedBytes() - before;
        assertTrue(corpus + ", " + file + ": " + allocated, allocated < MAX_ALLOCATED_BYTES);
        specimen.write(file, good);
      }
    }
  }

  /**
   * Opening may fail only as I/O does. A search, like Lucene's own, may fail in any way or none.
   */
  private void exercise(Specimen specimen, Random random) throws IOException {
    DirectoryReader reader;
    try {
      reader = DirectoryReader.open(specimen.directory);
    } catch (IOException e) {
      refusedAtOpen++;
      return;
    }
    boolean failed = false;
    try (reader) {
      for (IORunnable search : specimen.searches(reader, random)) {
        try {
          search.run();
        } catch (IOException | RuntimeException | AssertionError e) {
          failed = true;
        }
      }
    }
    failedLater += failed ? 1 : 0;
    answered += failed ? 0 : 1;
  }

  /** Damages what lies between the header and the footer, and then repairs the checksum. */
  private static byte[] mutate(byte[] good, int hits, Random random) throws IOException {
    byte[] bytes = good.clone();
    int start =
        CodecUtil.readIndexHeader(
                new ByteBuffersIndexInput(
                    new ByteBuffersDataInput(List.of(ByteBuffer.wrap(good))), "good"))
            .length;
    int end = bytes.length - CodecUtil.footerLength();
    for (int hit = 0; hit < hits; hit++) {
      int at = random.nextInt(start, end);
      int room = Math.min(Long.BYTES, end - at);
      byte[] patch = new byte[Long.BYTES];
      ByteArrayDataOutput out = new ByteArrayDataOutput(patch);
      switch (random.nextInt(5)) {
        case 0 -> out.writeByte((byte) (bytes[at] ^ 1 << random.nextInt(8)));
        case 1 -> out.writeByte((byte) random.nextInt());
        case 2 -> out.writeInt(EXTREMES[random.nextInt(EXTREMES.length)]);
        case 3 -> out.writeVInt(EXTREMES[random.nextInt(EXTREMES.length)]);
        // A copy from the same place in another long can be a valid reference to the wrong node.
        default -> out.writeBytes(good, random.nextInt(end / 8) * 8 + at % 8, Long.BYTES);
      }
      System.arraycopy(patch, 0, bytes, at, Math.min(room, out.getPosition()));
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - Long.BYTES);
    ByteBuffer.wrap(bytes).putLong(bytes.length - Long.BYTES, checksum.getValue());
    return bytes;
  }
}
