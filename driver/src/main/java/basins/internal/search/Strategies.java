package basins.internal.search;

import basins.internal.chain.Methods;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import java.util.List;
import java.util.stream.Stream;

/** The values of {@code --method}: {@link Auto}, or a {@link Multistart} of one method. */
public final class Strategies {
  static final String DEFAULT = "auto";

  private Strategies() {}

  public static List<String> names() {
    return Stream.concat(Stream.of(DEFAULT), Methods.names().stream()).toList();
  }

  /** The method of most chains, which reads and checks its parameters at once. */
  static Method method(String name, Parameters parameters) {
    return Methods.create(name.equals(DEFAULT) ? Methods.SQP : name, parameters);
  }

  static Strategy of(SearchState state) {
    String name = state.settings.method();
    return name.equals(DEFAULT) ? new Auto(state) : new Multistart(state, name);
  }
}
