package basins.internal.study.tables;

import basins.internal.front.Dominance;
import basins.internal.front.Frame;
import basins.internal.front.Hypervolume;
import basins.internal.result.ParetoFront;
import basins.internal.store.Manifest;
import basins.internal.store.RunRecord;
import basins.internal.study.tables.Table.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/**
 * For each problem of a study, the frame in which the hypervolumes of all its runs are measured. It
 * is spanned by the runs' extreme points, as far as no other of those dominates them.
 */
final class FrontFrames implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Extremes(List<String> objectives, List<Boolean> maximized, List<double[]> points)
      implements Serializable {}

  private record Axis(String problem, String objective, double sense, double ideal, double unit) {}

  private final TreeMap<Integer, Extremes> byProblem = new TreeMap<>();

  static FrontFrames of(Manifest manifest, List<RunRecord> runs) {
    var frames = new FrontFrames();
    for (RunRecord run : runs) {
      ParetoFront front = run.front();
      if (front != null && !front.entries().isEmpty()) {
        frames.add(
            manifest.problemOf(run.index()),
            new Extremes(front.objectives(), front.maximized(), extremes(front.minimized())));
      }
    }
    return frames;
  }

  /** The order of joining changes no frame. */
  FrontFrames joinedWith(FrontFrames others) {
    others.byProblem.forEach(this::add);
    return this;
  }

  /** Of a problem with a run that found a front. */
  Frame frameOf(int problem) {
    return Frame.around(Objects.requireNonNull(byProblem.get(problem)).points());
  }

  Table table(Manifest manifest) {
    List<Axis> axes = new ArrayList<>();
    byProblem.forEach(
        (problem, extremes) -> {
          Frame frame = frameOf(problem);
          for (int i = 0; i < frame.units().length; i++) {
            axes.add(
                new Axis(
                    manifest.problems().get(problem).label(),
                    extremes.objectives().get(i),
                    extremes.maximized().get(i) ? -1 : 1,
                    frame.ideal()[i],
                    frame.units()[i]));
          }
        });
    return new Table.Builder<>("references", axes)
        .add("problem", "Problem", Kind.TEXT, Axis::problem)
        .add("objective", "Objective", Kind.TEXT, Axis::objective)
        .add("ideal", "Ideal", Kind.OBJECTIVE, axis -> axis.sense() * axis.ideal())
        .add(
            "reference",
            "Reference",
            Kind.OBJECTIVE,
            axis -> axis.sense() * (axis.ideal() + Hypervolume.REFERENCE * axis.unit()))
        .build();
  }

  private void add(int problem, Extremes more) {
    Extremes known =
        byProblem.computeIfAbsent(
            problem,
            unused -> new Extremes(more.objectives(), more.maximized(), new ArrayList<>()));
    more.points().forEach(point -> Dominance.insert(known.points(), point, each -> each));
  }

  /** The best and the worst in each objective. */
  private static List<double[]> extremes(List<double[]> points) {
    List<double[]> extremes = new ArrayList<>();
    for (int i = 0; i < points.get(0).length; i++) {
      int objective = i;
      var order = Comparator.<double[]>comparingDouble(point -> point[objective]);
      extremes.add(Collections.min(points, order));
      extremes.add(Collections.max(points, order));
    }
    return extremes;
  }
}
