package org.lucenemetric.metric.internal.text;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EditSimilarity;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/** A metric that counts changes to the letters of a text, so that letter counts bound it. */
public abstract class TextMetric extends StringMetric {
  /** Creates a metric of the given name, which compares folded texts if it folds. */
  protected TextMetric(String name, boolean folds) {
    super(name, folds);
  }

  @Override
  public final double radiusForSimilarity(double minSimilarity) {
    throw new IllegalArgumentException(
        "metric '"
            + name()
            + "' has no similarity that one radius stands for, as longer texts are allowed more edits;"
            + " give the similarity itself, as to MetricRangeQuery.minSimilarity");
  }

  @Override
  public final EditSimilarity editSimilarity(double minimum) {
    checkSimilarity(minimum, 0);
    return new EditSimilarity(this::letterCount, minimum);
  }

  /** Letter counts bound any distance in which a change that costs 1 adds or removes one letter. */
  @Override
  public Signature.Family signatures() {
    return new LetterSignatures(this);
  }

  /** Returns the greatest distance between texts of so many letters. */
  protected int maxDistance(int letters, int otherLetters) {
    return Math.max(letters, otherLetters);
  }

  /** Returns the sketch that goes with the signatures of short texts, if there is one. */
  protected abstract @Nullable Sketch sketch();
}
