package org.lucenemetric.sprawl.internal.walk;

import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.table.NoTable;

/**
 * What one search is guided by. That is mostly the sprawl and the search's own measurer. For a
 * metric with a lower bound it is the measurer of the images, so the walk is an ordinary one under
 * the built-in metric, and only its hits are measured by the metric itself. If the index cannot
 * help, the route has no table, tree or root, and every value is measured.
 *
 * @param meta the sprawl, or just its points and their documents
 * @param measurer of the images if {@code meta} has any, and otherwise of the values
 */
public record Route(SprawlMeta meta, Measurer measurer) {
  /** No reference to a node is negative. */
  static final long NO_TREE = Long.MIN_VALUE;

  /**
   * Returns the route for a measurer of the values.
   *
   * @param suits whether the sprawl was built as the measurer's metric would build it
   */
  public static Route of(SprawlMeta meta, boolean suits, Measurer measurer) {
    Measurer guide = !suits ? null : meta.images() == null ? measurer : measurer.ofImages();
    return guide != null
        ? new Route(meta, guide)
        : new Route(
            new SprawlMeta(
                meta.points(), meta.postings(), NoTable.INSTANCE, NO_TREE, 0, null, null),
            measurer);
  }
}
