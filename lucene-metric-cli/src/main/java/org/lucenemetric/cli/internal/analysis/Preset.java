package org.lucenemetric.cli.internal.analysis;

import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.minhash.MinHashFilter;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricAnalysis;

/** The ready-made ways to cut a text into a set. */
enum Preset {
  TRIGRAMS,
  SHINGLES,
  MINHASH;

  private static final int WORDS_IN_A_SHINGLE = 3;
  private static final int HASHES_KEPT = 1_024;

  static final List<String> NAMES = List.of("trigrams", "shingles", "minhash");

  /** Returns the preset that a step names, if any. With arguments, minHash is Lucene's filter. */
  static @Nullable Preset of(Step step) {
    return step.isOneOf(NAMES) && step.arguments().isEmpty() && step.words().isEmpty()
        ? valueOf(step.name().toUpperCase(Locale.ROOT))
        : null;
  }

  Analyzer analyzer() {
    return switch (this) {
      case TRIGRAMS -> MetricAnalysis.trigrams();
      case SHINGLES -> MetricAnalysis.shingles(WORDS_IN_A_SHINGLE);
      case MINHASH -> leastHashes(SHINGLES.analyzer());
    };
  }

  /**
   * One bucket is used, as the least hashes of many buckets would understate the overlap of sets.
   */
  private static Analyzer leastHashes(Analyzer shingles) {
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return shingles;
      }

      @Override
      protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents parts) {
        return new TokenStreamComponents(
            parts.getSource(), new MinHashFilter(parts.getTokenStream(), 1, 1, HASHES_KEPT, false));
      }
    };
  }
}
