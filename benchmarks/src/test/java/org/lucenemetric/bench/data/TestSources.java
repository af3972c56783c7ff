package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The readers and generators give what the races take them to give. */
public class TestSources extends LuceneTestCase {
  public void testHalfFloats() {
    assertEquals(1, Glosses.widen((short) 0x3c00), 0);
    assertEquals(-2.5, Glosses.widen((short) 0xc100), 0);
    assertEquals(0x1p-24, Glosses.widen((short) 1), 0);
  }

  public void testSubstituteServesOnlyWithoutTheData() throws IOException {
    DataOptions options = new DataOptions();
    options.folder = createTempDir();
    options.packages = createTempDir();
    Source<String> source = Workloads.WORDS.source();
    assertEquals("words.tsv.gz", source.missing(options).orElseThrow().getFileName().toString());

    Files.write(
        Files.createDirectory(options.packages.resolve("dict")).resolve("american-english-insane"),
        IntStream.range(0, 300).mapToObj(i -> "Word" + i).toList());
    DataSet<String> data = source.load(Workloads.WORDS, options);
    assertEquals(300 - Source.QUERIES, data.size());
    assertEquals(Source.QUERIES, data.queries().size());

    try (var out =
        new GZIPOutputStream(Files.newOutputStream(options.folder.resolve("words.tsv.gz")))) {
      out.write("word\nlamp\n".getBytes(StandardCharsets.UTF_8));
    }
    Files.writeString(options.folder.resolve("words.queries.txt"), "lamb\n");
    assertEquals(List.of("lamp"), source.load(Workloads.WORDS, options).values());
  }
}
