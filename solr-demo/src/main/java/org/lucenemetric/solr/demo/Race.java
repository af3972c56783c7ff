package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Times searches for misspelt names over HTTP, against what Solr offers without the plugin. The
 * sides take turns, query by query, and no query or filter cache is used.
 */
final class Race {
  private static final int QUERIES = 150;
  private static final Duration WARM_UP = Duration.ofSeconds(16);

  /** Undoes strdist's division by the longer length, so that it gives the same answers. */
  private static final String STRDIST_EDITS =
      "rint(mul(sub(1,strdist(literal($name),name_s,edit)),max(length_i,$length)))";

  /**
   * Solr's fuzzy syntax, on the whole name. It counts a swap as one edit, and stops at 50 terms.
   */
  private static final String FUZZY = "{!lucene cache=false}name_s:${name}~2";

  private final Http cities;
  private final List<City> sample;
  private final List<String> queries = new ArrayList<>();

  private record Side(String q, String sort, int rows) {}

  private record Contest(String search, Side metric, String rivalName, Side rival) {}

  private record Answer(Set<Object> ids, long nanos) {
    long countNotIn(Answer other) {
      return ids.stream().filter(id -> !other.ids.contains(id)).count();
    }
  }

  Race(Http cities, List<City> sample) {
    this.cities = cities;
    this.sample = sample;
    Random random = new Random(1);
    while (queries.size() < QUERIES) {
      String name = sample.get(random.nextInt(sample.size())).name();
      if (name.matches("[A-Za-z]{5,}")) { // These need no escaping in the fuzzy syntax.
        StringBuilder misspelt = new StringBuilder(name);
        misspelt.setCharAt(1 + random.nextInt(name.length() - 1), (char) random.nextInt('a', '{'));
        queries.add(misspelt.toString());
      }
    }
  }

  void run(PrintStream out) throws IOException {
    cities.index(sample.stream().map(Race::withRivalFields).toList());
    Side nearest = new Side("{!metric f=name_edit topK=10 cache=false v=$name}", "", 10);
    Side sorted = new Side("{!lucene cache=false}*:*", STRDIST_EDITS + " asc,id asc", 10);
    List<Contest> contests =
        List.of(
            new Contest("Within 2 edits", within(2), "`name~2`", all(FUZZY)),
            new Contest("Within 2 edits", within(2), "`strdist` in `frange`", strdistWithin(2)),
            new Contest("Within 3 edits", within(3), "`strdist` in `frange`", strdistWithin(3)),
            new Contest("10 nearest", nearest, "`strdist` in `sort`", sorted));
    warmUp(contests);
    out.printf(Locale.ROOT, "%,d cities; median time of a request over HTTP.%n%n", sample.size());
    out.println("| Search | Rival | Rival, ms | `{!metric}`, ms | Times faster | Same hits |");
    out.println("|---|---|---:|---:|---:|---:|");
    for (Contest contest : contests) {
      out.println(row(contest));
    }
    List<Long> idle = new ArrayList<>();
    for (String query : queries) {
      idle.add(ask(all("{!term f=id cache=false}none"), query).nanos());
    }
    out.printf(Locale.ROOT, "%nA request that finds nothing takes %.2f ms.%n", medianMillis(idle));
  }

  private static Map<String, Object> withRivalFields(City city) {
    String name = Normalizer.normalize(city.name(), Normalizer.Form.NFC);
    Map<String, Object> document = city.toDocument();
    document.put("name_s", name);
    document.put("length_i", name.length());
    return document;
  }

  private static Side within(int edits) {
    return all("{!metric f=name_edit radius=" + edits + " cache=false v=$name}");
  }

  private static Side strdistWithin(int edits) {
    return all("{!frange u=" + edits + " cache=false}" + STRDIST_EDITS);
  }

  private static Side all(String q) {
    return new Side(q, "", 1000);
  }

  /** Gives each side the same time, as the quick ones need more requests to get compiled. */
  private void warmUp(List<Contest> contests) throws IOException {
    List<Side> sides = new ArrayList<>();
    contests.forEach(contest -> sides.addAll(List.of(contest.metric(), contest.rival())));
    long[] spent = new long[sides.size()];
    long share = WARM_UP.toNanos() / sides.size();
    int next = 0;
    for (int tenth = 1; tenth <= 10; tenth++) {
      for (int i = 0; i < spent.length; i++) {
        while (spent[i] < share * tenth / 10) {
          spent[i] += ask(sides.get(i), queries.get(next++ % QUERIES)).nanos();
        }
      }
    }
  }

  private String row(Contest contest) throws IOException {
    List<Long> ours = new ArrayList<>();
    List<Long> theirs = new ArrayList<>();
    int same = 0;
    long missed = 0;
    long extra = 0;
    for (String query : queries) {
      Answer metric = ask(contest.metric(), query);
      Answer rival = ask(contest.rival(), query);
      ours.add(metric.nanos());
      theirs.add(rival.nanos());
      same += metric.ids().equals(rival.ids()) ? 1 : 0;
      missed += metric.countNotIn(rival);
      extra += rival.countNotIn(metric);
    }
    return String.format(
        Locale.ROOT,
        "| %s | %s | %.2f | %.2f | %.1f | %d of %d%s |",
        contest.search(),
        contest.rivalName(),
        medianMillis(theirs),
        medianMillis(ours),
        medianMillis(theirs) / medianMillis(ours),
        same,
        QUERIES,
        same == QUERIES ? "" : "; the rival misses " + missed + " hits and adds " + extra);
  }

  private Answer ask(Side side, String name) throws IOException {
    long start = System.nanoTime();
    List<Map<?, ?>> docs =
        cities.select(
            "q",
            side.q(),
            "sort",
            side.sort(),
            "rows",
            Integer.toString(side.rows()),
            "fl",
            "id",
            "name",
            name,
            "length",
            Integer.toString(name.length()));
    long nanos = System.nanoTime() - start;
    Set<Object> ids = new HashSet<>();
    docs.forEach(doc -> ids.add(doc.get("id")));
    return new Answer(ids, nanos);
  }

  private static double medianMillis(List<Long> nanos) {
    return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6;
  }
}
