package org.lucenemetric.metric.internal.vector;

import java.util.Random;
import org.lucenemetric.metric.MetricTestCase;

/** The series agree with the JDK to the last few digits. */
public class TestTrigonometry extends MetricTestCase {
  public void testTrigonometry() {
    Random random = fastRandom();
    for (int i = 0; i < 10_000; i++) {
      double x = Math.pow(2, -random.nextDouble(12));
      double sine = StrictMath.sin(Math.toRadians(90 * x));
      assertEquals(sine, Trigonometry.sine(90 * x), 4 * Math.ulp(sine));
      assertEquals(StrictMath.asin(x), Trigonometry.arcSine(x), 4 * Math.ulp(x));
    }
  }
}
