package basins.internal.engine.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * Hands each task's result to the driver as that task ends, where {@code collect} would wait for
 * the slowest. Spark applies an action's accumulator update once for each task, retries or not.
 */
final class Mailbox extends AccumulatorV2<byte[], List<byte[]>> {
  private static final long serialVersionUID = 1L;

  private final List<byte[]> letters = new ArrayList<>();

  /** Set only in the driver's instance. */
  private final transient @Nullable Consumer<byte[]> recipient;

  Mailbox(@Nullable Consumer<byte[]> recipient) {
    this.recipient = recipient;
  }

  @Override
  public boolean isZero() {
    return value().isEmpty();
  }

  @Override
  public Mailbox copy() {
    Mailbox copy = new Mailbox(null);
    value().forEach(copy::add);
    return copy;
  }

  @Override
  public synchronized void reset() {
    letters.clear();
  }

  @Override
  public synchronized void add(byte[] letter) {
    letters.add(letter);
  }

  @Override
  public void merge(AccumulatorV2<byte[], List<byte[]>> other) {
    other.value().forEach(recipient != null ? recipient : this::add);
  }

  @Override
  public synchronized List<byte[]> value() {
    return List.copyOf(letters);
  }

  /** A heartbeat may serialise this while the task adds to it. */
  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
  }
}
