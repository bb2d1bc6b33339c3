package basins.internal.engine;

import basins.internal.evaluation.Evaluation;
import basins.internal.search.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Gives a vectorized function all points in one call, or as many as the width if it is slow. */
final class VectorCalls implements GatheringEngine.Source {
  private final Station station;
  private final int most;

  VectorCalls(Engine.Setup setup) {
    station = new Station(setup.recipe(), Path::of, new AtomicBoolean());
    most = setup.recipe().problem().isSlow() ? setup.width() : Integer.MAX_VALUE;
  }

  @Override
  public List<Evaluation> evaluate(List<Batch.Request> requests) {
    return station.evaluateTogether(requests.subList(0, Math.min(most, requests.size())));
  }

  @Override
  public double @Nullable [] differentiate(double[] x) {
    return station.backend().differentiate(x);
  }

  @Override
  public void close() {
    station.close();
  }
}
