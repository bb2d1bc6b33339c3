package basins.internal.engine;

import basins.internal.evaluation.Backend;
import basins.internal.evaluation.Evaluation;
import basins.internal.search.Archive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The backend of a chain that runs whole in one slot. It times the chain's first evaluations, and
 * throws {@link Misplaced} if they are slow enough to be worth spreading over all slots.
 */
final class Probation implements Backend {
  /** One slow evaluation may be a loading of classes or a pause of the JVM, so it takes two. */
  private static final int SLOW_IN_A_ROW = 2;

  /** Unless it is this many times too slow, when waiting for a second would cost more. */
  private static final double CLEARLY_SLOW = 100;

  private final Station station;
  private final Backend direct;
  private final long chain;
  private final double slowSeconds;
  private final Map<Archive.Key, Evaluation> known = new HashMap<>();
  private final List<Evaluation> slow = new ArrayList<>();
  private boolean timing;

  Probation(Station station, Batch.Job job, double slowSeconds) {
    this.station = station;
    this.slowSeconds = slowSeconds;
    direct = station.backend();
    chain = job.tasks().get(0).index();
    job.known().forEach(evaluation -> known.put(Archive.Key.of(evaluation.x()), evaluation));
    timing = Double.isFinite(slowSeconds);
  }

  /** The evaluations that were timed and found slow. */
  List<Evaluation> slow() {
    return slow;
  }

  @Override
  public @Nullable String compute(double[] x, double[] outputs) {
    return timing || !known.isEmpty() ? computeWithCare(x, outputs) : direct.compute(x, outputs);
  }

  private @Nullable String computeWithCare(double[] x, double[] outputs) {
    if (!timing) {
      Evaluation earlier = known.remove(Archive.Key.of(x));
      return earlier != null ? earlier.replay(outputs) : direct.compute(x, outputs);
    }
    if (slow.size() == SLOW_IN_A_ROW
        || (!slow.isEmpty() && slow.get(0).seconds() > CLEARLY_SLOW * slowSeconds)) {
      throw new Misplaced();
    }
    Evaluation evaluation = station.evaluate(new Batch.Request(chain, slow.size(), x.clone()));
    if (evaluation.seconds() >= slowSeconds) {
      slow.add(evaluation);
    } else {
      timing = false;
    }
    return evaluation.replay(outputs);
  }
}
