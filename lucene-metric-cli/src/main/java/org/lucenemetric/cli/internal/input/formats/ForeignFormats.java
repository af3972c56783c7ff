package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.lucenemetric.cli.internal.UserError;

/**
 * Refuses the well-known kinds of text whose lines are not values, and that the tool cannot read.
 */
final class ForeignFormats {
  private static final String TO_FASTA = "; convert it to FASTA";
  private static final String TO_CSV = "; export it as CSV or JSON Lines";

  /** A kind of file, known by a pattern for its first lines that have text. */
  private record Kind(String start, String description) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("@(HD|SQ|RG|PG)\t[A-Z]{2}:", "a SAM file; convert it to FASTQ"),
          new Kind("LOCUS +\\S+ +\\d+ (bp|aa)", "a GenBank file" + TO_FASTA),
          new Kind("ID   \\S+.*; +\\d+ (BP|AA)\\.", "an EMBL or UniProt file" + TO_FASTA),
          new Kind("CLUSTAL.*alignment|# STOCKHOLM \\d|#NEXUS", "an alignment" + TO_FASTA),
          new Kind("##fileformat=VCF|##gff-version", "a file of genomic features" + TO_CSV),
          new Kind(
              "(.*\n){0,3}[\\d ]+V[23]000(\n|$)",
              "a file of molecules; index their fingerprints as FPS"),
          new Kind("%%MatrixMarket ", "a Matrix Market file; save it as .npy"),
          new Kind("(%.*\n)*(?i)@relation .*\n(%.*\n)*@attribute ", "an ARFF file" + TO_CSV),
          new Kind("(?i)<\\?xml |<!DOCTYPE html", "an XML or HTML document" + TO_CSV),
          new Kind("BEGIN:V(CARD|CALENDAR)\n", "a vCard or iCalendar file" + TO_CSV));

  private ForeignFormats() {}

  static void refuse(String file, List<String> sample) {
    String start = String.join("\n", sample);
    for (Kind kind : KINDS) {
      if (Pattern.compile(kind.start).matcher(start).lookingAt()) {
        throw UserError.failure(
            "%s is %s. For one value a line, give --input-format lines", file, kind.description);
      }
    }
  }
}
