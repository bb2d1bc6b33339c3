package basins.internal.result;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Trace;
import basins.internal.front.Frame;
import basins.internal.front.FrontPoint;
import basins.internal.state.Milestone;
import basins.internal.state.SearchState;
import basins.problem.Objective;
import basins.problem.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A Pareto front in the user's terms.
 *
 * @param entries by their first objective, from the best to the worst; none if no point is feasible
 * @param milestones how it grew. The last one is the front itself
 */
public record ParetoFront(
    List<String> objectives,
    List<Boolean> maximized,
    List<Entry> entries,
    List<Milestone> milestones)
    implements Serializable {
  /** A front has a knee if it bulges out by this share of its extent. */
  private static final double LEAST_BULGE = 0.02;

  /** A point, with each objective in its own sense. */
  public record Entry(double[] objectives, RunResult.Solution solution) implements Serializable {}

  static ParetoFront of(Problem problem, SearchState state) {
    List<FrontPoint> listed = state.front.listed();
    List<Milestone> milestones = new ArrayList<>(state.tally.milestones);
    milestones.removeIf(milestone -> milestone.evaluations() >= state.tally.evaluations);
    milestones.add(new Milestone(state.tally.evaluations, FrontPoint.objectivesOf(listed)));
    return new ParetoFront(
        problem.objectives().stream().map(Objective::name).toList(),
        problem.objectives().stream().map(Objective::maximizes).toList(),
        listed.stream()
            .map(
                point ->
                    new Entry(
                        state.domain.objectives(point.objectives()),
                        RunResult.Solution.of(point.sample(), state.domain)))
            .toList(),
        milestones);
  }

  /** The entries' objectives in minimisation form. */
  public List<double[]> minimized() {
    return milestones.get(milestones.size() - 1).objectives();
  }

  /** Its own. Like the methods below, it needs an entry. */
  public Frame frame() {
    return Frame.around(minimized());
  }

  /** Against evaluations. */
  public List<Trace.Step> hypervolumes(Frame frame) {
    return milestones.stream()
        .map(milestone -> new Trace.Step(milestone.evaluations(), milestone.hypervolume(frame)))
        .toList();
  }

  /** The index of the entry that is best in an objective. */
  public int end(int objective) {
    return Frame.lowestIn(objective, frame().places(minimized()));
  }

  /**
   * The index of the entry that bulges out furthest toward the ideal point (Das, 1999). Where none
   * does, it is the one whose worst objective is least, in the frame.
   */
  public int knee() {
    List<double[]> places = frame().places(minimized());
    int bulge = least(places, Vectors::absoluteSum);
    double depth = Vectors.absoluteSum(places.get(bulge));
    boolean bulges =
        IntStream.range(0, objectives.size())
            .allMatch(i -> depth + LEAST_BULGE < Vectors.absoluteSum(places.get(end(i))));
    return bulges ? bulge : least(places, Vectors::largest);
  }

  /** For each entry, words such as "best mass" or "knee"; mostly none. */
  public List<String> roles() {
    List<List<String>> roles = new ArrayList<>();
    entries.forEach(entry -> roles.add(new ArrayList<>()));
    if (entries.size() > 1) {
      for (int i = 0; i < objectives.size(); i++) {
        roles.get(end(i)).add("best " + objectives.get(i));
      }
      roles.get(knee()).add("knee");
    }
    return roles.stream().map(words -> String.join(", ", words)).toList();
  }

  private static int least(List<double[]> places, ToDoubleFunction<double[]> measure) {
    return Vectors.indexOfGreatest(
        places.stream().mapToDouble(measure).map(value -> -value).toArray());
  }
}
