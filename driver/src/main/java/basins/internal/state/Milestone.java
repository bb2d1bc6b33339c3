package basins.internal.state;

import basins.internal.front.Frame;
import basins.internal.front.Hypervolume;
import java.io.Serializable;
import java.util.List;

/** The objectives of the listed front, in minimisation form, after so many evaluations. */
public record Milestone(long evaluations, List<double[]> objectives) implements Serializable {
  public double hypervolume(Frame frame) {
    return Hypervolume.of(frame.places(objectives));
  }
}
