package basins.internal.study.tables;

import basins.internal.result.ParetoFront;
import basins.internal.store.EvaluationColumns;
import basins.internal.store.Folder;
import basins.internal.study.tables.Table.Kind;
import basins.problem.Problem;
import java.util.List;
import java.util.stream.IntStream;

/** A solve's front, with the columns of the table of evaluations, so that a warm start reads it. */
public final class FrontTable {
  private FrontTable() {}

  public static void write(Folder folder, Problem problem, ParetoFront front) {
    EvaluationColumns names = EvaluationColumns.of(problem);
    int objectives = front.objectives().size();
    int searched = objectives + problem.constraints().size();
    var table = new Table.Builder<>("front", front.entries());
    for (int k : IntStream.of(names.distinctOutputs()).filter(k -> k < objectives).toArray()) {
      table.add(names.outputs().get(k), "", Kind.OBJECTIVE, entry -> entry.objectives()[k]);
    }
    List<String> variables = names.variables();
    IntStream.range(0, variables.size())
        .forEach(i -> table.add(variables.get(i), "", Kind.OBJECTIVE, e -> e.solution().x()[i]));
    IntStream.of(names.distinctOutputs())
        .filter(k -> k >= objectives && k < searched)
        .forEach(
            k ->
                table.add(
                    names.outputs().get(k),
                    "",
                    Kind.OBJECTIVE,
                    entry -> entry.solution().constraints()[k - objectives]));
    folder.write("front.csv", TableFiles.csv(table.build()));
  }
}
