package basins.internal.source;

import basins.problem.Problem;
import java.util.List;
import java.util.Map;

/** A problem that was read from files. */
public interface FileProblem extends Problem {
  /** A hash of the files' contents, which tells whether a stored run belongs to this problem. */
  String fingerprint();

  /** What the reader derived or passed over, one sentence each, for the user. */
  List<String> notes();

  /** Whether the reader found that no point meets the constraints exactly. A note says why. */
  default boolean isKnownInfeasible() {
    return false;
  }

  /**
   * The problem with every objective of its file. A model file otherwise poses only its first, as
   * in AMPL.
   */
  default FileProblem withAllObjectives() {
    return this;
  }

  /** The limits and the seed that the file states, as options of a run. The user's own win. */
  default Map<String, String> options() {
    return Map.of();
  }
}
