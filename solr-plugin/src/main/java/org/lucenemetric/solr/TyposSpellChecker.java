package org.lucenemetric.solr;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.SpellingParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.SpellCheckMergeData;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.spelling.SolrSpellChecker;
import org.apache.solr.spelling.SpellingOptions;
import org.apache.solr.spelling.SpellingResult;
import org.apache.solr.spelling.Token;
import org.lucenemetric.search.MetricValues.Match;
import org.lucenemetric.solr.internal.setup.Installation;
import org.lucenemetric.solr.internal.typos.ShardSuggestions;
import org.lucenemetric.solr.internal.typos.Wanted;

/**
 * Suggests the nearest terms of a text field, for Solr's {@code SpellCheckComponent}. It has no
 * index of its own, and is fast if the field's type has {@code
 * postingsFormat="LuceneMetricTerms1"}.
 *
 * <pre>{@code
 * <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
 *   <lst name="spellchecker">
 *     <str name="classname">org.lucenemetric.solr.TyposSpellChecker</str>
 *     <str name="field">name</str>
 *     <int name="maxEdits">3</int>
 *   </lst>
 * </searchComponent>
 * }</pre>
 *
 * <p>Fewer edits come first, and then more live documents. Shards give the same suggestions and
 * counts as one core would. A suggestion is at most {@code maxEdits} away, which is 3 unless set,
 * and fewer edits than the word has letters. With {@code spellcheck.accuracy}, or the setting
 * {@code accuracy}, the edits are also at most the share {@code 1 - accuracy} of its letters.
 */
@SuppressWarnings("deprecation") // Solr has deprecated Token, but its spellcheckers must use it
public final class TyposSpellChecker extends SolrSpellChecker {
  private static final int DEFAULT_MAX_EDITS = 3;

  /** The parameter by which a coordinator asks a shard for what {@link ShardSuggestions} needs. */
  private static final String FOR_MERGING = "forMerging";

  private int maxEdits = DEFAULT_MAX_EDITS;
  private float accuracy;

  /** Creates the spellchecker. */
  public TyposSpellChecker() {}

  @Override
  public String init(NamedList<?> config, SolrCore core) {
    Installation.check(core.getResourceLoader());
    super.init(config, core);
    SolrParams settings = config.toSolrParams();
    maxEdits = settings.getInt("maxEdits", DEFAULT_MAX_EDITS);
    accuracy = settings.getFloat("accuracy", 0);
    SchemaField indexed = field == null ? null : core.getLatestSchema().getFieldOrNull(field);
    if (indexed == null || !indexed.indexed()) {
      throw misconfigured("field must name an indexed field, but is " + field);
    } else if (maxEdits < 1) {
      throw misconfigured("maxEdits must be at least 1, but is " + maxEdits);
    } else if (!(accuracy >= 0 && accuracy <= 1)) {
      throw misconfigured("accuracy must be from 0 to 1, but is " + accuracy);
    }
    return name;
  }

  private SolrException misconfigured(String cause) {
    return new SolrException(
        SolrException.ErrorCode.SERVER_ERROR, "spellchecker '" + name + "': " + cause);
  }

  /** Does nothing, as there is no index to load. */
  @Override
  public void reload(SolrCore core, SolrIndexSearcher searcher) {}

  /** Does nothing, as there is no index to build. */
  @Override
  public void build(SolrCore core, SolrIndexSearcher searcher) {}

  @Override
  public SpellingResult getSuggestions(SpellingOptions options) throws IOException {
    IndexSearcher searcher = new IndexSearcher(options.reader);
    searcher.setQueryCache(null);
    Wanted wanted = new Wanted(options.suggestMode, options.count, options.alternativeTermCount);
    boolean forMerging =
        options.customParams != null && options.customParams.getBool(FOR_MERGING, false);
    ShardSuggestions shard = new ShardSuggestions();
    SpellingResult result = new SpellingResult();
    for (Token token : options.tokens) {
      Term word = new Term(field, token.toString());
      int docCount = searcher.count(new TermQuery(word));
      int edits = editsFor(word.text(), options.accuracy);
      List<Match<String>> near = wanted.candidates(searcher, word, docCount, edits, forMerging);
      if (forMerging) {
        shard.add(result, token, docCount, near);
      } else {
        wanted.add(result, token, docCount, near);
      }
    }
    return result;
  }

  /** Solr passes the least positive float if the request gives no accuracy. */
  private int editsFor(String word, float asked) {
    int letters = word.codePointCount(0, word.length());
    double share = 1 - (asked == Float.MIN_VALUE ? accuracy : asked);
    int accurate = (int) (share * letters + 1e-4); // as floats, 1 - 0.8 is less than 0.2
    return Math.max(0, Math.min(maxEdits, Math.min(letters - 1, accurate)));
  }

  @Override
  public void modifyRequest(ResponseBuilder search, ShardRequest request) {
    request.params.set(SpellingParams.SPELLCHECK_PREFIX + name + "." + FOR_MERGING, true);
    request.params.set(SpellingParams.SPELLCHECK_EXTENDED_RESULTS, true);
    request.params.set(SpellingParams.SPELLCHECK_COLLATE_EXTENDED_RESULTS, true);
  }

  @Override
  public SpellingResult mergeSuggestions(
      SpellCheckMergeData shards, int unused, int count, boolean extendedResults) {
    SolrParams params = SolrRequestInfo.getRequestInfo().getReq().getParams();
    return ShardSuggestions.merge(shards, Wanted.of(params, count));
  }
}
