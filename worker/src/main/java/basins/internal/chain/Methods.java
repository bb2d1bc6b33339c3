package basins.internal.chain;

import basins.internal.evaluation.Domain;
import basins.internal.input.Names;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import basins.internal.methods.addf.Addf;
import basins.internal.methods.csa.Csa;
import basins.internal.methods.fsa.Fsa;
import basins.internal.methods.icrs.Icrs;
import basins.internal.methods.pssa.Pssa;
import basins.internal.methods.sqp.SqpMethod;
import basins.internal.methods.sweep.Sweep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The methods that a chain can run, by name. */
public final class Methods {
  public static final String SQP = "sqp";

  /** Only a strategy asks for this one, as it needs a good point to start from. */
  public static final String SWEEP = "sweep";

  private static final Map<String, Function<Parameters, Method>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put(SQP, unused -> new SqpMethod());
    BY_NAME.put("addf", Addf::new);
    BY_NAME.put("fsa", Fsa::new);
    BY_NAME.put("icrs", Icrs::new);
    BY_NAME.put("csa", Csa::new);
    BY_NAME.put("pssa", Pssa::new);
    BY_NAME.put(SWEEP, unused -> new Sweep());
  }

  private Methods() {}

  /** Those that users can choose. */
  public static List<String> names() {
    return BY_NAME.keySet().stream().filter(name -> !name.equals(SWEEP)).toList();
  }

  /** The named method, which reads and checks all of its parameters at once. */
  public static Method create(String name, Parameters parameters) {
    Function<Parameters, Method> constructor = BY_NAME.get(name);
    if (constructor == null) {
      throw Names.unknown("method", name, names());
    }
    return constructor.apply(parameters);
  }

  /** A count of evaluations that few chains of this method exceed, polish included. */
  public static long evaluationsToReserve(Method method, Domain domain) {
    // Parameters can ask for any number, and the planner multiplies this one.
    long search = Math.min(Long.MAX_VALUE / 100, method.evaluationsToReserve(domain));
    return search + (method.endsRoughly() ? Chain.POLISH.evaluationsToReserve(domain) : 0);
  }
}
