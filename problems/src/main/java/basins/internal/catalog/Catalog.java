package basins.internal.catalog;

import basins.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The built-in problems. Each is built when it is asked for, which keeps start-up short. */
public final class Catalog {
  private Catalog() {}

  /**
   * A problem and what is known about it. The solver sees only {@code problem}.
   *
   * @param bestKnown the best known objective, in the problem's own sense
   */
  public record Entry(Problem problem, double bestKnown, String source) {
    public String name() {
      return problem.name();
    }
  }

  /** Every name but those of the {@link Bbob} family, in the order of the listing. */
  public static List<String> names() {
    var names = new ArrayList<>(Cec2006.NAMES);
    names.addAll(BoxProblems.NAMES);
    names.addAll(Designs.NAMES);
    names.addAll(ManyOptima.NAMES);
    return List.copyOf(names);
  }

  /** Every entry, in the order of {@link #names()}. */
  public static List<Entry> entries() {
    return names().stream().map(name -> find(name).orElseThrow()).toList();
  }

  /** The entry of a name in any letter case; "G6" is "g06". */
  public static Optional<Entry> find(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    if (key.length() == 2 && key.charAt(0) == 'g') {
      key = "g0".concat(key.substring(1));
    }
    if (Bbob.claims(key)) {
      return Optional.of(Bbob.entry(key));
    }
    if (Cec2006.NAMES.contains(key)) {
      return Optional.of(Cec2006.entry(key));
    }
    if (BoxProblems.NAMES.contains(key)) {
      return Optional.of(BoxProblems.entry(key));
    }
    if (Designs.NAMES.contains(key)) {
      return Optional.of(Designs.entry(key));
    }
    return ManyOptima.NAMES.contains(key) ? Optional.of(ManyOptima.entry(key)) : Optional.empty();
  }
}
