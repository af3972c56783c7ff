package org.lucenemetric.sprawl.internal.layout;

import java.util.List;
import org.lucenemetric.sprawl.internal.Blueprint;

/** Finds layouts by name. */
public final class Layouts {
  private Layouts() {}

  /** Returns the name of every layout, without parameters. */
  public static List<String> names() {
    return List.of("auto");
  }

  /**
   * Returns the layout with the given name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Blueprint forName(String name) {
    if (!name.equals("auto")) {
      throw new IllegalArgumentException("unknown layout '" + name + "'; use one of " + names());
    }
    return new AutoLayout(0);
  }
}
