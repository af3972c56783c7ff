package org.lucenemetric.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.commons.io.output.BrokenWriter;
import org.lucenemetric.cli.internal.output.Console;

public class TestMain extends ToolTestCase {

  public void testHelpHasAnExampleForEachCommand() {
    for (String command :
        List.of("demo", "index", "search", "match", "duplicates", "inspect", "advise", "solr")) {
      String example = "\n  lucene-metric " + command;
      assertTrue(command, run("--help").succeeds().out().contains(example));
      assertTrue(command, run(command, "--help").succeeds().out().contains(example));
    }
    assertTrue(run("--version").succeeds().out().contains("Lucene"));
  }

  public void testMistakesOnTheCommandLine() {
    run().fails(2, "Usage:");
    run("serch").fails(2, "'serch'", "search");
    run("index", "a.csv", index).fails(2, "--field", "lucene-metric index --help");
    index("a.csv", "--field=Name").fails(2, "COLUMN=METRIC");
    index("a.csv", "--field=v=cosine:3").fails(2, "angular");
    index("a.csv", "--field=a=damerau", "--field=A=jaccard").fails(2, "two fields");
    index("a.csv", "--field=a=damerau", "--layout=heap").fails(2, "auto");
    index("a.csv", "--field=a=damerau", "--encoding=morse").fails(2, "no known encoding");
    search("--value=x", "-k", "many").fails(2, "'many'");
  }

  public void testOutputThatCannotBeWritten() throws IOException {
    indexTowns();
    assertEquals(141, searchInto(new IOException("Broken pipe")));
    assertEquals(1, searchInto(new IOException("No space left on device")));
  }

  private int searchInto(IOException failure) {
    var err = new PrintWriter(new StringWriter());
    var console = new Console(InputStream.nullInputStream(), new BrokenWriter(failure), err, 0);
    return Main.run(console, "search", index.toString(), "--value=x");
  }

  public void testDemo() {
    String[] parts = run("demo").succeeds().out().split("\n\n");
    assertTrue(parts[0], parts[0].matches("(?s).*24,284 cities.*GeoNames.*CC BY 4\\.0.*"));
    assertTrue(parts[1], parts[1].matches("(?s).*\n +3 +\\d+ +Johannesburg.*9\\d\\.\\d+% saved."));
    assertEquals(parts[2], 10, parts[2].lines().filter(line -> line.contains(" US ")).count());
    assertTrue(parts[3], parts[3].matches("(?s).*\n +2 +\\d+ +Trondheim .*"));
    assertTrue(parts[4], parts[4].matches("(?s).*San Francisco.*San Bruno.*"));
  }
}
