package org.lucenemetric.sprawl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * Compares each kind of root with brute force. To show that the root answered, searches are also
 * run on a copy of the sprawl whose tree fails if it is opened.
 */
public class TestRoots extends LuceneTestCase {
  private static final String FIELD = "value";

  private static final int POINTS = 6000;

  private Random random;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    random = new Random(random().nextLong());
  }

  public void testCodes() throws IOException {
    for (int bits : new int[] {64, 8 * random.nextInt(5, 16), 128, 256, 1024}) {
      UnaryOperator<byte[]> flip =
          code -> {
            byte[] near = code.clone();
            near[random.nextInt(near.length)] ^= (byte) (1 << random.nextInt(8));
            return near;
          };
      check(
          Metrics.hamming(bits),
          () -> code(bits),
          flip,
          List.of(new byte[bits / 8]),
          "blocks",
          bits / 24);
    }
  }

  /** Most codes share their first bytes, so some lists hold most points. */
  public void testCrowdedBlocks() throws IOException {
    Supplier<byte[]> skewed =
        () -> {
          byte[] code = code(256);
          Arrays.fill(code, 0, random.nextInt(4) == 0 ? 0 : 4, (byte) 0);
          return code;
        };
    check(Metrics.hamming(256), skewed, code -> code, List.of(), "blocks", -1);
  }

  public void testTexts() throws IOException {
    for (Metric<String> metric :
        List.of(Metrics.levenshtein(), Metrics.damerau(), Metrics.damerauFolded())) {
      String letters = List.of("ACGT", "0123456789", "abcdeéøя語klmnopqrst").get(random.nextInt(3));
      String stem = random.nextBoolean() ? "" : "ACME-PART-NO-";
      Supplier<String> text = () -> stem + letters(letters, random.nextInt(16, 24));
      // So few texts of four letters can have pieces too short to beat the tree at two edits.
      int radius = letters.length() > 4 ? 2 : 1;
      check(metric, text, near -> edit(near, letters), List.of("", "A", "AC"), "pieces", radius);
    }
  }

  public void testBarcodes() throws IOException {
    UnaryOperator<String> change =
        near -> {
          // A letter is replaced; or, at the end, one is added, replaced or dropped.
          int at = random.nextInt(near.length() + 1);
          int added = at == near.length() - 1 ? random.nextInt(2) : 1;
          return new StringBuilder(near).replace(at, at + 1, letters("ACGT", added)).toString();
        };
    Supplier<String> barcode = () -> letters("ACGT", random.nextInt(15, 18));
    check(Metrics.mismatches(), barcode, change, List.of("", "A", "AC"), "pieces", 2);
  }

  public void testTokens() throws IOException {
    for (int size : new int[] {3, 40}) {
      // A few tokens are in most sets, and most tokens are in few.
      Supplier<String> token = () -> Integer.toString((int) Math.pow(20_000, random.nextDouble()));
      Supplier<Set<String>> set =
          () -> Stream.generate(token).limit(random.nextInt(2 * size)).collect(Collectors.toSet());
      UnaryOperator<Set<String>> add =
          near -> Stream.concat(near.stream(), Stream.of(token.get())).collect(Collectors.toSet());
      check(Metrics.jaccard(), set, add, List.of(Set.of()), "members", 1);
    }
  }

  public void testFingerprints() throws IOException {
    for (int bits : new int[] {166, 2048}) {
      UnaryOperator<byte[]> setBit =
          print -> {
            byte[] near = print.clone();
            int bit = (int) (bits * Math.pow(random.nextDouble(), 2));
            near[bit / 8] |= (byte) (1 << bit % 8);
            return near;
          };
      byte[] empty = new byte[(bits + 7) / 8];
      Supplier<byte[]> print =
          () ->
              Stream.iterate(empty, setBit).skip(random.nextInt(20, 90)).findFirst().orElseThrow();
      check(Metrics.tanimoto(bits), print, setBit, List.of(empty), "members", 1);
    }
  }

  /** Enough sets for several windows, which a search for the nearest takes out of order. */
  public void testManySets() throws IOException {
    Metric<byte[]> metric = Metrics.tanimoto(512);
    Function<Random, byte[]> print =
        r -> {
          byte[] bits = new byte[64];
          r.doubles(r.nextInt(1, 30))
              .forEach(x -> bits[(int) (64 * x * x * x)] |= (byte) (1 << r.nextInt(8)));
          return bits;
        };
    RandomValues<byte[]> values = new RandomValues<>(metric, print);
    index(
        metric,
        values.list(random, 70_000),
        Scratch.DEFAULT_BUDGET,
        (info, whole, rootOnly) -> {
          for (int query = 0; query < 3; query++) {
            rootOnly.checkBall(random, values.next(random));
          }
        });
  }

  public void testNoRootForLongDenseFingerprints() throws IOException {
    List<byte[]> prints = Stream.generate(() -> code(1024)).limit(1100).toList();
    index(
        Metrics.tanimoto(1024),
        prints,
        Scratch.DEFAULT_BUDGET,
        (info, whole, rootOnly) -> assertFalse(info.outline(0).description().contains("roots")));
  }

  /** A search for the nearest widens its radius until it finds them. */
  public void testNearestCodesAndTexts() throws IOException {
    List<byte[]> codes = Stream.generate(() -> code(64)).limit(40_000).toList();
    checkNearest(
        Metrics.hamming(64),
        codes,
        code ->
            ByteBuffer.allocate(8)
                .putLong(ByteBuffer.wrap(code).getLong() ^ 1L << random.nextInt(64))
                .array());
    List<String> texts =
        Stream.generate(() -> letters("abcdefghijklmnopqrst", 18)).limit(40_000).toList();
    checkNearest(Metrics.levenshtein(), texts, text -> text.substring(1));
  }

  private <T> void checkNearest(Metric<T> metric, List<T> values, UnaryOperator<T> change)
      throws IOException {
    index(
        metric,
        values,
        Scratch.DEFAULT_BUDGET,
        (info, whole, rootOnly) -> {
          rootOnly.checkNearest(change.apply(whole.liveValue(random)), 1);
          whole.checkNearest(change.apply(whole.liveValue(random)), 10);
        });
  }

  /** What a root has not reached is then infinitely remote, and still among the nearest. */
  public void testSumsThatOverflow() throws IOException {
    index(
        Metrics.hamming(64),
        Stream.generate(() -> code(64)).limit(40_000).toList(),
        Scratch.DEFAULT_BUDGET,
        (info, whole, rootOnly) -> {
          assertTrue(info.outline(0).description().contains("blocks"));
          List<byte[]> foci = List.of(whole.liveValue(random), whole.liveValue(random));
          whole.checkLowestSum(foci, new double[] {Double.MAX_VALUE, Double.MAX_VALUE}, 10);
        });
  }

  /** One list would hold all of these, whose first 128 letters are the same. */
  public void testNoRootWhereListsAreCrowded() throws IOException {
    List<String> texts =
        Stream.generate(() -> "x".repeat(128) + letters("ab", 20)).limit(1100).toList();
    index(
        Metrics.levenshtein(),
        texts,
        Scratch.DEFAULT_BUDGET,
        (info, whole, rootOnly) -> {
          assertFalse(info.outline(0).description().contains("roots"));
          expectThrows(CorruptIndexException.class, () -> rootOnly.checkRange(texts.get(0), 0));
        });
  }

  /**
   * Checks the root over values of which some are near others.
   *
   * @param odd values that must be among them, and are also searched for
   * @param radius the radius up to which the root alone must answer; 1 for sets means any
   */
  private <T> void check(
      Metric<T> metric,
      Supplier<T> fresh,
      UnaryOperator<T> change,
      List<T> odd,
      String keys,
      double radius)
      throws IOException {
    List<T> values = new ArrayList<>(odd);
    while (values.size() < POINTS) {
      T value = fresh.get();
      for (int near = random.nextInt(4); near >= 0 && values.size() < POINTS; near--) {
        values.add(value);
        value = change.apply(value);
      }
    }
    Collections.shuffle(values, random);
    boolean sets = keys.equals("members");
    index(
        metric,
        values,
        1 << random.nextInt(15, 22),
        (info, whole, rootOnly) -> {
          assertTrue(info.outline(0).toString(), info.outline(0).description().contains(keys));
          info.checkResponsibility();
          for (T value : odd) {
            (sets ? rootOnly : whole).checkBall(random, value);
          }
          for (T value : values.subList(0, 3)) {
            search(whole, rootOnly, value, change.apply(value), sets, radius);
          }
        });
  }

  private interface Check<T> {
    void run(SprawlInfo info, WalkChecker<T> whole, WalkChecker<T> rootOnly) throws IOException;
  }

  /** Indexes documents of up to two values in one segment, and deletes some. */
  private <T> void index(Metric<T> metric, List<T> values, int budget, Check<T> check)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Codecs.withBudget(budget))
            .setRAMBufferSizeMB(256)
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int from = 0; from < values.size(); ) {
        Document doc = new Document();
        doc.add(new StringField("deleted", random.nextInt(10) == 0 ? "yes" : "no", Field.Store.NO));
        for (int left = random.nextInt(3); left > 0 && from < values.size(); left--) {
          doc.add(new MetricField(FIELD, metric, values.get(from++)));
        }
        writer.addDocument(doc);
      }
      writer.deleteDocuments(new Term("deleted", "yes"));
      try (DirectoryReader reader = DirectoryReader.open(writer);
          IndexInput data = directory.openInput(dataFile(directory), IOContext.DEFAULT)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        SprawlMeta meta = SegmentField.open(leaf, FIELD).entry().sprawl();
        // A walk refuses to open more nodes than the metadata says that there are.
        SprawlMeta noNodes =
            new SprawlMeta(
                meta.points(), meta.postings(), meta.table(), meta.tree(), 0, meta.root(), null);
        WalkChecker<T> whole = new WalkChecker<>(leaf, FIELD, metric);
        check.run(SprawlInfo.of(leaf, FIELD), whole, whole.of(new Sprawl(noNodes, data)));
        if (meta.root() != null && values.size() == POINTS) {
          checkDamageIsNoticed(meta, data, metric);
        }
      }
    }
  }

  /**
   * The lists take most of the file after the documents, so this wipes out some of their entries.
   */
  private static void checkDamageIsNoticed(SprawlMeta meta, IndexInput data, Metric<?> metric)
      throws IOException {
    byte[] file = new byte[(int) data.length()];
    data.seek(0);
    data.readBytes(file, 0, file.length);
    int middle = (int) (meta.postings().docs().start() + file.length) / 2;
    Arrays.fill(file, middle - 1024, middle, (byte) 0);
    IndexInput damaged =
        new ByteBuffersIndexInput(
            new ByteBuffersDataInput(List.of(ByteBuffer.wrap(file))), "damaged");
    assertTrue(
        metric.name(),
        meta.root().findMisplaced(damaged, meta.points().values().open(damaged)) >= 0);
  }

  private static String dataFile(Directory directory) throws IOException {
    return Stream.of(directory.listAll())
        .filter(name -> name.endsWith(".spd"))
        .findAny()
        .orElseThrow();
  }

  private <T> void search(
      WalkChecker<T> checker,
      WalkChecker<T> rootOnly,
      T stored,
      T near,
      boolean sets,
      double radius)
      throws IOException {
    (sets ? rootOnly : checker).checkBall(random, near);
    checker.checkAmbit(random, List.of(stored, near));
    checker.checkAmbit(
        List.of(stored, near), new double[] {1, 1}, sets ? random.nextDouble(1.5) : 3);
    checker.checkRange(near, radius + 1);
    if (radius >= 0) {
      rootOnly.checkRange(near, radius);
      long calls = rootOnly.checkRange(near, radius / 2);
      assertTrue(calls + " calls", calls < checker.points() / 4);
      assertEquals(0, rootOnly.checkNoneAccepted(stored, radius));
    }
    if (radius > 0 && !sets) {
      rootOnly.checkAmbit(List.of(stored, near), new double[] {1, 1}, 1);
    }
  }

  private byte[] code(int bits) {
    byte[] code = new byte[bits / 8];
    random.nextBytes(code);
    return code;
  }

  private String letters(String alphabet, int count) {
    return new String(
        random.ints(count, 0, alphabet.length()).map(alphabet::charAt).toArray(), 0, count);
  }

  private String edit(String text, String alphabet) {
    StringBuilder edited = new StringBuilder(text);
    int at = random.nextInt(text.length() + 1);
    switch (at >= text.length() - 1 ? 0 : random.nextInt(4)) {
      case 0 -> edited.insert(at, letters(alphabet, 1));
      case 1 -> edited.deleteCharAt(at);
      case 2 -> edited.replace(at, at + 1, letters(alphabet, 1));
      default -> edited.deleteCharAt(at).insert(at + 1, text.charAt(at));
    }
    return edited.toString();
  }
}
