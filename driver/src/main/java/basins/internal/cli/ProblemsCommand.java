package basins.internal.cli;

import basins.internal.catalog.Bbob;
import basins.internal.catalog.Catalog;
import basins.internal.output.Figures;
import basins.internal.output.TextTable;
import basins.problem.Constraint;
import basins.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code basins problems}. */
@Command(name = "problems", description = "List the catalog of test problems.")
final class ProblemsCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    TextTable table = new TextTable();
    table.add("name", "variables", "inequalities", "equalities", "goal", "best known", "source");
    for (Catalog.Entry entry : Catalog.entries()) {
      Problem problem = entry.problem();
      long equalities = problem.constraints().stream().filter(Constraint::isEquality).count();
      table.add(
          entry.name(),
          Integer.toString(problem.variables().size()),
          Long.toString(problem.constraints().size() - equalities),
          Long.toString(equalities),
          problem.maximizes() ? "max" : "min",
          Figures.of(entry.bestKnown(), 10),
          entry.source());
    }
    table.add(
        Bbob.FAMILY,
        Bbob.LEAST_VARIABLES + "-" + Bbob.MOST_VARIABLES,
        "0",
        "0",
        "min",
        "varies",
        Bbob.SOURCE
            + ": functions 1-"
            + Bbob.FUNCTIONS
            + ", any instance, as in bbob_f015_i07_d10");
    spec.commandLine().getOut().print(table.render(""));
  }
}
