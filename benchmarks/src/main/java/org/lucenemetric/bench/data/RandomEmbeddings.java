package org.lucenemetric.bench.data;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Unit vectors that resemble sentence embeddings, for sizes that no real set here reaches.
 *
 * <p>Each is the sum of a broad topic, a narrow one and noise of its own, so two of one narrow
 * topic have a cosine of about a half. The variance decays from axis to axis as in the glosses: the
 * first 64 axes hold 55% of it, and the first 128 hold 77%. A rotation then hides the axes.
 */
final class RandomEmbeddings implements Function<Random, float[]> {
  static final int DIMENSIONS = 384;

  private static final int BROAD_TOPICS = 512;
  private static final int NARROW_TOPICS = 8_192;
  private static final int BLOCK = 128;

  private final float[] deviations = new float[DIMENSIONS];
  private final Map<Integer, float[]> centres = new HashMap<>();

  RandomEmbeddings() {
    for (int axis = 0; axis < DIMENSIONS; axis++) {
      // The axes are dealt out to the rotation's blocks in turn, so that those weigh alike.
      int blocks = DIMENSIONS / BLOCK;
      double variance = Math.exp(-axis / 105.0) * (1 + 2 / (1 + axis / 6.0));
      deviations[axis % blocks * BLOCK + axis / blocks] = (float) Math.sqrt(variance);
    }
  }

  @Override
  public float[] apply(Random random) {
    float[] vector = centres.computeIfAbsent(random.nextInt(NARROW_TOPICS), this::centre).clone();
    addNoise(vector, random.nextLong(), 0.7f);
    rotate(vector);
    return toUnitLength(vector);
  }

  private float[] centre(int topic) {
    float[] centre = new float[DIMENSIONS];
    addNoise(centre, NARROW_TOPICS + topic % BROAD_TOPICS, 0.45f);
    addNoise(centre, topic, 0.55f);
    return centre;
  }

  private void addNoise(float[] vector, long seed, float weight) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < DIMENSIONS; i++) {
      vector[i] += weight * deviations[i] * (float) random.nextGaussian();
    }
  }

  /** The Walsh-Hadamard transform of each block, which keeps all angles. */
  private static void rotate(float[] vector) {
    for (int step = 1; step < BLOCK; step *= 2) {
      for (int from = 0; from < DIMENSIONS; from += 2 * step) {
        for (int i = from; i < from + step; i++) {
          float sum = vector[i] + vector[i + step];
          vector[i + step] = vector[i] - vector[i + step];
          vector[i] = sum;
        }
      }
    }
  }

  /** Scales in place. Lucene's own method rounds differently from one JVM to the next. */
  static float[] toUnitLength(float[] vector) {
    double squares = 0;
    for (float component : vector) {
      squares += (double) component * component;
    }
    float length = (float) Math.sqrt(squares);
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= length;
    }
    return vector;
  }
}
