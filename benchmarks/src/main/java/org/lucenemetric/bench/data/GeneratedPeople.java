package org.lucenemetric.bench.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lucenemetric.metric.Metrics;

/**
 * People with the ten columns of FEBRL's, and about as skewed: a third live in one state, and a few
 * names are very common. One in ten is a corrupted copy of an earlier one, and one cell in forty is
 * empty. A value is the cells joined by tabs.
 */
public final class GeneratedPeople implements Source<String> {
  /** The records, whose metric applies to each cell. */
  public static final Workload<String> WORKLOAD =
      new Workload<>(
          "records",
          "Generated people of ten columns",
          Metrics.levenshtein(),
          new GeneratedPeople());

  private static final int SIZE = 100_000;
  private static final String CONSONANTS = "bbccddfgghhjkkllllmmmnnnnpprrrrssssttttvwyz";
  private static final String VOWELS = "aaaeeeeiiioou";
  private static final List<String> ROADS =
      List.of("street", "street", "place", "crescent", "road", "circuit");
  private static final List<String> STATES =
      List.of("nsw", "nsw", "nsw", "nsw", "vic", "vic", "vic", "qld", "qld", "wa", "sa", "tas");

  private GeneratedPeople() {}

  @Override
  public List<Path> files(DataOptions options) {
    return List.of();
  }

  @Override
  public DataSet<String> load(Workload<String> workload, DataOptions options) {
    Random random = new Random(SEED);
    List<String> givenNames = words(random, 1_000);
    List<String> surnames = words(random, 20_000);
    List<String> places = words(random, 3_000);
    List<String> people = new ArrayList<>();
    while (people.size() < options.scaled(SIZE)) {
      if (people.size() % 10 == 9) {
        people.add(corrupted(random, people.get(random.nextInt(people.size()))));
        continue;
      }
      int suburb = skewed(random, 1_600);
      Stream<String> cells =
          Stream.of(
              givenNames.get(skewed(random, givenNames.size())),
              surnames.get(skewed(random, surnames.size())),
              Integer.toString(1 + skewed(random, 300)),
              places.get(skewed(random, places.size()))
                  + " "
                  + ROADS.get(random.nextInt(ROADS.size())),
              places.get(random.nextInt(places.size())) + " " + givenNames.get(random.nextInt(100)),
              places.get(places.size() - 1 - suburb) + (suburb % 3 == 0 ? " north" : "ton"),
              Integer.toString(2_000 + suburb * 2_999 % 5_000),
              STATES.get(random.nextInt(STATES.size())),
              LocalDate.ofEpochDay(random.nextInt(36_500) - 25_500L)
                  .format(DateTimeFormatter.BASIC_ISO_DATE),
              Integer.toString(1_000_000 + random.nextInt(9_000_000)));
      people.add(
          cells.map(cell -> random.nextInt(40) == 0 ? "" : cell).collect(Collectors.joining("\t")));
    }
    return new DataSet<>(workload, people, List.of());
  }

  /** Returns a rank below a count, with a chance that falls as 1 / (rank + 10). */
  private static int skewed(Random random, int count) {
    return (int) (10 * StrictMath.pow(1 + count / 10.0, random.nextDouble())) - 10;
  }

  private static List<String> words(Random random, int count) {
    List<String> words = new ArrayList<>();
    while (words.size() < count) {
      StringBuilder word = new StringBuilder();
      for (int length = 4 + random.nextInt(6); word.length() < length; ) {
        String letters = word.length() % 2 == 0 || random.nextInt(5) == 0 ? CONSONANTS : VOWELS;
        word.append(letters.charAt(random.nextInt(letters.length())));
      }
      words.add(word.toString());
    }
    return words;
  }

  /** Makes up to six changes, each of which empties a cell or mistypes one of its letters. */
  private static String corrupted(Random random, String person) {
    String[] cells = person.split("\t", -1);
    for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
      int column = random.nextInt(cells.length);
      String cell = cells[column];
      if (cell.isEmpty() || random.nextInt(6) == 0) {
        cells[column] = "";
      } else {
        int at = random.nextInt(cell.length());
        char typed = cell.charAt(random.nextInt(cell.length()));
        cells[column] = cell.substring(0, at) + typed + cell.substring(at + random.nextInt(2));
      }
    }
    return String.join("\t", cells);
  }
}
