package org.lucenemetric.sprawl.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Ways to share out a group's points. None returns an empty group. */
public final class Cuts {

  /**
   * The points nearest to one of several centres.
   *
   * @param centre that centre
   * @param points those points
   */
  public record Cluster(Focus centre, Group points) {
    /** Returns the centres of the other clusters. */
    public List<Focus> rivals(List<Cluster> all) {
      return all.stream().map(Cluster::centre).filter(other -> other.ord != centre.ord).toList();
    }
  }

  private Cuts() {}

  /**
   * Cuts a group, sorted by the keys, into 2 to {@code count} runs of about equal size. A cut moves
   * to where the key changes, so that regions do not overlap, unless that is more than three
   * quarters of a run away.
   */
  public static List<Group> even(Group group, double[] keys, int count) {
    int runs = Math.min(count, keys.length);
    int reach = 3 * keys.length / (4 * runs);
    List<Group> groups = new ArrayList<>();
    int start = 0;
    for (int run = 1; run < runs; run++) {
      int rank = (int) ((long) run * keys.length / runs);
      int before = startOfTies(keys, rank);
      int after = endOfTies(keys, rank);
      int nearest = rank - before <= after - rank ? before : after;
      boolean inside = nearest > 0 && nearest < keys.length;
      int end = inside && Math.abs(nearest - rank) <= reach ? nearest : rank;
      if (end > start) {
        groups.add(group.range(start, end));
        start = end;
      }
    }
    groups.add(group.range(start, keys.length));
    return groups;
  }

  /** Cuts a group, sorted by the keys, wherever the key changes. */
  public static List<Group> byKey(Group group, double[] keys) {
    List<Group> groups = new ArrayList<>();
    for (int start = 0; start < keys.length; start = endOfTies(keys, start)) {
      groups.add(group.range(start, endOfTies(keys, start)));
    }
    return groups;
  }

  /** Picks at most so many centres, and gives each point to the nearest. */
  public static List<Cluster> clusters(Group group, int count) throws IOException {
    List<Focus> centres = new ArrayList<>();
    for (int ord : new Sample(group, count).centres(count)) {
      centres.add(group.measure(ord));
    }
    int[] sizes = new int[centres.size()];
    double[] keys = group.sortBy(i -> nearest(group, i, centres, sizes));
    List<Cluster> clusters = new ArrayList<>();
    int start = 0;
    for (Group points : byKey(group, keys)) {
      clusters.add(new Cluster(centres.get((int) keys[start]), points));
      start += points.size();
    }
    return clusters;
  }

  /** Ties go to the smaller cluster, which keeps a tree of equal distances shallow. */
  private static int nearest(Group group, int index, List<Focus> centres, int[] sizes) {
    int best = 0;
    for (int centre = 1; centre < sizes.length; centre++) {
      double distance = group.distance(centres.get(centre), index);
      double least = group.distance(centres.get(best), index);
      if (distance < least || (distance == least && sizes[centre] < sizes[best])) {
        best = centre;
      }
    }
    sizes[best]++;
    return best;
  }

  /** Returns the first index whose key equals that at the given one. */
  public static int startOfTies(double[] keys, int index) {
    int start = index;
    while (start > 0 && keys[start - 1] == keys[index]) {
      start--;
    }
    return start;
  }

  /** Returns the index after the last whose key equals that at the given one. */
  public static int endOfTies(double[] keys, int index) {
    int end = index + 1;
    while (end < keys.length && keys[end] == keys[index]) {
      end++;
    }
    return end;
  }
}
