package org.lucenemetric.cli;

import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.cli.internal.UserError;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Lists a command that the launch script of a checkout hands to another script. */
@Command(
    name = "solr",
    description = "Start Solr with the plugin and the sample (in a checkout).",
    footer = "  lucene-metric solr")
final class SolrCommand implements Runnable {
  @Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public void run() {
    throw UserError.failure(
        "Solr is not part of this download; run bin/lucene-metric solr in a checkout of the source");
  }
}
