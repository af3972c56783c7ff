package org.lucenemetric.sprawl;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import java.io.IOException;
import java.util.List;
import org.lucenemetric.fixtures.RandomValues;

/** What every layout must do. */
public class TestEveryLayout extends BaseLayoutTestCase {
  private final Layout layout;

  public TestEveryLayout(String name) {
    this.layout = Layout.forName(name);
  }

  @ParametersFactory(argumentFormatting = "%s")
  public static List<Object[]> layouts() {
    return Layout.names().stream().map(name -> new Object[] {name}).toList();
  }

  public void testAgainstBruteForce() throws IOException {
    for (int left = TEST_NIGHTLY ? 30 : 2; left > 0; left--) {
      checkRandomIndex(layout, RandomValues.any(random()), random().nextInt(1, 400));
    }
  }
}
