package org.lucenemetric.solr.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.schema.BinaryField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.FunctionRangeQuery;
import org.apache.solr.search.PostFilter;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.join.BlockJoinParentQParser;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.search.Clause;
import org.lucenemetric.solr.internal.search.Filters;
import org.lucenemetric.solr.internal.search.Parents;

/**
 * The filters that a clause chooses among, by the rules of {@code {!knn}}: those in {@code
 * preFilter}, or else, for a clause that is neither a filter nor nested, the request's {@code fq}
 * as narrowed by {@code includeTags} and {@code excludeTags}.
 *
 * <p>That parser's base class runs the filters while it parses. Here they stay queries, so that a
 * coordinator does not run them and a cached clause is found again and can be autowarmed.
 */
final class PreFilters {
  private static final String PRE_FILTER = "preFilter";
  private static final String INCLUDE_TAGS = "includeTags";
  private static final String EXCLUDE_TAGS = "excludeTags";

  private static final String CHILDREN_OF = "childrenOf";
  private static final String GROUP_BY = "groupBy";
  private static final String PARENTS_PRE_FILTER = "parents.preFilter";

  private final QParser parser;
  private final List<String> explicit;
  private final List<String> included;
  private final List<String> excluded;
  private final boolean takesFq;
  private final @Nullable String allParents;
  private final List<String> ofParents;
  private final @Nullable String groupBy;

  /** Leaves out the document that {@code like} names; empty without it. */
  private final List<Query> notTheExample;

  PreFilters(QParser parser, boolean standsAlone) {
    this.parser = parser;
    LocalParams params = new LocalParams(parser.getLocalParams());
    params.checkSpelling(
        PRE_FILTER, INCLUDE_TAGS, EXCLUDE_TAGS, CHILDREN_OF, PARENTS_PRE_FILTER, GROUP_BY);
    explicit = params.all(PRE_FILTER);
    included = tags(parser.getLocalParams(), INCLUDE_TAGS);
    excluded = tags(parser.getLocalParams(), EXCLUDE_TAGS);
    allParents = params.one(CHILDREN_OF);
    ofParents = params.all(PARENTS_PRE_FILTER);
    if (allParents == null && !ofParents.isEmpty()) {
      throw new IllegalArgumentException(
          "parents.preFilter needs childrenOf, a query for all parents");
    }
    groupBy = params.one(GROUP_BY);
    String example = params.one(Clause.LIKE);
    notTheExample =
        example == null ? List.of() : List.of(allBut(parser.getReq().getSchema(), example));
    takesFq = standsAlone && explicit.isEmpty();
    if (!takesFq && !(included.isEmpty() && excluded.isEmpty())) {
      throw new IllegalArgumentException(
          "includeTags and excludeTags cannot be used "
              + (standsAlone ? "with preFilter" : "in a filter or a nested query"));
    }
  }

  private static Query allBut(IndexSchema schema, String id) {
    Query example =
        new TermQuery(
            new Term(schema.getUniqueKeyField().getName(), schema.indexableUniqueKey(id)));
    return Filters.uncached(
        new BooleanQuery.Builder()
            .add(new MatchAllDocsQuery(), BooleanClause.Occur.FILTER)
            .add(example, BooleanClause.Occur.MUST_NOT)
            .build());
  }

  /** Narrows a radius query. An {@code fq} gives the same hits whether it comes before or after. */
  Query restrict(Query query) throws SyntaxError {
    if (allParents != null) {
      throw new IllegalArgumentException(
          "childrenOf needs a topK; for a radius, {!parent} alone is exact");
    }
    if (groupBy != null) {
      throw new IllegalArgumentException(
          "groupBy needs a topK; for a radius, {!collapse} alone is exact");
    }
    List<Query> filters = parseAll(explicit);
    return filters.isEmpty()
        ? query
        : QueryUtils.combineQueryAndFilter(query, Filters.allOf(filters));
  }

  List<Query> forTopK() throws SyntaxError {
    if (!takesFq) {
      return parseAll(explicit);
    }
    List<Query> filters = new ArrayList<>(notTheExample);
    for (String text : new LocalParams(parser.getReq().getParams()).all(CommonParams.FQ)) {
      // A parser registers itself under its tags, and facets run every parser that they find there.
      // So none is made for a filter that is left out.
      List<String> tags =
          tags(QueryParsing.getLocalParams(text, parser.getReq().getParams()), CommonParams.TAG);
      if (!text.isBlank()
          && (included.isEmpty() || !Collections.disjoint(included, tags))
          && Collections.disjoint(excluded, tags)) {
        Query filter = parseFilter(QParser.getParser(text, parser.getReq()));
        if (filter != null && !runsLast(filter)) {
          filters.add(filter);
        }
      }
    }
    return filters;
  }

  /** Returns the parents that {@code topK} counts, or null if it counts documents. */
  @Nullable Parents parents() throws SyntaxError {
    if (allParents == null) {
      return null;
    }
    Query parsed = parseFilter(parser.subQuery(allParents, null));
    if (parsed == null) {
      throw new IllegalArgumentException("childrenOf is empty; it must match all parents");
    }
    Query all = QueryUtils.makeQueryable(parsed);
    return new Parents(
        all,
        BlockJoinParentQParser.getCachedBitSetProducer(parser.getReq(), all),
        Set.copyOf(parseAll(ofParents)));
  }

  /** Returns the field whose values {@code topK} counts, or null. */
  @Nullable String groupBy() {
    if (groupBy == null) {
      return null;
    }
    if (allParents != null) {
      throw new IllegalArgumentException("give groupBy or childrenOf, not both");
    }
    SchemaField field = parser.getReq().getSchema().getField(groupBy);
    if (!field.hasDocValues()
        || field.getType() instanceof MetricType
        || field.getType() instanceof BinaryField) {
      throw new IllegalArgumentException(
          "groupBy needs a field of strings or numbers with docValues=\"true\", and '"
              + groupBy
              + "' is none");
    }
    return groupBy;
  }

  private List<Query> parseAll(List<String> texts) throws SyntaxError {
    List<Query> filters = new ArrayList<>(notTheExample);
    for (String text : texts) {
      Query filter = parseFilter(parser.subQuery(text, null));
      // Of Solr's post-filters, only a function range can also run as a plain query.
      if (runsLast(filter) && !(filter instanceof FunctionRangeQuery)) {
        throw new IllegalArgumentException("a post-filter can be an fq, but no preFilter: " + text);
      }
      if (filter != null) {
        filters.add(filter);
      }
    }
    return filters;
  }

  private static @Nullable Query parseFilter(QParser filter) throws SyntaxError {
    filter.setIsFilter(true);
    return filter.getQuery();
  }

  private static boolean runsLast(@Nullable Query filter) {
    return filter instanceof PostFilter post && !post.getCache() && post.getCost() >= 100;
  }

  private static List<String> tags(@Nullable SolrParams params, String name) {
    List<String> tags = new ArrayList<>();
    for (String list : params == null ? List.<String>of() : new LocalParams(params).all(name)) {
      // An empty includeTags counts as a tag that no filter has.
      tags.addAll(list.isEmpty() ? List.of("") : StrUtils.splitSmart(list, ','));
    }
    return tags;
  }
}
