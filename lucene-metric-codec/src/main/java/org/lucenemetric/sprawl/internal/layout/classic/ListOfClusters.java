package org.lucenemetric.sprawl.internal.layout.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.sprawl.internal.build.Focus;
import org.lucenemetric.sprawl.internal.build.Group;
import org.lucenemetric.sprawl.internal.build.Sample;
import org.lucenemetric.sprawl.internal.build.Tree;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;

/**
 * The list of clusters: a small ball around a centre, whose complement leads to the rest of the
 * list. A list takes quadratic time to build, so a vantage-point tree leads to lists of a bounded
 * length.
 */
public record ListOfClusters(int length, int bucketSize) implements Tree {

  private record Link(Edge cluster, AmbitRow outside) {}

  @Override
  public int leafSize() {
    return length * bucketSize;
  }

  @Override
  public List<Cell> split(Group group, int depth) throws IOException {
    return Tree.shells(group, Sample.vantagePoint(group), 2);
  }

  @Override
  public Node leaf(Group group) throws IOException {
    List<Link> links = new ArrayList<>();
    Group rest = group;
    while (rest.size() > bucketSize) {
      // The rest is sorted by distance from the previous centre, so its last point is the farthest.
      Focus centre = rest.measure(rest.ord(rest.size() - 1));
      rest.sortBy(centre);
      Group cluster = rest.range(0, bucketSize);
      rest = rest.range(bucketSize, rest.size());
      Edge inside = new Edge(cluster.bucket(), List.of(cluster.ball(centre)));
      links.add(new Link(inside, rest.shell(centre)));
    }
    Node list = rest.bucket();
    for (int i = links.size() - 1; i >= 0; i--) {
      Link link = links.get(i);
      list = group.graph().ambits(List.of(link.cluster(), new Edge(list, List.of(link.outside()))));
    }
    return list;
  }
}
