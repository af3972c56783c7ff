package org.lucenemetric.solr.internal.check;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.admin.SegmentsInfoRequestHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.compat.PrivateField;
import org.lucenemetric.solr.internal.field.MetricType;

/**
 * Solr's report on segments, which {@code COLSTATUS} reads, less its complaint about metric fields.
 * Solr sees doc values and no terms, where the flags of such a field must claim otherwise.
 */
public final class SegmentsHandler extends SegmentsInfoRequestHandler {
  /** Where Solr has the handler. */
  public static final String PATH = "/admin/segments";

  private static final String COMPLAINT = "nonCompliant";

  /** How the flags of a field start if it has no terms, and sorted or sorted-set doc values. */
  private static final Pattern DOC_VALUES_ONLY = Pattern.compile("-Dsr[ts]");

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
      throws Exception {
    super.handleRequestBody(request, response);
    for (Object segment : entries(response.getValues().get("segments")).values()) {
      entries(property(segment, "fields"))
          .forEach(
              (name, field) -> {
                if (MetricType.metricOf(request.getSchema(), name.toString()) != null
                    && DOC_VALUES_ONLY
                        .matcher(String.valueOf(property(field, "flags")))
                        .lookingAt()) {
                  dropComplaint(field);
                }
              });
    }
  }

  // The report is made of named lists or of beans, depending on Solr's release.

  private static Map<?, ?> entries(@Nullable Object map) {
    if (map instanceof NamedList<?> list) {
      Map<String, Object> entries = new HashMap<>();
      list.forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
      return entries;
    }
    return map == null ? Map.of() : (Map<?, ?>) map;
  }

  private static @Nullable Object property(Object part, String name) {
    return part instanceof NamedList<?> list
        ? list.get(name)
        : PrivateField.of(part.getClass(), name).get(part);
  }

  private static void dropComplaint(Object field) {
    if (field instanceof NamedList<?> list) {
      list.remove(COMPLAINT);
    } else {
      PrivateField.of(field.getClass(), COMPLAINT).set(field, null);
    }
  }

  /** The handler that this replaces has registered that API. */
  @Override
  public Boolean registerV2() {
    return false;
  }
}
