package org.lucenemetric.sprawl.internal.graph;

import java.util.List;

/**
 * A way to a node through a region.
 *
 * @param child where the edge leads
 * @param region the rows of an ambit, all of which its points meet; none for the whole space
 */
public record Edge(Node child, List<AmbitRow> region) {}
