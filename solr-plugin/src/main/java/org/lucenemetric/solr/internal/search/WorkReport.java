package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.solr.common.MapWriter;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.util.JavaBinCodec;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.solr.internal.compat.RequestEnd;
import org.lucenemetric.solr.internal.request.Requests;

/**
 * The {@code metric} section of the debug output: the work that a request did on each field.
 *
 * <p>It is added while queries are parsed and read when the response is written, so it covers every
 * clause and needs no search component.
 */
public final class WorkReport implements MapWriter {
  private final Map<String, SearchStats> byField = new ConcurrentSkipListMap<>();

  private WorkReport() {}

  /** Returns where to count the work on a field, or null if no report is wanted. */
  public static @Nullable SearchStats statsFor(SolrQueryRequest request, String field) {
    ResponseBuilder search = Requests.search(request);
    // A coordinator, which has a list of shards, reports the sum of their work.
    if (search == null || search.shards != null || !isWanted(search)) {
      return null;
    }
    WorkReport report =
        (WorkReport) request.getContext().computeIfAbsent(WorkReport.class, key -> addTo(search));
    return report.byField.computeIfAbsent(field, key -> new SearchStats());
  }

  // Of debugQuery=true, a shard hears only "timing" and "track" in the stages that search.
  private static boolean isWanted(ResponseBuilder search) {
    return search.isDebugQuery()
        || (Requests.isShard(search.req) && search.isDebugTimings() && search.isDebugTrack());
  }

  private static WorkReport addTo(ResponseBuilder search) {
    WorkReport report = new WorkReport();
    // The coordinator adds up the shards' numbers only if they arrive in named lists.
    JavaBinCodec.ObjectResolver asNamedList = (unresolved, codec) -> report.toNamedList();
    boolean binary = CommonParams.JAVABIN.equals(search.req.getParams().get(CommonParams.WT));
    search.addDebugInfo("metric", binary ? asNamedList : report);
    CoreWork total = CoreWork.of(search.req.getCore());
    RequestEnd.then(() -> report.byField.values().forEach(total::add));
    return report;
  }

  @Override
  public void writeMap(EntryWriter writer) throws IOException {
    for (Map.Entry<String, Object> field : toNamedList()) {
      writer.put(field.getKey(), field.getValue());
    }
  }

  private NamedList<Object> toNamedList() {
    NamedList<Object> fields = new SimpleOrderedMap<>();
    byField.forEach((field, stats) -> fields.add(field, describe(stats)));
    return fields;
  }

  private static NamedList<Object> describe(SearchStats stats) {
    List<String> answeredBy = new ArrayList<>();
    if (stats.segmentsWalked() > 0) {
      answeredBy.add("sprawl");
    }
    if (stats.segmentsScanned() > 0) {
      answeredBy.add("scan");
    }
    if (stats.segmentsVerified() > 0) {
      answeredBy.add("filter");
    }
    NamedList<Object> work = new SimpleOrderedMap<>();
    work.add("answeredBy", answeredBy);
    CoreWork.COUNTERS.forEach(
        counter -> work.add(counter.getKey(), counter.getValue().applyAsLong(stats)));
    return work;
  }
}
