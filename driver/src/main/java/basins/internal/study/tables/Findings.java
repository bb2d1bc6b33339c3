package basins.internal.study.tables;

import basins.internal.catalog.Catalog;
import basins.internal.output.Figures;
import basins.internal.store.Manifest;
import basins.problem.Constraint;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** What a study shows. */
public record Findings(Summary summary, Comparisons comparisons) {
  private static final int MOST_FAILURES_TOLD = 10;

  /** The catalog's best known values allow equalities to be missed by this much. */
  private static final double CATALOG_EQUALITY_TOLERANCE = 1e-4;

  public static Findings of(RunTables tables) {
    return new Findings(Summary.of(tables), Comparisons.of(tables));
  }

  /** The summary, and the comparisons if there are several methods. */
  public List<Table> tables() {
    return comparisons.contests().isEmpty()
        ? List.of(summary.table())
        : List.of(summary.table(), comparisons.ranks(), comparisons.tests());
  }

  /** What a reader of the tables should know. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Set<String> outOfReach = new LinkedHashSet<>();
    for (int i = 0; i < summary.lines().size(); i++) {
      Summary.Line line = summary.lines().get(i);
      if (line.runs().failed() > 0 && warnings.size() < MOST_FAILURES_TOLD) {
        String runs = Figures.count(line.runs().failed(), "run", "runs");
        warnings.add(
            runs + " of " + line.problem() + " by " + line.method() + " failed: " + line.error());
      }
      if (line.runs().feasible() > 0
          && Objects.equals(line.runs().successes(), 0L)
          && isStricterThanCatalog(i)) {
        outOfReach.add(line.problem());
      }
    }
    if (summary.manifest().hasFronts()) {
      warnings.add(
          "The objective of a run with a front is its hypervolume, from 0 to 1, within the box that references.csv gives.");
    }
    if (!outOfReach.isEmpty()) {
      warnings.add(
          "Success may be out of reach on "
              + String.join(", ", outOfReach)
              + ": the catalog's best known values assume --eq-tol 1e-4.");
    }
    return warnings;
  }

  private boolean isStricterThanCatalog(int cell) {
    Manifest manifest = summary.manifest();
    Manifest.Model model = manifest.problems().get(cell / manifest.methods().size());
    String tolerance = manifest.cells().get(cell).resolved().getOrDefault("eq-tol", "1");
    return Double.parseDouble(tolerance) < CATALOG_EQUALITY_TOLERANCE
        && Catalog.find(Objects.requireNonNullElse(model.source(), ""))
            .filter(entry -> Objects.equals(model.bestKnown(), entry.bestKnown()))
            .filter(
                entry -> entry.problem().constraints().stream().anyMatch(Constraint::isEquality))
            .isPresent();
  }
}
