package basins.internal.store;

import basins.internal.input.BadInput;
import basins.internal.result.RunResult;
import basins.problem.Problem;
import basins.problem.Variable;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Optional;

/** All that a solve's report shows, stored so that the report needs no model. */
public record SolveDetails(RunResult result, double[] lower, double[] upper)
    implements Serializable {
  private static final String NAME = "details";
  private static final Envelope<ObjectNode> FILE = new Envelope<>(NAME, 7, ObjectNode.class);

  public static SolveDetails of(Problem problem, RunResult result) {
    return new SolveDetails(
        result,
        problem.variables().stream().mapToDouble(Variable::lower).toArray(),
        problem.variables().stream().mapToDouble(Variable::upper).toArray());
  }

  /** Empty if the file is absent or damaged. */
  public static Optional<SolveDetails> find(Folder folder) {
    if (!folder.exists(NAME)) {
      return Optional.empty();
    }
    return FILE.read(folder, NAME, Migrations::details)
        .map(
            tree ->
                StoredJson.read(
                    folder.show(NAME), StoredJson.compact(tree), 0, SolveDetails.class));
  }

  public static SolveDetails read(Folder folder) {
    return find(folder)
        .orElseThrow(
            () -> new BadInput(folder + " holds no result yet; run: basins resume " + folder));
  }

  public void write(Folder folder) {
    FILE.write(folder, NAME, this);
  }
}
