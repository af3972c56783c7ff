package org.lucenemetric.solr.internal.update;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;

/** Takes one step on each metric field of a document, and guards them from later processors. */
final class InputProcessor extends UpdateRequestProcessor {
  private final Consumer<MetricInput> step;

  InputProcessor(Consumer<MetricInput> step, UpdateRequestProcessor next) {
    super(next);
    this.step = step;
  }

  @Override
  public void processAdd(AddUpdateCommand command) throws IOException {
    List<MetricInput> inputs = MetricInput.allOf(command);
    inputs.forEach(step);
    if (!inputs.isEmpty() && !(command.solrDoc instanceof GuardedDocument)) {
      command.solrDoc = new GuardedDocument(command.solrDoc, command.getReq().getSchema());
    }
    super.processAdd(command);
  }
}
