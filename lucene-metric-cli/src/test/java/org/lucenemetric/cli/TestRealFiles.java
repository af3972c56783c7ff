package org.lucenemetric.cli;

import com.carrotsearch.randomizedtesting.annotations.Nightly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lucenemetric.fixtures.DataSets;
import org.lucenemetric.metric.Metrics;

/** Public files, read as they are. They are not part of the project, and are skipped if absent. */
public class TestRealFiles extends ToolTestCase {
  private static Path existing(Path file) {
    assumeTrue("no " + file, Files.exists(file));
    return file;
  }

  private static Path real(String name) {
    return existing(DataSets.FOLDER.resolveSibling("inputs/real").resolve(name));
  }

  private void assertFindsItself(
      String name, String field, String metric, int rows, String firstId) {
    index(real(name), "--field", field).hasNoNote();
    assertEquals(List.of(metric), run("inspect", index, "--format=tsv").column("metric"));
    Result matches = match(real(name), "-k1").hasNoNote();
    assertEquals(Collections.nCopies(rows, "0"), matches.column("distance"));
    assertEquals(firstId, matches.column("hit_id").get(0));
  }

  public void testFingerprints() {
    assertFindsItself("chebi_rdmaccs.fps", "fp=tanimoto", "tanimoto:166", 2_000, "CHEBI:776");
  }

  public void testVectors() {
    assertFindsItself("siftsmall_query.fvecs", "v=euclidean", "euclidean:128", 100, "0");
  }

  public void testSequences() {
    String id = "gi|2765658|emb|Z78533.1|CIZ78533";
    assertFindsItself("ls_orchid.fasta", "seq=levenshtein", "levenshtein", 94, id);
  }

  /** The job that the manual shows. A nightly run compares every row with brute force. */
  public void testLinkingPeople() throws IOException {
    index(real("febrl-4a.csv"), "--field=person=levenshtein@given_name..soc_sec_id").hasNoNote();
    Result links = match(real("febrl-4b.csv"), "-k1", "-r30").hasNoNote();
    List<String> queryIds = links.column("query_rec_id");
    List<String> hitIds = links.column("hit_rec_id");
    assertEquals(4_906, hitIds.stream().filter(id -> !id.isEmpty()).count());
    assertEquals(
        4_904,
        IntStream.range(0, 5_000)
            .filter(row -> queryIds.get(row).replace("dup-0", "org").equals(hitIds.get(row)))
            .count());

    List<String> people = people("febrl-4a.csv");
    List<String> queries = people("febrl-4b.csv");
    List<String> hitRows = links.column("hit_row");
    List<String> distances = links.column("distance");
    int step = TEST_NIGHTLY ? 1 : 100;
    for (int row = random().nextInt(step); row < queries.size(); row += step) {
      String expected = " ";
      double least = 31;
      for (int doc = 0; doc < people.size(); doc++) {
        double distance = Metrics.levenshtein().distance(queries.get(row), people.get(doc));
        if (distance < least) {
          least = distance;
          expected = (doc + 1) + " " + (int) distance;
        }
      }
      assertEquals(expected, hitRows.get(row) + " " + distances.get(row));
    }
  }

  private static List<String> people(String name) throws IOException {
    return Files.readAllLines(real(name)).stream()
        .skip(1)
        .map(line -> line.substring(line.indexOf(',')).replaceAll("[, ]*,[, ]*", " ").strip())
        .toList();
  }

  @Nightly // It indexes 100,000 vectors of 384 dimensions.
  public void testEmbeddings() throws IOException {
    index(existing(DataSets.FOLDER.resolve("glosses.npy")), "--field=v=angular").hasNoNote();
    double[] expected =
        Files.readAllLines(DataSets.FOLDER.resolve("expected/glosses-angular.tsv")).stream()
            .skip(1)
            .flatMap(line -> Stream.of(line.substring(line.lastIndexOf('\t') + 1).split(",")))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertEquals(2_000, expected.length);
    assertArrayEquals(
        expected, match(DataSets.FOLDER.resolve("glosses.queries.npy")).distances(), 5e-7);
  }

  private static Object[] each(String format, String... columns) {
    return Stream.of(columns).map(column -> format.replace("?", column)).toArray();
  }

  /** Of the 5,000 copies, the joined text links 4,904 rightly and 2 wrongly. */
  @Nightly // It indexes ten fields.
  public void testLinkingPeopleColumnByColumn() {
    String[] columns =
        "given_name surname street_number address_1 address_2 suburb postcode state date_of_birth soc_sec_id"
            .split(" ", -1);
    index(real("febrl-4a.csv"), each("--field=?=levenshtein", columns)).hasNoNote();
    Result links =
        match(
            real("febrl-4b.csv"),
            each("--field=?", columns),
            "--min-similarity=0.6",
            "--one-to-one",
            "--columns=rec_id");
    List<String> queryIds = links.column("query_rec_id");
    List<String> hitIds = links.column("hit_rec_id");
    long made = hitIds.stream().filter(id -> !id.isEmpty()).count();
    long right =
        IntStream.range(0, 5_000)
            .filter(row -> queryIds.get(row).replace("dup-0", "org").equals(hitIds.get(row)))
            .count();
    assertTrue(right + " of " + made, right >= 4_904 && made - right <= 2);
  }

  /** The truth is the 6,608 pairs with one True Id. */
  public void testDuplicateSites() {
    String[] columns = {"Site name", "Address", "Zip", "Phone"};
    index(real("chicago-sites.csv"), each("--field=?=levenshtein:fold", columns)).hasNoNote();
    Result pairs =
        run(
            "duplicates",
            index,
            each("--field=?", columns),
            "--min-similarity=0.7",
            "--format=tsv",
            "--columns=True Id");
    List<String> as = pairs.column("a_True Id");
    List<String> bs = pairs.column("b_True Id");
    long right = IntStream.range(0, as.size()).filter(i -> as.get(i).equals(bs.get(i))).count();
    assertTrue(right + " of " + as.size(), 2.0 * right / (as.size() + 6_608) >= 0.8);
  }

  public void testProductTitlesByTrigrams() {
    index(real("abt.csv"), "--field=title=jaccard", "--analyze=title=trigrams").hasNoNote();
    Result links = match(real("buy.csv"), "-k1");
    List<String> asked = links.column("query_unique_id");
    List<String> found = links.column("hit_unique_id");
    long right =
        IntStream.range(0, asked.size()).filter(i -> asked.get(i).equals(found.get(i))).count();
    assertEquals(853, right); // of 1,092, as a plain loop over PostgreSQL's trigrams gives
  }
}
