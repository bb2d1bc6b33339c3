package basins.internal.engine;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Ends running chains: sets the flag that evaluators read, and wakes threads that wait for a
 * simulator.
 */
final class Halt implements AutoCloseable {
  /** Made on first use, as most runs need no timer. */
  private static final class Timer {
    static final ScheduledThreadPoolExecutor THREAD =
        new ScheduledThreadPoolExecutor(1, new DaemonThreads("basins-halt"));

    static {
      THREAD.setRemoveOnCancelPolicy(true);
    }

    private Timer() {}
  }

  private final AtomicBoolean flag = new AtomicBoolean();
  private final Set<Thread> inside = new HashSet<>();
  private @Nullable Future<?> pending;

  AtomicBoolean flag() {
    return flag;
  }

  synchronized void signal() {
    if (!flag.getAndSet(true)) {
      inside.forEach(Thread::interrupt);
    }
  }

  void signalAfter(Duration delay) {
    pending = Timer.THREAD.schedule(this::signal, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  synchronized void enter() {
    inside.add(Thread.currentThread());
  }

  /** Also takes back this object's interrupt, which was meant for the chain alone. */
  synchronized void leave() {
    inside.remove(Thread.currentThread());
    if (flag.get()) {
      Thread.interrupted();
    }
  }

  @Override
  public void close() {
    if (pending != null) {
      pending.cancel(false);
    }
  }
}
