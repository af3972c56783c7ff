package org.lucenemetric.solr.internal.parse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.CoreAdminParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.request.Shards;

/**
 * Finds the values of the document that {@code like} names. They are its doc values, so the field
 * need not be stored, and nothing is analyzed twice. A coordinator looks them up once and passes
 * them on as parameters, so that all shards search by the same values.
 */
final class Examples {
  private Examples() {}

  /** Returns the document's doc values, of which there is at least one. */
  static List<BytesRef> valuesOf(SolrQueryRequest request, String field, String id) {
    if (Requests.isUpdate(request)) {
      throw new IllegalArgumentException(
          "delete-by-query takes no like, as replicas could see different values");
    }
    if (request.getSchema().getUniqueKeyField() == null) {
      throw new IllegalArgumentException("like needs a uniqueKey in the schema");
    }
    String param =
        "metric.like."
            + UUID.nameUUIDFromBytes((field + ":" + id).getBytes(StandardCharsets.UTF_8));
    List<String> values = new LocalParams(request.getParams()).all(param);
    if (values.isEmpty()) {
      values = lookUp(request, field, id);
      if (values == null) {
        throw new IllegalArgumentException("like names '" + id + "', but no document has that key");
      } else if (values.isEmpty()) {
        throw new IllegalArgumentException(
            "like names '" + id + "', which has no value in this field");
      }
      request.setParams(
          new ModifiableSolrParams(request.getParams()).set(param, values.toArray(String[]::new)));
    }
    return values.stream().map(value -> new BytesRef(Base64.getDecoder().decode(value))).toList();
  }

  private static @Nullable List<String> lookUp(SolrQueryRequest request, String field, String id) {
    // The whole collection is asked, even if the search itself covers only some shards.
    boolean isCloud = request.getCoreContainer().isZooKeeperAware();
    ModifiableSolrParams where = new ModifiableSolrParams();
    String scope = isCloud ? CoreAdminParams.COLLECTION : ShardParams.SHARDS;
    where.set(scope, request.getParams().get(scope));
    try {
      // A core that merely coordinates those in "shards" may have other documents under the same
      // keys.
      List<String> local =
          isCloud || where.size() == 0 ? ValuesHandler.read(request, field, id) : null;
      return local != null || (!isCloud && where.size() == 0)
          ? local
          : askShards(request, where, field, id);
    } catch (IOException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }

  private static @Nullable List<String> askShards(
      SolrQueryRequest request, ModifiableSolrParams where, String field, String id) {
    ModifiableSolrParams question =
        new ModifiableSolrParams().set(QueryParsing.F, field).set(CommonParams.ID, id);
    Throwable failure = null;
    for (ShardResponse response : Shards.askAll(request, where, ValuesHandler.PATH, question)) {
      if (response.getException() != null) {
        failure = response.getException();
      } else if (response.getSolrResponse().getResponse().get(ValuesHandler.VALUES)
          instanceof List<?> values) {
        return values.stream().map(Object::toString).toList();
      }
    }
    if (failure != null) {
      throw new SolrException(
          ErrorCode.SERVICE_UNAVAILABLE,
          "like names '" + id + "', which may be on a shard that failed: " + failure.getMessage(),
          failure);
    }
    return null;
  }
}
