package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.FieldReader;
import org.lucenemetric.cli.internal.input.FieldSpec;
import org.lucenemetric.cli.internal.input.InputOptions;
import org.lucenemetric.cli.internal.input.RowReader;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.Conventions;

/** NumPy's and TEXMEX's files of vectors, sound and damaged, and other binary files. */
public class TestBinaryFormats extends ToolTestCase {
  private static final String VECTOR = "--field=v=manhattan";

  private static byte[] npy(String type, boolean byColumn, String shape, byte[] numbers) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, byColumn ? "True" : "False", shape);
    boolean wide = random().nextBoolean();
    ByteBuffer file = buffer((wide ? 12 : 10) + header.length() + numbers.length);
    file.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) (wide ? 2 : 1));
    file.putShort((short) header.length()).put(new byte[wide ? 2 : 0]);
    return file.put(header.getBytes(ISO_8859_1)).put(numbers).array();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private Result piped(byte[] bytes, Object... options) {
    return runWith(new ByteArrayInputStream(bytes), 0, "index", "-", index, "--replace", options);
  }

  public void testByExtensionAndByContent() throws IOException {
    for (String name : List.of("two.npy", "two.fvecs")) {
      Path file = input(name);
      index(file, "--field=v=euclidean:3").hasNoNote();
      assertArrayEquals(new double[] {3.923}, pairs().distances(), 5e-4);
      piped(gzip(Files.readAllBytes(file)), "--field=v=euclidean").hasNoNote();
      assertArrayEquals(new double[] {3.923}, pairs().distances(), 5e-4);
      assertEquals(
          "query_row\tquery_id\tdistance\thit_row\thit_id\n1\t0\t0\t1\t0\n2\t1\t0\t2\t1\n",
          match(file, "-k1").out());
      index(file, "--field=v=euclidean:4").fails(1, "vector 0", "expected 4");
      index(file, "--field=v=levenshtein").fails(2, "holds vectors");
      index(file, "--field=id=euclidean").fails(2, "another name");
      search("--queries", file).fails(1, "lucene-metric match");
    }
  }

  public void testEveryTypeOfNumber() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "1,-2.5,5.9604645e-8,65504", npy("<f2", false, "1, 4", hex("003c 00c1 0100 ff7b")),
            "1,-2.5", npy(">f4", false, "1L, 2L", hex("3f800000 c0200000")),
            "0.1,3", npy("<f8", false, "2,", buffer(16).putDouble(0.1).putDouble(3).array()),
            "1,255,3,4", npy("|u1", false, "1, 2, 2", hex("01ff0304")),
            "1,-1", npy("|i1", false, "1, 2", hex("01ff")),
            "7,-2", npy("<i8", false, "1, 2", buffer(16).putLong(7).putLong(-2).array()),
            "1,3,5", npy("|u1", true, "2, 3", hex("010203040506")),
            "1,200,3", hex("03000000 01c803 03000000 000000"));
    for (var file : files.entrySet()) {
      piped(file.getValue(), VECTOR).hasNoNote();
      assertEquals(
          file.getKey(), List.of("0"), search("--value", file.getKey(), "-r0").column("id"));
    }
  }

  public void testBits() throws IOException {
    piped(npy("|u1", false, "2, 2", hex("ff00 0f01")), "--field=h=hamming").succeeds();
    assertEquals(List.of("0", "5"), search("--value=ff00").column("distance"));
    piped(npy("|b1", false, "1, 9", hex("010000000000000101")), "--field=h=tanimoto").succeeds();
    assertEquals(List.of("0"), search("--value=100000011").column("distance"));
    piped(npy("|u1", false, "1, 2", hex("0102")), "--field=h=hamming:2").fails(1, "not a bit");
  }

  public void testIdsOutlastSkippedRows() throws IOException {
    byte[] vectors = npy("<f2", false, "3, 1", hex("007e 0000 003c"));
    piped(vectors, "--field=v=angular").fails(1, "vector 0", "--skip-bad-rows");
    piped(vectors, "--field=v=angular", "--skip-bad-rows").succeeds().tells("skipped 2");
    assertEquals(List.of("2"), search("--value=1").column("id"));
  }

  public void testAdvise() throws IOException {
    byte[] numbers = new byte[2 * 50];
    random().nextBytes(numbers);
    run("advise", file("v.npy", npy("|u1", false, "50, 2", numbers)), VECTOR)
        .succeeds()
        .tells("45 values");
  }

  public void testPromisesThatAreNotKept() throws IOException {
    for (String shape : List.of("3, 4", "999999999999999999, 4", "1, 999999999999999999, 99")) {
      for (boolean byColumn : List.of(false, true)) {
        byte[] bytes = npy("<f4", byColumn, shape, new byte[32]);
        index(file("v.npy", bytes), VECTOR).fails(1, "promises", "only 32 bytes");
        piped(bytes, VECTOR).fails(1, "cannot be read");
      }
    }
    piped(npy("<f4", false, "1, 4", new byte[32]), VECTOR).fails(1, "more follows");
    piped(npy("<f4", false, "0, 4", new byte[0]), VECTOR).fails(1, "no rows");
    piped(npy("|O", false, "1, 4", new byte[32]), VECTOR).fails(1, "astype");
    index(file("v.npy", "a,b\n"), VECTOR).fails(1, "does not start as");
    index(file("v.fvecs", hex("ffffff7f 00000000")), VECTOR).fails(1, "a vector's length");
    index(file("v.fvecs", hex("00000100 00000000")), VECTOR).fails(1, "promises vectors of 65536");
    index(file("v.bvecs", hex("01000000 07 02000000 07")), VECTOR).fails(1, "vector 1 claims 2");
  }

  /** Whatever the damage, the rows are read or refused with a message, and never half-read. */
  public void testDamageAtRandom() throws IOException {
    byte[] numbers = new byte[96];
    random().nextBytes(numbers);
    Map<String, byte[]> sound =
        new TreeMap<>(
            Map.of(
                "a.npy", npy("<f2", false, "12, 4", numbers),
                "b.npy", npy(">f8", true, "4, 3", numbers),
                "c.npy", npy("|u1", false, "2, 6, 8", numbers),
                "d.fvecs", Files.readAllBytes(input("two.fvecs")),
                "e.bvecs", hex("03000000 010203 03000000 040506 03000000 070809")));
    int read = 0;
    for (var file : sound.entrySet()) {
      for (int i = 0; i < 600; i++) {
        byte[] bytes = damage(file.getValue());
        String name = random().nextInt(4) == 0 ? "unnamed" : file.getKey();
        long size = random().nextBoolean() ? bytes.length : -1;
        try (var input = new InputFile(name, new ByteArrayInputStream(bytes), size)) {
          var fields = List.of(FieldSpec.parse("v=manhattan"));
          RowReader rows = RowReader.open(input, new InputOptions(), fields, List.of(), note -> {});
          FieldReader<?> reader = rows.fieldReaders(any -> Conventions.UNKNOWN).get(0);
          rows.forEach(row -> assertEquals(1, reader.values(row).size()));
          read++;
          if (name.endsWith(".npy")) {
            assertEquals("a cut file was read", file.getValue().length, bytes.length);
          }
        } catch (UserError e) {
          assertTrue(e.getMessage(), e.getMessage().matches("(?s)(" + name + "|the file).*"));
        }
      }
    }
    assertTrue("read " + read, read > 100 && read < 2_900);
  }

  private static byte[] damage(byte[] sound) {
    byte[] bytes = sound.clone();
    if (random().nextInt(4) == 0) {
      return Arrays.copyOf(bytes, random().nextInt(bytes.length));
    }
    for (int i = random().nextInt(3); i >= 0; i--) {
      int digit = '0' + random().nextInt(10);
      bytes[random().nextInt(bytes.length)] =
          (byte) (random().nextBoolean() ? digit : random().nextInt());
    }
    return bytes;
  }

  public void testOtherBinaryFilesAreNamed() throws IOException {
    byte[] noise = new byte[5_000];
    random().nextBytes(noise);
    String tail = new String(noise, ISO_8859_1);
    String[][] kinds = {
      {"towns.xlsx", "PK\3\4", "a workbook; save it as CSV"},
      {"towns.csv", "\u00d0\u00cf\u0011\u00e0", "Excel workbook"},
      {"v.npz", "PK\3\4", "NumPy arrays"},
      {"v.h5", "\u0089HDF\r\n", "HDF5"},
      {"v.pkl", "\u0080\4", "pickle"},
      {"v.bin", "3 300\nthe ", "binary word2vec"},
      {"v.csv.bz2", "BZh91AY&SY", "bzcat"},
      {"v.db", "SQLite format 3\0", "SQLite"},
      {"v.dat", "abcdefgh", "a binary file"},
      {"v.csv", "\1\0\2\0", "a binary file"}
    };
    for (String[] kind : kinds) {
      Result result = index(file(kind[0], (kind[1] + tail).getBytes(ISO_8859_1)), VECTOR);
      result.fails(1, kind[2]);
      assertFalse(result.err(), result.err().contains("encoding"));
    }
  }
}
