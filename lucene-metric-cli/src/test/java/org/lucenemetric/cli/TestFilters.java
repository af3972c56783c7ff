package org.lucenemetric.cli;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Filters mean what they say. */
public class TestFilters extends ToolTestCase {
  private static final String NAME = "--field=Name=levenshtein";

  private Result filter(String filter) {
    return search("--value=x", "-r99", "--filter=" + filter);
  }

  private void assertPass(String filter, String names) {
    List<String> passed = filter(filter).hasNoNote().column("Name");
    assertEquals(filter, names, passed.stream().sorted().collect(Collectors.joining(" ")));
  }

  public void testAndBindsTighterThanOr() throws IOException {
    index(input("andor.csv"), NAME).succeeds();
    assertPass("Land:CH AND Size:[200000 TO *] OR Land:AT", "Wien Zurich");
    assertPass("Land:AT Land:CH AND Size:[200000 TO *]", "Wien Zurich");
    assertPass("Name:Bern OR NOT Land:CH", "Bern Wien");
    assertPass("-Land:CH || Name:Bern", "Bern Wien");
  }

  public void testSignsKeepLucenesMeaning() throws IOException {
    index(input("andor.csv"), NAME).succeeds();
    assertPass("Land:CH Land:AT -Name:Bern", "Wien Zurich");
    assertPass("Land:CH OR Land:AT NOT Name:Bern", "Wien Zurich");
    assertPass("-Name:Bern Land:CH", "Zurich");
    assertPass("-Name:Bern -Name:Wien", "Zurich");
    assertPass("+Land:CH Name:Wien", "Bern Zurich");
    assertPass("+Land:CH +Name:Bern", "Bern");
    assertPass("Land:CH NOT Name:Bern AND Size:[1 TO *]", "Zurich");
  }

  /** A filter, and the rows that it should pass as bits. */
  private record Formula(String text, int rows) {}

  public void testRandomFormulas() throws IOException {
    var table = new StringBuilder("Name,c0,c1,c2,c3\n");
    for (int row = 0; row < 16; row++) {
      table.append("n,%s,%s,%s,%s\n".formatted(row & 1, row >> 1 & 1, row >> 2 & 1, row >> 3));
    }
    index(file("bits.csv", table.toString()), NAME).succeeds();
    for (int i = 0; i < 30; i++) {
      Formula formula = joined(" OR ", 1);
      int rows = 0;
      for (String row : filter(formula.text()).column("row")) {
        rows |= 1 << (Integer.parseInt(row) - 1);
      }
      assertEquals(formula.text(), formula.rows(), rows);
    }
  }

  private static Formula joined(String operator, int depth) {
    boolean or = operator.equals(" OR ");
    var text = new StringJoiner(operator);
    int rows = or ? 0 : 0xFFFF;
    for (int i = random().nextInt(3); i >= 0; i--) {
      Formula part = or ? joined(" AND ", depth) : clause(depth);
      text.add(part.text());
      rows = or ? rows | part.rows() : rows & part.rows();
    }
    return new Formula(text.toString(), rows);
  }

  private static Formula clause(int depth) {
    int column = random().nextInt(4);
    var clause =
        new Formula("c" + column + ":1", new int[] {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00}[column]);
    if (depth > 0 && random().nextInt(4) == 0) {
      Formula inner = joined(" OR ", depth - 1);
      clause = new Formula("(" + inner.text() + ")", inner.rows());
    }
    return random().nextBoolean()
        ? clause
        : new Formula("NOT " + clause.text(), clause.rows() ^ 0xFFFF);
  }

  public void testRangesTellWhatTheyDo() throws IOException {
    index(input("andor.csv"), NAME).succeeds();
    filter("Size:[200,000 TO *]").fails(2, "no marks between thousands");
    index(input("dates.csv"), NAME).succeeds();
    filter("Born:[2020-01-01 TO *]").succeeds().tells("Born", "compared as text");
    index(input("price.csv"), NAME).succeeds();
    Result dear = filter("Price:[10 TO *]").tells("passes over", "2 cells", "'$12.50'");
    assertEquals(List.of("Cake"), dear.column("Name"));
    index(input("r-na.csv"), NAME).succeeds();
    assertPass("Lat:[0 TO *]", "Oslo");
  }
}
