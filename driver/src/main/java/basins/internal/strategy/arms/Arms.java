package basins.internal.strategy.arms;

import static basins.internal.settings.Find.ALL;
import static basins.internal.settings.Find.BEST;
import static basins.internal.settings.Find.GLOBAL;

import basins.internal.settings.Find;
import basins.internal.state.SearchState;
import basins.internal.strategy.starts.Jobs;
import basins.internal.strategy.starts.Starts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The arms of {@code auto}, and the values of {@code --find} that each serves. */
public final class Arms {
  /** The arm whose chains are the evidence for a stopping rule. */
  public static final String RANDOM = "random";

  private record Line(String name, Function<Toolkit, Arm> arm, Set<Find> serves) {
    Line(String name, Function<Toolkit, Arm> arm, Find... serves) {
      this(name, arm, Set.of(serves));
    }
  }

  private static final List<Line> TABLE =
      List.of(
          new Line(RANDOM, RandomStarts::new, BEST, GLOBAL, ALL),
          new Line("escape", Escapes::new, BEST),
          new Line("hop", Hops::new, BEST, GLOBAL),
          new Line("gap", GapHops::new, ALL),
          new Line("evolution", Evolutions::new, BEST),
          new Line("de", DifferentialEvolutions::new, BEST),
          new Line("recombination", Recombinations::new, BEST),
          new Line("hopping", Hoppings::new, BEST),
          new Line("niche", Niches::new, GLOBAL),
          new Line("sweep", Sweeps::new, BEST, GLOBAL),
          new Line("walk", Walks::new, BEST),
          new Line("rearrangement", Rearrangements::new, BEST, GLOBAL));

  private Arms() {}

  /** Those of this run, by name. */
  public static Map<String, Arm> of(SearchState state, Elites elites) {
    var kit = new Toolkit(state, new Starts(state), new Parents(state), elites, new Jobs(state));
    Map<String, Arm> arms = new LinkedHashMap<>();
    TABLE.stream()
        .filter(line -> line.serves().contains(state.settings.find()))
        .forEach(line -> arms.put(line.name(), line.arm().apply(kit)));
    return arms;
  }
}
