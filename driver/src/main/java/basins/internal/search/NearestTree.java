package basins.internal.search;

import basins.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A k-d tree over points numbered as they are added. Its shape depends only on their order. */
final class NearestTree {

  /** Scanning so few points is quicker than descending further. */
  private static final int LEAF_SIZE = 12;

  /** In many dimensions an exact search visits every leaf, so it ends after the likeliest ones. */
  private static final int MOST_LEAVES = 24;

  private static final class Node {
    final List<Integer> members = new ArrayList<>();
    int axis;
    double cut;
    @Nullable Node below;
    @Nullable Node above;
  }

  private record Branch(Node node, double leastDistance) implements Comparable<Branch> {
    @Override
    public int compareTo(Branch other) {
      return Double.compare(leastDistance, other.leastDistance);
    }
  }

  private final List<double[]> points = new ArrayList<>();
  private final Node root = new Node();

  void add(double[] point) {
    Node node = root;
    while (node.below != null && node.above != null) {
      node = point[node.axis] <= node.cut ? node.below : node.above;
    }
    node.members.add(points.size());
    points.add(point);
    if (node.members.size() > LEAF_SIZE) {
      split(node);
    }
  }

  /** The numbers of up to {@code count} points, the nearest first. */
  int[] nearest(double[] query, int count) {
    int[] found = new int[Math.min(count, points.size())];
    if (found.length == 0) {
      return found;
    }
    double[] distances = new double[found.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    PriorityQueue<Branch> branches = new PriorityQueue<>();
    branches.add(new Branch(root, 0));
    for (int leaves = 0; leaves < MOST_LEAVES && !branches.isEmpty(); leaves++) {
      Branch branch = branches.remove();
      if (branch.leastDistance() >= distances[found.length - 1]) {
        break;
      }
      Node node = branch.node();
      while (node.below != null && node.above != null) {
        double offset = query[node.axis] - node.cut;
        branches.add(
            new Branch(
                offset <= 0 ? node.above : node.below,
                Math.max(branch.leastDistance(), Math.abs(offset))));
        node = offset <= 0 ? node.below : node.above;
      }
      for (int member : node.members) {
        insert(member, Vectors.distance(query, points.get(member)), found, distances);
      }
    }
    return found;
  }

  private static void insert(int member, double distance, int[] found, double[] distances) {
    for (int place = found.length - 1; place >= 0 && distance < distances[place]; place--) {
      if (place + 1 < found.length) {
        found[place + 1] = found[place];
        distances[place + 1] = distances[place];
      }
      found[place] = member;
      distances[place] = distance;
    }
  }

  private void split(Node leaf) {
    double widest = 0;
    for (int axis = 0; axis < points.get(0).length; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int member : leaf.members) {
        least = Math.min(least, points.get(member)[axis]);
        most = Math.max(most, points.get(member)[axis]);
      }
      if (most - least > widest && (least + most) / 2 < most) {
        widest = most - least;
        leaf.axis = axis;
        leaf.cut = (least + most) / 2;
      }
    }
    if (widest == 0) {
      return;
    }
    Node below = new Node();
    Node above = new Node();
    for (int member : leaf.members) {
      (points.get(member)[leaf.axis] <= leaf.cut ? below : above).members.add(member);
    }
    leaf.members.clear();
    leaf.below = below;
    leaf.above = above;
  }
}
