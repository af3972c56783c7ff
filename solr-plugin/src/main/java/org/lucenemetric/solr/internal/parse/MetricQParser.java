package org.lucenemetric.solr.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SortSpec;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.stats.LocalStatsCache;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Choice;
import org.lucenemetric.solr.internal.search.Clause;
import org.lucenemetric.solr.internal.search.DistanceSource;
import org.lucenemetric.solr.internal.search.Filters;
import org.lucenemetric.solr.internal.search.OwnSearcherQuery;
import org.lucenemetric.solr.internal.search.Parents;
import org.lucenemetric.solr.internal.search.SearchedField;
import org.lucenemetric.solr.internal.search.TopKQuery;

/** Parses one {@code {!metric}} clause. */
public final class MetricQParser extends QParser {

  private final int maxTopK;

  /** Creates a parser that refuses a {@code topK} above {@code maxTopK}. */
  public MetricQParser(
      String text,
      SolrParams localParams,
      SolrParams params,
      SolrQueryRequest request,
      int maxTopK) {
    super(text, localParams, params, request);
    this.maxTopK = maxTopK;
  }

  @Override
  public Query parse() throws SyntaxError {
    String field = field();
    try {
      Query query = query(clauses(), new PreFilters(this, standsAlone()));
      return meetsOtherSearchers() ? new OwnSearcherQuery(query) : query;
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(field, e);
    }
  }

  private boolean meetsOtherSearchers() {
    return Requests.search(req) != null
        && (params.getBool(HighlightParams.HIGHLIGHT, false)
            || !(req.getSearcher().getStatsCache() instanceof LocalStatsCache));
  }

  private Query query(List<Clause<?>> clauses, PreFilters filters) throws SyntaxError {
    Clause<?> first = clauses.get(0);
    if (first.k() == 0) {
      return filters.restrict(Filters.bestOf(clauses.stream().map(Clause::withinRadius).toList()));
    }
    if (first.k() > maxTopK) {
      throw new IllegalArgumentException(
          "topK must be at most the parser's maxTopK of " + maxTopK + ", but is " + first.k());
    }
    return first
        .field()
        .uncachedIfDebugged(
            topK(new TopKClauses.Spec(localParams, standsAlone()), clauses, filters));
  }

  /** Returns the one clause, or with {@code like}, one for each of the example's values. */
  List<Clause<?>> clauses() {
    SearchedField<?> field = SearchedField.of(req, field());
    String example = new LocalParams(localParams).one(Clause.LIKE);
    if (example != null) {
      return Clause.parseLike(field, Examples.valuesOf(req, field.name(), example), localParams);
    }
    // An empty string is a value only where it is written out, as v=''.
    boolean hasValue = qstr != null && !(qstr.isEmpty() && valFollowedParams);
    return List.of(Clause.parse(field, hasValue ? qstr : null, localParams));
  }

  private String field() {
    String field = localParams.get(QueryParsing.F);
    if (field == null || field.isEmpty()) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "the field is missing, as in {!metric f=FIELD topK=10}VALUE");
    }
    return field;
  }

  private boolean standsAlone() {
    return !isFilter() && recurseCount == 0;
  }

  /** Returns the query for the k nearest of this core, or for its share of the k nearest of all. */
  TopKQuery topK(TopKClauses.Spec spec, List<Clause<?>> clauses, PreFilters filters)
      throws SyntaxError {
    if (Requests.isUpdate(req)) {
      throw new IllegalArgumentException("delete-by-query takes a radius, but no topK");
    }
    SchemaField key = tieBreak();
    TopKClauses all = TopKClauses.of(req);
    int mark = all.mark();
    List<Query> among = new ArrayList<>(filters.forTopK());
    Parents parents = filters.parents();
    // The filters stay beside the winners: the document that has a winner's key here may not be
    // the one that won.
    Query winners = all.winners(spec);
    if (winners == null) {
      all.add(spec, clauses.get(0).k(), mark);
    } else if (parents == null) {
      among.add(winners);
    } else {
      parents = parents.and(winners);
    }
    return new TopKQuery(clauses, new Choice(key, Set.copyOf(among), parents, filters.groupBy()));
  }

  private @Nullable SchemaField tieBreak() {
    SchemaField key = req.getSchema().getUniqueKeyField();
    if (key != null && !key.hasDocValues() && !key.isUninvertible()) {
      throw new IllegalArgumentException(
          "topK breaks ties by the uniqueKey, so '" + key.getName() + "' needs docValues=\"true\"");
    }
    return key;
  }

  /** Orders equal scores by the unique key, so that pages agree between replicas and merges. */
  @Override
  public SortSpec getSortSpec(boolean useGlobalParams) throws SyntaxError {
    SortSpec spec = super.getSortSpec(useGlobalParams);
    SchemaField key = req.getSchema().getUniqueKeyField();
    if (spec.getSort() == null
        && key != null
        && localParams.get(Clause.TOP_K) != null
        && params.get(CommonParams.RQ) == null) {
      // The scores of large products crowd together below 2, where a float cannot order them.
      List<Clause<?>> clauses = clauses();
      Clause<?> clause = clauses.get(0);
      SortField first =
          clause.isDotProduct() && clauses.size() == 1
              ? new DistanceSource(clause.remoteness(), clause.field().limits(), Clause.DOT_PRODUCT)
                  .getSortField(false)
              : SortField.FIELD_SCORE;
      spec.setSortAndFields(new Sort(first, key.getSortField(false)), Arrays.asList(null, key));
    }
    return spec;
  }
}
