package basins.internal.chain;

import basins.internal.evaluation.Sample;
import basins.internal.front.FrontPoint;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.minima.EndPoint;
import basins.internal.profile.Profile;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a chain found, with one type for each type of {@link Job}. */
public sealed interface Finding extends Serializable {
  /**
   * Of a {@link Job.Search}.
   *
   * @param start where it began, which differs from the job's start if that point failed
   * @param ends minima that the chain was not told of
   * @param reached the ids of the known minima at which it ended
   * @param first the start's outputs; null if it failed
   * @param assessment of its last end, if that is a fit's best so far
   */
  record Searched(
      Job.Origin origin,
      double[] start,
      List<EndPoint> ends,
      List<Integer> reached,
      @Nullable Sample first,
      @Nullable Assessment assessment)
      implements Finding {}

  /** The ids of the new end and of each minimum joined to it; none if the chain was cut short. */
  record Linked(List<Integer> ids) implements Finding {}

  /** The outcome's best point is the profile's lowest, if that beats the fit that it began at. */
  record Profiled(Profile profile) implements Finding {}

  /** Of any job for a front: the chain's own. */
  record Harvested(List<FrontPoint> points) implements Finding {}

  /** The mean itself is the outcome's best point. */
  record Repeated() implements Finding {}

  /** Null if the point failed, or the chain was cut short. */
  record Assessed(@Nullable Assessment assessment) implements Finding {}
}
