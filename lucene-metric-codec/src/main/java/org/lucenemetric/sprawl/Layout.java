package org.lucenemetric.sprawl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.layout.Layouts;

/**
 * How a field's sprawl is built. The layout changes what a search costs, never what it finds, and
 * the segments of one field may have different ones. {@link #AUTO} is nearly always the fastest.
 */
public final class Layout {
  /** The default: a tree of boxes over the table that suits the metric. */
  public static final Layout AUTO = forName("auto");

  private final String name;

  private Layout(String name) {
    this.name = name;
  }

  /**
   * Returns a layout by its name, which may carry parameters: {@code gnat:arity=8}.
   *
   * @throws IllegalArgumentException if the name or a parameter is unknown or out of range
   */
  public static Layout forName(String name) {
    Layouts.forName(name);
    return new Layout(name);
  }

  /** Returns the name of every layout, without parameters. */
  public static List<String> names() {
    return Layouts.names();
  }

  /** Returns the name by which {@link #forName} finds this layout, parameters included. */
  public String name() {
    return name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layout layout && name.equals(layout.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
