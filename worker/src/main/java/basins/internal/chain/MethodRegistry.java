package basins.internal.chain;

import basins.internal.descent.Descent;
import basins.internal.evaluation.Domain;
import basins.internal.global.Cmaes;
import basins.internal.global.DifferentialEvolution;
import basins.internal.global.Escape;
import basins.internal.global.Hopping;
import basins.internal.global.Niche;
import basins.internal.global.Rearrangement;
import basins.internal.global.Sweep;
import basins.internal.global.ValleyWalk;
import basins.internal.input.Names;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import basins.internal.papers.addf.Addf;
import basins.internal.papers.csa.Csa;
import basins.internal.papers.fsa.Fsa;
import basins.internal.papers.icrs.Icrs;
import basins.internal.papers.pssa.Pssa;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The methods that a chain can run, by name. */
public final class MethodRegistry {
  public static final String SQP = "sqp";
  public static final String CMAES = "cmaes";
  public static final String DE = "de";

  /** Like {@link #SQP}, but it hands a slow problem over to models once differences fail. */
  public static final String DESCENT = "descent";

  public static final String ESCAPE = "escape";
  public static final String NICHE = "niche";
  public static final String SWEEP = "sweep";
  public static final String REARRANGEMENT = "rearrangement";
  public static final String WALK = "walk";
  public static final String RECOMBINATION = "recombination";
  public static final String HOPPING = "hopping";

  /** The values of {@code --method}, beside {@code auto}. */
  private static final Map<String, Function<Parameters, Method>> FOR_USERS = new LinkedHashMap<>();

  /** Those that only the arms of {@code auto} ask for. */
  private static final Map<String, Method> FOR_ARMS =
      Map.ofEntries(
          Map.entry(DESCENT, new Descent(Descent.Models.IF_ROUGH)),
          Map.entry(ESCAPE, new Escape()),
          Map.entry(NICHE, new Niche()),
          Map.entry(SWEEP, new Sweep(new Descent(Descent.Models.IF_ROUGH))),
          Map.entry(REARRANGEMENT, new Rearrangement(new Descent(Descent.Models.IF_ROUGH))),
          Map.entry(WALK, new ValleyWalk()),
          Map.entry(RECOMBINATION, DifferentialEvolution.brief()),
          Map.entry(HOPPING, new Hopping()));

  static {
    FOR_USERS.put(SQP, unused -> new Descent(Descent.Models.NEVER));
    FOR_USERS.put(CMAES, unused -> new Cmaes());
    FOR_USERS.put(DE, unused -> DifferentialEvolution.whole());
    FOR_USERS.put("addf", Addf::new);
    FOR_USERS.put("fsa", Fsa::new);
    FOR_USERS.put("icrs", Icrs::new);
    FOR_USERS.put("csa", Csa::new);
    FOR_USERS.put("pssa", Pssa::new);
  }

  private MethodRegistry() {}

  /** Those that users can choose. */
  public static List<String> names() {
    return List.copyOf(FOR_USERS.keySet());
  }

  /** The named method, which reads and checks all of its parameters at once. */
  public static Method create(String name, Parameters parameters) {
    Function<Parameters, Method> constructor = FOR_USERS.get(name);
    Method method = constructor == null ? FOR_ARMS.get(name) : constructor.apply(parameters);
    if (method == null) {
      throw Names.unknown("method", name, names());
    }
    return method;
  }

  /** A count of evaluations that few chains of this method exceed, polish included. */
  public static long evaluationsToReserve(Method method, Domain domain) {
    // Parameters can ask for any number, and the planner multiplies this one.
    long search = Math.min(Long.MAX_VALUE / 100, method.evaluationsToReserve(domain));
    return search + (method.endsRoughly() ? Descent.usualEvaluations(domain) : 0);
  }
}
