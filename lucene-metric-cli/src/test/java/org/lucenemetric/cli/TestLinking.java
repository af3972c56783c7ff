package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.metric.Metrics;

/** Several fields, one-to-one matches, the rows to keep, and the histogram. */
public class TestLinking extends ToolTestCase {
  private static final Object[] BOTH = {"--field=name=levenshtein", "--field=street=levenshtein"};

  private Result duplicates(Object... options) {
    return run("duplicates", index, "--format=tsv", options);
  }

  public void testEachFieldsOwnDistance() throws IOException {
    index(input("schools.csv"), BOTH).succeeds();
    Result found = match(input("schools-asked.csv"), "--field=name~1", "--field=street~10");
    assertEquals(List.of("L1"), found.column("hit_id"));
    assertEquals(List.of("0"), found.column("name_distance"));
    assertEquals(List.of("8"), found.column("street_distance"));
    assertEquals(List.of("0.68"), found.column("street_similarity"));
    assertEquals(List.of("0.84"), found.column("similarity"));

    Path renamed = file("t.csv", "Title,No,Road\nOak School,12,Long Meadow Rd\n");
    Object[] weighted = {"--field=name^3", "--field=street"};
    match(renamed, weighted).fails(2, "no column 'name'", "--from FIELD=COLUMN");
    match(renamed, weighted, "--from=Title").fails(2, "FIELD=COLUMN", "name, street");
    Result ranked = match(renamed, weighted, "--from=name=Title", "--from=street=No,Road");
    assertEquals(List.of("0.92", "0.775"), ranked.column("similarity"));
    assertEquals(
        List.of("L2"),
        match(input("schools-asked.csv"), "--field=name~3", "--field=street", "-r0")
            .column("hit_id"));
    assertEquals(
        List.of("0"), match(input("schools-asked.csv"), "--field=name~1").column("distance"));
  }

  public void testBadFields() throws IOException {
    indexTowns("--field=place=haversine@Lat,Lon", "--field=a~b=damerau@Land");
    duplicates("--field=Name", "--field=place", "--min-similarity=0.5").fails(2, "'place~100'");
    duplicates("--field=Name", "--field=name", "-r1").fails(2, "twice");
    duplicates("--field=Name^0", "--field=place~9").fails(2, "weight");
    duplicates("--field=Name~-1").fails(2, "at least 0");
    duplicates("--field=Name^x").fails(2, "a number after ^");
    duplicates("--field=Nome~1").fails(2, "'Nome' is no metric field");
    duplicates("--field=Name", "--field=a~b").fails(2, "--min-similarity");
    duplicates("--field=Name", "--field=a~b", "--min-similarity=80").fails(2, "to 1");
    duplicates("--field=Name~1", "--keep", "--groups").fails(2, "not both");
    match(file("t.csv", TOWNS), "--field=Name", "--one-to-one", "-k2").fails(2, "-k is 2");
    assertEquals(
        List.of("Biel, Bienne"),
        duplicates("--field=a~b~0", "--field=place~110000").column("b_Name"));
  }

  public void testOneToOne() throws IOException {
    index(input("mills.csv"), "--field=name=levenshtein").succeeds();
    match(input("mills-asked.csv"), "-k1")
        .tells("more than once: 1 row of the index, and 0 of the file");
    Result links = match(input("mills-asked.csv"), "--one-to-one");
    assertEquals(List.of("L1", "L2"), links.column("hit_id"));
    assertEquals(List.of("0", "2"), links.column("distance"));
    assertFalse(links.err(), links.err().contains("more than once"));
  }

  public void testKeep() throws IOException {
    index(input("chain.csv"), "--field=hash=hamming:64").succeeds();
    assertEquals(
        "id\thash\np\t0000000000000000\nr\t000000000000003f\n",
        duplicates("-r4", "--keep").tells("1 duplicate among 3 rows").out());
  }

  public void testMassesOfEqualRows() throws IOException {
    Path copies = file("t.txt", "lamp\n".repeat(10_000));
    index(copies, "--field=w=levenshtein").succeeds();
    assertEquals("w\nlamp\n", duplicates("-r1", "--keep").out());
    Result links = match(file("u.txt", "lamb\n".repeat(300)), "--one-to-one", "--columns=row");
    assertEquals(links.column("query_row"), links.column("hit_row"));
  }

  public void testHistogram() throws IOException {
    index(file("t.txt", "abcde\nabcde\nabcdx\nabxyz\n"), "--field=w=levenshtein").succeeds();
    assertEquals(
        List.of(
            "distance from pairs",
            "0 1 " + "#".repeat(14),
            "1 2 " + "#".repeat(27),
            "2 0",
            "3 3 " + "#".repeat(40)),
        bars(duplicates("-r3")));
    assertEquals(
        List.of(
            "similarity from pairs", "0.8 2 " + "#".repeat(40), "0.9 0", "1.0 1 " + "#".repeat(20)),
        bars(duplicates("--min-similarity=0.8")));
    index(file("t.txt", "0\n0.3\n95.5\n230\n"), "--field=x=euclidean:1").succeeds();
    List<String> wide = bars(match(file("u.txt", "0\n")));
    assertEquals(List.of("0 2 " + "#".repeat(40), "20 0"), wide.subList(1, 3));
    assertEquals("220 1 " + "#".repeat(20), wide.get(12));
  }

  private static List<String> bars(Result result) {
    return result
        .err()
        .lines()
        .filter(line -> line.startsWith(" ") || line.startsWith("sim"))
        .map(line -> line.strip().replaceAll(" +", " "))
        .toList();
  }

  public void testValueThatMatched() throws IOException {
    index(input("aliases.jsonl"), "--field=name=levenshtein", "--field=id=levenshtein").succeeds();
    Result found = search("--field=name", "--value=Sea Thistel", "-r2");
    assertEquals(List.of("v1"), found.column("id"));
    assertEquals(List.of("Sea Thistle"), found.column("matched"));
    Path asked = file("t.csv", "id,name\nv1,Amber Turn\n");
    assertEquals(List.of("Amber Tern"), match(asked, "--field=name", "-k1").column("matched"));
    assertEquals(
        List.of("Amber Tern"),
        match(asked, "--field=name", "--field=id", "-k1").column("name_matched"));
    assertEquals(
        "a_matched\tb_matched\nAmber Tern\tGrey Heron\n",
        pairs("--field=name", "--columns=matched").out());
    assertFalse(search("--field=id", "--value=v1").out().contains("matched"));
  }

  private record Shop(String name, String street, int zone) {
    static Shop any() {
      return new Shop(word(), word(), random().nextInt(3));
    }

    private static String word() {
      return TestUtil.randomSimpleStringRange(random(), 'a', 'c', 5);
    }

    /** Returns the similarity under name^2 and street, or NaN if no field is in common. */
    double mean(Shop other) {
      double[] sums = new double[2];
      add(sums, 2, name, other.name);
      add(sums, 1, street, other.street);
      return Math.rint(sums[0] / sums[1] * 1e12) / 1e12;
    }

    private static void add(double[] sums, int weight, String a, String b) {
      if (!a.isEmpty() && !b.isEmpty()) {
        double longer = Math.max(a.length(), b.length());
        sums[0] += weight * ((longer - Metrics.levenshtein().distance(a, b)) / longer);
        sums[1] += weight;
      }
    }
  }

  private Path table(String name, List<Shop> shops) throws IOException {
    return file(
        name,
        shops.stream()
            .map(
                shop ->
                    shop.name
                        + ","
                        + shop.street
                        + ","
                        + (shop.zone == 0 ? "" : shop.zone)
                        + ",x\n")
            .collect(Collectors.joining("", "name,street,zone,other\n", "")));
  }

  private record Pair(int a, int b, double remoteness) {}

  /**
   * Returns the pairs of row numbers that are close enough, in the order in which they are taken.
   */
  private static List<Pair> plainLoop(List<Shop> as, List<Shop> bs, boolean several, boolean same) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < as.size(); a++) {
      for (int b = 0; b < bs.size(); b++) {
        Shop x = as.get(a);
        Shop y = bs.get(b);
        double edits =
            x.name.isEmpty() || y.name.isEmpty()
                ? 9
                : Metrics.levenshtein().distance(x.name, y.name);
        if ((several ? x.mean(y) >= 0.6 : edits <= 1)
            && (!same || (x.zone != 0 && x.zone == y.zone))) {
          pairs.add(new Pair(a + 1, b + 1, several ? -x.mean(y) : edits));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::remoteness));
    return pairs;
  }

  public void testAgainstAPlainLoop() throws IOException {
    List<Shop> shops = IntStream.range(0, 120).mapToObj(i -> Shop.any()).toList();
    List<Shop> asked =
        IntStream.range(0, 100 + random().nextInt(50)).mapToObj(i -> Shop.any()).toList();
    index(table("a.csv", shops), BOTH).succeeds();
    for (int trial = 0; trial < 4; trial++) {
      boolean several = trial < 2;
      boolean same = trial % 2 == 0;
      Object[] options = {
        several
            ? new Object[] {"--field=name^2", "--field=street", "--min-similarity=0.6"}
            : "--field=name~1",
        same ? "--same=zone" : "--filter=other:x"
      };
      List<String> links = new ArrayList<>(Collections.nCopies(asked.size(), ""));
      for (Pair pair : plainLoop(asked, shops, several, same)) {
        if (links.get(pair.a - 1).isEmpty() && !links.contains("" + pair.b)) {
          links.set(pair.a - 1, "" + pair.b);
        }
      }
      assertEquals(links, match(table("b.csv", asked), options, "--one-to-one").column("hit_row"));

      List<Pair> pairs =
          plainLoop(shops, shops, several, same).stream().filter(pair -> pair.a < pair.b).toList();
      assertEquals(
          pairs.stream().map(pair -> pair.a + "\t" + pair.b).toList(),
          duplicates(options, "--columns=row").succeeds().out().lines().skip(1).toList());
      assertKept(pairs, shops.size(), duplicates(options, "--keep", "--columns=row"));
      assertGroups(pairs, shops.size(), duplicates(options, "--groups"));
    }
    List<Pair> inZone =
        plainLoop(shops, shops, false, true).stream()
            .filter(pair -> shops.get(pair.a - 1).zone == 1)
            .toList();
    assertKept(
        inZone,
        shops.size(),
        duplicates("--field=name~1", "--filter=zone:1", "--keep", "--columns=row"));
  }

  private static void assertKept(List<Pair> pairs, int rows, Result found) {
    List<String> kept = new ArrayList<>();
    for (int row = 1; row <= rows; row++) {
      int later = row;
      if (pairs.stream().noneMatch(pair -> pair.b == later && kept.contains("" + pair.a))) {
        kept.add("" + row);
      }
    }
    assertEquals(kept, found.column("row"));
  }

  private static void assertGroups(List<Pair> pairs, int rows, Result found) {
    int[] first = IntStream.rangeClosed(0, rows).toArray();
    for (Pair pair : pairs) {
      int a = first[pair.a];
      int b = first[pair.b];
      Arrays.setAll(first, row -> first[row] == Math.max(a, b) ? Math.min(a, b) : first[row]);
    }
    List<Integer> members =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.a, pair.b))
            .distinct()
            .sorted(Comparator.comparing((Integer row) -> first[row]).thenComparing(row -> row))
            .toList();
    List<Integer> firsts = members.stream().map(row -> first[row]).distinct().toList();
    assertEquals(members.stream().map(String::valueOf).toList(), found.column("row"));
    assertEquals(
        members.stream().map(row -> "" + (firsts.indexOf(first[row]) + 1)).toList(),
        found.column("group"));
  }
}
