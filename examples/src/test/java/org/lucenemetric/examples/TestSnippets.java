package org.lucenemetric.examples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The Java in the README and under docs/ is valid. */
public class TestSnippets extends LuceneTestCase {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\n(.*?)^ *```$");
  private static final Pattern MEMBER = Pattern.compile("(public|static|final|class|record) ");

  /** What a snippet may use without declaring it. */
  private static final String CONTEXT =
      """
      import java.io.*;
      import java.nio.file.*;
      import java.util.*;
      import org.apache.lucene.analysis.*;
      import org.apache.lucene.analysis.standard.*;
      import org.apache.lucene.document.*;
      import org.apache.lucene.index.*;
      import org.apache.lucene.queryparser.classic.*;
      import org.apache.lucene.search.*;
      import org.apache.lucene.search.join.*;
      import org.apache.lucene.store.*;
      import org.lucenemetric.codec.*;
      import org.lucenemetric.metric.*;
      import org.lucenemetric.search.*;
      import org.lucenemetric.sprawl.*;

      class Page {
        Metric<String> edits, metric;
        List<String> values, queries;
        String text;
        List<Double> hours;
        IndexWriterConfig config;
        IndexWriter writer;
        Analyzer analyzer;
        Document doc;
        IndexReader reader;
        IndexSearcher searcher;
        StoredFields stored;
        Query query, filter;
      """;

  public void testReadmeShowsQuickStart() throws IOException {
    Path file = Checkout.ROOT.resolve("examples/src/main/java/org/lucenemetric/examples");
    String source = Checkout.read(file.resolve("QuickStart.java"));
    Matcher body = Pattern.compile("(?s) main\\(.*?\n(.*)\n  }\n").matcher(source);
    assertTrue(body.find());
    List<String> shown = new ArrayList<>(blocks(Checkout.ROOT.resolve("README.md")));
    Collections.rotate(shown, 1); // the README shows the searches first, and their index last
    assertEquals(body.group(1).stripIndent() + "\n", String.join("\n", shown));
  }

  public void testEverySnippetCompiles() throws IOException {
    List<Path> pages = new ArrayList<>(Checkout.files(Checkout.ROOT.resolve("docs"), ".md"));
    pages.add(Checkout.ROOT.resolve("README.md"));
    int compiled = 0;
    for (Path page : pages) {
      List<String> blocks = blocks(page);
      if (!blocks.isEmpty()) {
        assertEquals(page.toString(), "", errorsIn(blocks));
        compiled += blocks.size();
      }
    }
    assertTrue("found only " + compiled + " snippets", compiled >= 10);
  }

  public void testWrongSnippetIsNoticed() throws IOException {
    String errors = errorsIn(List.of("new MetricRangeQuery(\"name\", edits, 1, 2);"));
    assertTrue(errors, errors.contains("MetricRangeQuery"));
  }

  private static List<String> blocks(Path page) throws IOException {
    return BLOCK.matcher(Checkout.read(page)).results().map(block -> block.group(1)).toList();
  }

  /** Compiles a page as one class: declarations become members, and statements methods. */
  private static String errorsIn(List<String> blocks) throws IOException {
    StringBuilder source = new StringBuilder(CONTEXT);
    for (int i = 0; i < blocks.size(); i++) {
      String block = blocks.get(i);
      source.append(
          MEMBER.matcher(block).lookingAt()
              ? block
              : "void block" + i + "() throws Exception {\n" + block + "}\n");
    }
    Path file = Files.writeString(createTempDir().resolve("Page.java"), source + "}\n");
    String[] arguments = {
      "-proc:none",
      "-nowarn",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      file.toString()
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    return status == 0 ? "" : "javac failed: " + messages.toString(StandardCharsets.UTF_8);
  }
}
