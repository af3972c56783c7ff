package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.analysis.Tokens;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.cli.internal.output.ReportOptions;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.MetricValues;
import picocli.CommandLine.Option;

/** The options of {@code search} for misspelt words in a column of words, and those searches. */
final class WordSearch {
  private static final int SUGGESTED_EDITS = 3;
  private static final int MAX_PREFIX_EDITS = 2;

  @Option(
      names = "--words",
      paramLabel = "TEXT",
      description =
          "Find the rows whose --text column has all these words, misspelt or not, best first."
              + " --radius sets the edits. Default: 0 for up to two letters, 1 for up to five, else 2.")
  @Nullable String words;

  @Option(names = "--last-word-prefix", description = "Take the last of --words as unfinished.")
  boolean lastWordPrefix;

  @Option(
      names = "--suggest",
      paramLabel = "WORD",
      description = "List the nearest words of a --text column, by default within three edits.")
  @Nullable String suggest;

  boolean isAskedFor() {
    return words != null || suggest != null;
  }

  /** Refuses the options that would be passed over. */
  void check(NearestOptions nearest, boolean forValuesOnly) {
    if (lastWordPrefix && words == null) {
      throw UserError.usage("--last-word-prefix needs --words");
    }
    if (isAskedFor()
        && (forValuesOnly || nearest.prefer != null || nearest.hits.near.minSimilarity != null)) {
      throw UserError.usage(
          "--words and --suggest take -k, --radius and --filter, but no other options of a search");
    }
  }

  void run(
      OpenIndex index,
      @Nullable String field,
      NearestOptions nearest,
      ReportOptions output,
      Console console)
      throws IOException {
    String column = index.textColumn(field);
    List<Term> terms;
    try (Analyzer analyzer = new StandardAnalyzer()) {
      String text = Cell.clean(Objects.requireNonNull(words == null ? suggest : words));
      terms = Tokens.of(analyzer, text).stream().map(word -> new Term(column, word)).toList();
    }
    if (terms.isEmpty() || (words == null && terms.size() > 1)) {
      throw UserError.usage(
          "--words takes one word or more, and --suggest one, but got %d", terms.size());
    }
    OptionalDouble edits = nearest.hits.near.closeness().radius();
    Query filter = nearest.hits.filter(index, console);
    var searcher = new IndexSearcher(index.reader());
    List<Heading> headings = new ArrayList<>();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    if (words == null) {
      Stream.of("distance", "word", "rows").map(Heading::new).forEach(headings::add);
      for (var word :
          MetricValues.nearest(
              searcher,
              terms.get(0),
              nearest.k(true),
              (int) edits.orElse(SUGGESTED_EDITS),
              filter)) {
        rows.add(List.of(word.distance(), word.value(), (long) word.docCount()));
      }
    } else {
      headings.add(new Heading("score"));
      headings.addAll(index.headings(""));
      for (ScoreDoc hit : searcher.search(query(terms, edits, filter), nearest.k(true)).scoreDocs) {
        rows.add(index.cells(hit.doc));
        rows.get(rows.size() - 1).add(0, Double.valueOf(Float.toString(hit.score)));
      }
    }
    Report report = output.open(console, headings);
    for (List<@Nullable Object> row : rows) {
      report.add(row);
    }
    report.finish();
    if (rows.isEmpty()) {
      console.tell("No hits.");
    }
  }

  private Query query(List<Term> terms, OptionalDouble stated, @Nullable Query filter) {
    // The words share the clauses that Lucene allows, and half are left for the filter.
    int spellings = IndexSearcher.getMaxClauseCount() / 2 / terms.size();
    if (spellings == 0) {
      throw UserError.usage(
          "--words takes at most %d words", IndexSearcher.getMaxClauseCount() / 2);
    }
    var all = new BooleanQuery.Builder();
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      int edits = (int) stated.orElse(MetricFuzzyQuery.autoEdits(term.text()));
      if (!lastWordPrefix || i < terms.size() - 1) {
        all.add(new MetricFuzzyQuery(term, edits, 0, spellings, true), Occur.MUST);
      } else if (edits <= MAX_PREFIX_EDITS) {
        all.add(MetricFuzzyQuery.prefix(term, edits), Occur.MUST);
      } else {
        throw UserError.usage(
            "--last-word-prefix allows %d edits, but --radius is %d", MAX_PREFIX_EDITS, edits);
      }
    }
    return (filter == null ? all : all.add(filter, Occur.FILTER)).build();
  }
}
