package basins.internal.engine;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Lets any thread have something done on the driver's, which owns all of an engine's state. */
final class Inbox {
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();

  void post(Runnable event) {
    events.add(event);
  }

  /** Handles what has been posted, after waiting this long at most for the first event. */
  void handle(long waitMillis) {
    try {
      for (Runnable event = events.poll(waitMillis, TimeUnit.MILLISECONDS);
          event != null;
          event = events.poll()) {
        event.run();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
