package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metrics;
import org.w3c.dom.Document;

public class TestInspectCommand extends ToolTestCase {

  public void testAnotherProgramsIndex() throws IOException {
    addSegment(new MetricCodec(TestUtil.getDefaultCodec()), "lamp", "lamb", "lamp");
    addSegment(TestUtil.getDefaultCodec(), "camp");
    Result result = run("inspect", index, "--check", "--format=tsv");
    assertEquals(List.of("3", "1"), result.column("documents"));
    assertEquals(List.of("damerau", "damerau"), result.column("metric"));
    assertEquals(List.of("2", "1"), result.column("points"));
    assertEquals(List.of("yes", "no"), result.column("sprawl"));
    assertEquals("auto", result.column("layout").get(0));
    assertTrue(Long.parseLong(result.column("bytes").get(0)) > 0);
    result.tells("Segment _1 has no sprawl for word", "OK: the checksums of 2 segments");
    assertEquals(List.of("camp", "lamp"), search("--value=camp", "-k2").column("text"));
  }

  private void addSegment(Codec codec, String... words) throws IOException {
    try (var directory = FSDirectory.open(index);
        var writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (String word : words) {
        writer.addDocument(
            List.of(
                new MetricField("word", Metrics.damerau(), word), new StoredField("text", word)));
      }
    }
  }

  public void testSmallFileIsBuiltOnlyOnce() throws IOException {
    indexTowns();
    assertEquals(List.of("_0"), run("inspect", index, "--format=tsv").column("segment"));
  }

  public void testCheckFindsDamage() throws IOException {
    indexWords("word");
    Path largest;
    try (Stream<Path> files = Files.list(index)) {
      largest = files.max(Comparator.comparingLong(file -> file.toFile().length())).orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(largest);
    bytes[bytes.length / 2] ^= 1;
    Files.write(largest, bytes);
    run("inspect", index, "--check").fails(1, "damaged", "checksum");
    indexWords("word");
    run("inspect", index, "--check").succeeds();
  }

  public void testPictureKeepsTextAsText() throws Exception {
    indexWords("<b>&\7");
    Path picture = folder.resolve("sprawl.svg");
    run("inspect", index, "--draw", picture).succeeds();
    Document svg =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
    String text = svg.getDocumentElement().getTextContent();
    assertTrue(text, text.contains("<b>&\\u0007: levenshtein") && text.contains("2,000 points"));
    assertTrue(svg.getElementsByTagName("g").getLength() > 2);
    assertEquals(0, svg.getElementsByTagName("b").getLength());
    run("inspect", index, "--draw", folder.resolve("words.txt")).fails(2, ".svg");
  }

  public void testPictureFollowsASearch() throws Exception {
    String numbers =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "n" + i + "," + i)
            .collect(Collectors.joining("\n", "name,x\n", ""));
    index(file("t.csv", numbers), "--field=x=euclidean:1").succeeds();
    Path picture = folder.resolve("search.svg");
    run("inspect", index, "--draw", picture, "--value=700", "-r2").succeeds();
    String svg = Files.readString(picture);
    for (String phrase :
        List.of(
            "within 2 of ‘700’",
            "Searched 20,000 values",
            "giving 5 hits",
            "found row 701: n700",
            "skipped with their whole region",
            "none can be nearer than")) {
      assertTrue(svg, svg.contains(phrase));
    }
    run("inspect", index, "--value=700").fails(2, "--draw");
  }

  private void indexWords(String field) throws IOException {
    String words =
        IntStream.range(0, 2_000).mapToObj(i -> "<b>" + i).collect(Collectors.joining("\n"));
    index(file("words.txt", words), "--field", field + "=levenshtein").succeeds();
  }

  public void testPictureOfVectors() throws Exception {
    index(input("two.npy"), "--field=v=euclidean").succeeds();
    Path picture = folder.resolve("search.svg");
    run("inspect", index, "--draw", picture).succeeds();
    String svg = Files.readString(picture);
    assertTrue(svg, svg.matches("(?s).*A search for all within [\\d.]+ of id [01]<.*"));
    assertTrue(svg, svg.contains(">id 1<") && !svg.contains("row 2"));
    assertTrue(svg, svg.contains("searched, with no hit") && svg.contains("skipped unread"));
  }
}
