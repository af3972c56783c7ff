package org.lucenemetric.cli.internal.input.formats;

import java.util.EnumSet;
import java.util.Locale;

/** The formats that the tool reads. */
public enum Format {
  CSV,
  TSV,
  JSONL,
  LINES,
  NPY,
  FVECS,
  BVECS,
  WORD2VEC,
  GLOVE,
  FPS,
  FASTA,
  FASTQ;

  /** Tells whether a row is one value with an id, and the file has no name for the value. */
  public boolean isValueWithId() {
    return !EnumSet.of(CSV, TSV, JSONL, LINES).contains(this);
  }

  /** Returns the name that {@code --input-format} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
