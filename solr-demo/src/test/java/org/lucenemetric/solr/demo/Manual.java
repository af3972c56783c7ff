package org.lucenemetric.solr.demo;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.solr.common.util.Utils;

/** The examples for Solr on a page of the manual. */
final class Manual {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final String SUCCESS = "{\"responseHeader\": {\"status\": 0}}";

  private final List<MatchResult> blocks;

  /** A curl command, and part of the response that it must get. */
  record Example(String command, String expected) {
    Example(String command) {
      this(command, SUCCESS);
    }

    void check(String url) throws IOException, InterruptedException {
      String script = command.replace("http://127.0.0.1:8983/solr", url);
      Process curl =
          new ProcessBuilder("sh", "-c", script.replaceFirst("curl ", "curl -sS --noproxy '*' "))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      byte[] response = curl.getInputStream().readAllBytes();
      assertEquals(script, 0, curl.waitFor());
      Object actual = Utils.fromJSON(response);
      assertTrue(
          script + "\nexpected " + expected + "got " + actual,
          isPart(Utils.fromJSONString(expected), actual));
    }
  }

  Manual() throws IOException {
    this("solr.md");
  }

  Manual(String name) throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("tests.manual")).resolveSibling(name));
    blocks = BLOCK.matcher(page).results().toList();
  }

  List<String> blocks(String language) {
    return blocks.stream().filter(b -> b.group(1).equals(language)).map(b -> b.group(2)).toList();
  }

  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    for (MatchResult block : blocks) {
      if (block.group(2).startsWith("curl ")) {
        examples.add(new Example(block.group(2)));
      } else if (block.group(1).equals("json")) {
        examples.add(new Example(examples.remove(examples.size() - 1).command(), block.group(2)));
      }
    }
    return examples;
  }

  /** Maps may have more entries than expected, but lists no more elements. */
  private static boolean isPart(Object expected, Object actual) {
    if (expected instanceof Map<?, ?> part && actual instanceof Map<?, ?> whole) {
      return part.entrySet().stream().allMatch(e -> isPart(e.getValue(), whole.get(e.getKey())));
    }
    if (expected instanceof List<?> part && actual instanceof List<?> whole) {
      boolean same = part.size() == whole.size();
      for (int i = 0; same && i < part.size(); i++) {
        same = isPart(part.get(i), whole.get(i));
      }
      return same;
    }
    return expected.equals(actual);
  }
}
