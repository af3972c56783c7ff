package org.lucenemetric.solr.internal.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.security.AuthorizationContext;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.search.SearchedField;

/** Tells another core the doc values that a document has in a metric field, for {@code like}. */
public final class ValuesHandler extends RequestHandlerBase {
  /** Where every core with a metric field has the handler. */
  public static final String PATH = "/metric/values";

  /** The entry of the response that has the values, if this core has the document. */
  static final String VALUES = "values";

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
      throws IOException {
    SolrParams params = request.getParams().required();
    String field = SearchedField.of(request, params.get(QueryParsing.F)).name();
    List<String> values = read(request, field, params.get(CommonParams.ID));
    if (values != null) {
      response.add(VALUES, values);
    }
  }

  /** Returns a document's doc values in Base64, or null if this core does not have it. */
  static @Nullable List<String> read(SolrQueryRequest request, String field, String id)
      throws IOException {
    SolrIndexSearcher searcher = request.getSearcher();
    long segmentAndDoc = searcher.lookupId(request.getSchema().indexableUniqueKey(id));
    if (segmentAndDoc < 0) {
      return null;
    }
    LeafReader segment =
        searcher.getLeafContexts().get((int) (segmentAndDoc >> Integer.SIZE)).reader();
    SortedSetDocValues ords = DocValues.getSortedSet(segment, field);
    List<String> values = new ArrayList<>();
    for (int left = ords.advanceExact((int) segmentAndDoc) ? ords.docValueCount() : 0;
        left > 0;
        left--) {
      values.add(
          Base64.getEncoder()
              .encodeToString(BytesRef.deepCopyOf(ords.lookupOrd(ords.nextOrd())).bytes));
    }
    return values;
  }

  @Override
  public Name getPermissionName(AuthorizationContext context) {
    return Name.READ_PERM;
  }

  @Override
  public String getDescription() {
    return "Gives the values that {!metric like=ID} searches by";
  }
}
