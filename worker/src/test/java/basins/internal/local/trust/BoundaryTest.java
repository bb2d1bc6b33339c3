package basins.internal.local.trust;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BoundaryTest {
  @Test
  void aPlaneIsLearntFromPassesAndFailsAlone() {
    SplittableRandom random = new SplittableRandom(1);
    Evaluator evaluator = Trial.evaluatorFor(Trial.named("hartman3"), 1);
    List<Site> sites = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      double[] s = random.doubles(3, -1, 1).toArray();
      Point point = evaluator.newPoint();
      point.feasible = s[0] + 2 * s[1] <= 0.5;
      sites.add(new Site(point, s, Vectors.norm(s)));
    }
    var boundary = new Boundary(sites, point -> Boundary.side(!point.feasible), 0.01);
    for (double along : new double[] {-0.5, 0, 0.5}) {
      double edge = (0.5 - along) / 2;
      assertTrue(boundary.excess(new double[] {along, edge - 0.1, 0}, 1) < 0);
      assertTrue(boundary.excess(new double[] {along, edge + 0.1, 0}, 0) > 0);
    }
  }

  @Test
  void aFewFailuresWithASizePlaceThePlane() {
    Evaluator evaluator = Trial.evaluatorFor(Trial.named("hartman3"), 1);
    List<Site> sites = new ArrayList<>();
    for (double[] s : new double[][] {{0, 0}, {1, 0.2}, {0.2, 0.7}, {-0.4, 0.8}, {0.9, -0.3}}) {
      Point point = evaluator.newPoint();
      point.f = Math.max(0, 0.6 * s[0] + 0.8 * s[1] - 0.2);
      sites.add(new Site(point, s, Vectors.norm(s)));
    }
    var boundary = new Boundary(sites, point -> point.f, 0.01);
    assertEquals(0, boundary.excess(new double[] {0.6, -0.2}, 0), 0.05);
    assertEquals(0, boundary.excess(new double[] {-0.6, 0.7}, 0), 0.05);
  }
}
