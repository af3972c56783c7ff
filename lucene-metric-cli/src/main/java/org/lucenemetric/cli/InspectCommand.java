package org.lucenemetric.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Describes, checks and draws the sprawls of an index. */
@Command(
    name = "inspect",
    description = "Show the sprawls in each segment; check them, or draw a search.",
    footer = {
      "  lucene-metric inspect towns --check",
      "  lucene-metric inspect towns --field Name --draw search.svg --value Zurik"
    })
final class InspectCommand implements Callable<Integer> {
  /** One metric field in one segment. */
  private record Part(
      LeafReaderContext leaf, String segment, int documents, String field, SprawlInfo info) {}

  private final Console console;

  @Mixin IndexArguments arguments = new IndexArguments();

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The metric field, if the index has several.")
  @Nullable String field;

  @Option(
      names = "--check",
      description = "Verify the checksums, and that each region holds the points it answers for.")
  boolean check;

  @Mixin SearchDrawing drawing = new SearchDrawing();

  InspectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    drawing.check();
    try (OpenIndex index = OpenIndex.open(arguments.path)) {
      // The checksums come first: damaged files must not be interpreted.
      if (check) {
        for (LeafReaderContext leaf : index.reader().leaves()) {
          leaf.reader().checkIntegrity();
        }
      }
      List<Part> parts =
          parts(
              index.reader(),
              field == null ? index.metricFields() : List.of(index.metricField(field)));
      list(parts);
      if (check) {
        checkResponsibility(parts, index.reader().leaves().size());
      }
      if (drawing.file != null) {
        draw(index, parts, drawing.file);
      }
    }
    return 0;
  }

  private static List<Part> parts(DirectoryReader reader, List<String> fields) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      var segment = (SegmentReader) leaf.reader();
      for (String field : fields) {
        SprawlInfo info = SprawlInfo.of(segment, field);
        if (info != null) {
          parts.add(new Part(leaf, segment.getSegmentName(), segment.numDocs(), field, info));
        }
      }
    }
    return parts;
  }

  private void list(List<Part> parts) throws IOException {
    List<Heading> headings =
        Stream.of("segment", "documents", "field", "metric", "layout", "points", "bytes", "sprawl")
            .map(Heading::new)
            .toList();
    Report report = arguments.report.open(console, headings);
    for (Part part : parts) {
      SprawlInfo info = part.info();
      report.add(
          Arrays.<@Nullable Object>asList(
              part.segment(),
              (long) part.documents(),
              part.field(),
              info.metricName(),
              info.layoutName(),
              info.points(),
              info.bytes(),
              info.hasSprawl() ? "yes" : "no"));
    }
    report.finish();
    for (Part part : parts) {
      if (!part.info().hasSprawl()) {
        console.tell(
            "Segment %s has no sprawl for %s: %s",
            part.segment(), part.field(), part.info().whyNoSprawl());
      }
    }
    if (parts.isEmpty()) {
      console.tell("The index has no values in any metric field.");
    }
  }

  private void checkResponsibility(List<Part> parts, int segments) throws IOException {
    List<Part> sprawls = parts.stream().filter(part -> part.info().hasSprawl()).toList();
    for (Part part : sprawls) {
      part.info().checkResponsibility();
    }
    console.tell(
        "OK: the checksums of %s, and the responsibilities in %s.",
        Console.count(segments, "segment"), Console.count(sprawls.size(), "sprawl"));
  }

  private void draw(OpenIndex index, List<Part> parts, Path file) throws IOException {
    Part largest =
        parts.stream()
            .filter(part -> part.info().hasSprawl())
            .max(Comparator.comparingLong(part -> part.info().points()))
            .orElseThrow(() -> UserError.failure("there is no sprawl to draw"));
    Metric<?> metric = index.metric(largest.field());
    Files.writeString(file, drawing.svg(index, largest.leaf(), largest.field(), metric, console));
    console.tell(
        "Drew a search of %s in segment %s in %s.", largest.field(), largest.segment(), file);
  }
}
