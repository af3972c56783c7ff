package org.lucenemetric.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Imports run one way, in the main sources of every module. */
public class TestImports extends LuceneTestCase {
  /** Each may use those before it. Any other part may use them all, but no further part. */
  private static final List<String> LIBRARY = List.of("metric", "sprawl", "codec", "search");

  /** The folders of {@code sprawl.internal}. Each may use itself and those before it. */
  private static final List<String> SPRAWL =
      List.of("store", "measure", "table", "root", "graph", "build", "layout", "walk");

  /** It holds older forms from several folders, so only the rule against cycles binds it. */
  private static final String BACKWARD = "sprawl.internal.backward";

  /** The parts that show what a user can do, and so keep to the public API. */
  private static final Set<String> USERS = Set.of("cli", "examples");

  private static final Pattern PACKAGE = Pattern.compile("(?m)^package org\\.lucenemetric\\.(.+);");
  private static final Pattern USE = Pattern.compile("org\\.lucenemetric\\.([a-z0-9.]+)\\.[A-Z]");
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|/\\*.*?\\*/|//[^\n]*|'\\\\?.'|\"(?:[^\"\\\\]++|\\\\.)*+\"");

  /**
   * The one exception to the rule against cycles: the built-in metrics use these public types, and
   * {@code Metrics}, in the same package, hands the built-in metrics out.
   */
  private static final Pattern METRIC_CONTRACT =
      Pattern.compile("import org\\.lucenemetric\\.metric\\.(Metric|LatLon|LowerBound);");

  /** The other packages that each package uses, without the project's prefix. */
  private final Map<String, Set<String>> uses = new TreeMap<>();

  @Override
  public void setUp() throws Exception {
    super.setUp();
    try (Stream<Path> modules = Files.list(Checkout.ROOT)) {
      for (Path main : modules.map(m -> m.resolve("src/main")).filter(Files::exists).toList()) {
        for (Path file : Checkout.files(main, ".java")) {
          addUses(NOT_CODE.matcher(Checkout.read(file)).replaceAll(""));
        }
      }
    }
    assertTrue(uses.keySet().containsAll(LIBRARY) && uses.keySet().containsAll(USERS));
    assertTrue(uses.get("search.internal").contains("codec.internal"));
  }

  private void addUses(String code) {
    Matcher declared = PACKAGE.matcher(code);
    if (declared.find()) {
      Set<String> used = uses.computeIfAbsent(declared.group(1), name -> new TreeSet<>());
      boolean implementsMetrics = declared.group(1).startsWith("metric.internal");
      String rest = implementsMetrics ? METRIC_CONTRACT.matcher(code).replaceAll("") : code;
      USE.matcher(rest).results().forEach(use -> used.add(use.group(1)));
      used.remove(declared.group(1));
    }
  }

  public void testPartsUseOnlyThoseBelow() {
    assertEquals(
        List.of(), findUses((from, to) -> !part(from).equals(part(to)) && rank(to) >= rank(from)));
  }

  public void testSprawlFoldersUseOnlyThoseBelow() {
    assertTrue(uses.get("sprawl.internal.walk").contains("sprawl.internal.graph"));
    assertEquals(
        List.of(),
        findUses(
            (from, to) ->
                from.startsWith("sprawl.internal.")
                    && to.startsWith("sprawl.internal")
                    && !from.equals(BACKWARD)
                    && !to.equals(BACKWARD)
                    && folder(to) > folder(from)));
  }

  /** The class {@code Sprawl}, in no folder, is above them all. */
  private static int folder(String name) {
    String[] parts = name.split("\\.");
    assertTrue(name + " is not in the list", parts.length == 2 || SPRAWL.contains(parts[2]));
    return parts.length == 2 ? SPRAWL.size() : SPRAWL.indexOf(parts[2]);
  }

  /** The public queries use the folders, and those only what they share and what skips. */
  public void testSearchFoldersUseOnlyWhatTheyShare() {
    assertTrue(uses.get("search.internal.knn").contains("search.internal"));
    assertEquals(
        List.of(),
        findUses(
            (from, to) ->
                from.startsWith("search.internal")
                    && part(to).equals("search")
                    && !Set.of("search.internal", "search.internal.skip").contains(to)));
  }

  public void testUsersKeepToThePublicApi() {
    assertEquals(
        List.of(),
        findUses(
            (from, to) ->
                USERS.contains(part(from))
                    && LIBRARY.contains(part(to))
                    && to.contains("internal")));
  }

  public void testNoCycles() {
    assertEquals(List.of(), findUses((from, to) -> reaches(to, from, new HashSet<>())));
  }

  private List<String> findUses(BiPredicate<String, String> wrong) {
    List<String> found = new ArrayList<>();
    uses.forEach(
        (from, used) ->
            used.stream()
                .filter(to -> wrong.test(from, to))
                .forEach(to -> found.add(from + " uses " + to)));
    return found;
  }

  private boolean reaches(String from, String goal, Set<String> seen) {
    return from.equals(goal)
        || (seen.add(from) && uses.get(from).stream().anyMatch(to -> reaches(to, goal, seen)));
  }

  private static String part(String name) {
    return name.split("\\.", 2)[0];
  }

  private static int rank(String name) {
    return LIBRARY.contains(part(name)) ? LIBRARY.indexOf(part(name)) : LIBRARY.size();
  }
}
