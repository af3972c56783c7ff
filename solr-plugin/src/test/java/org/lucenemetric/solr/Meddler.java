package org.lucenemetric.solr;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;

/** Commits an update between the phases of a global {@code topK}, each time that one is tried. */
public final class Meddler extends SearchComponent {
  private static volatile Callable<?> meddling;

  /** Makes a request, and one of the updates whenever the shards have sent their candidates. */
  static QueryResponse whileUpdating(Client client, List<String> updates, String... request)
      throws Exception {
    Queue<String> left = new ArrayDeque<>(updates);
    meddling =
        () -> {
          if (!left.isEmpty()) {
            client.update(left.remove(), "softCommit", "true");
          }
          return null;
        };
    try {
      return client.query(request);
    } finally {
      meddling = null;
    }
  }

  @Override
  public void prepare(ResponseBuilder search) {}

  @Override
  public void process(ResponseBuilder search) {}

  @Override
  public void finishStage(ResponseBuilder search) {
    if (search.getStage() == ResponseBuilder.STAGE_START) {
      try {
        meddling.call();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public String getDescription() {
    return "Updates the index in the middle of a request";
  }
}
