package basins.internal.simulator;

import basins.internal.observed.Observations;
import basins.problem.Constraint;
import basins.problem.Objective;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what each value that a program prints is for. */
final class OutputRoles {
  private final List<String> names = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Integer> constrained = new ArrayList<>();
  private final List<Integer> predictions = new ArrayList<>();
  private final List<Objective> objectives = new ArrayList<>();
  private final List<Integer> optimized = new ArrayList<>();

  /** Adds the next value. The methods below give that one its roles. */
  void add(String name) {
    names.add(name);
  }

  void optimize(boolean upward) {
    String name = names.get(names.size() - 1);
    objectives.add(upward ? Objective.maximize(name) : Objective.minimize(name));
    optimized.add(names.size() - 1);
  }

  void constrain(Constraint constraint) {
    constraints.add(constraint);
    constrained.add(names.size() - 1);
  }

  void observe() {
    predictions.add(names.size() - 1);
  }

  int objectiveCount() {
    return objectives.size();
  }

  boolean hasConstraints() {
    return !constraints.isEmpty();
  }

  Answers answers(@Nullable Observations observations, String seriesCounts) {
    List<Integer> needed =
        Stream.of(
                optimized.isEmpty() ? List.of(Answers.NO_COLUMN) : optimized,
                constrained,
                predictions)
            .flatMap(List::stream)
            .toList();
    var used = new HashSet<>(needed);
    Stream<Integer> others =
        IntStream.range(0, names.size()).boxed().filter(column -> !used.contains(column));
    return new Answers(
        List.copyOf(names),
        Stream.concat(needed.stream(), others).toList(),
        needed.size(),
        objectives.isEmpty() ? List.of(Objective.minimize("objective")) : List.copyOf(objectives),
        List.copyOf(constraints),
        observations,
        seriesCounts,
        true);
  }
}
