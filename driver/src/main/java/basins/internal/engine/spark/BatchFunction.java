package basins.internal.engine.spark;

import basins.internal.engine.Batch;
import java.util.Iterator;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;

/** What a Spark task does: runs its batch and posts the outcomes. */
record BatchFunction(String runId, Broadcast<byte[]> recipe, ShippedFiles files, Mailbox mailbox)
    implements VoidFunction<Iterator<byte[]>> {
  @Override
  public void call(Iterator<byte[]> batches) {
    while (batches.hasNext()) {
      mailbox.add(
          Bytes.of(
              ExecutorRuns.run(runId, recipe, files, Bytes.read(batches.next(), Batch.class))));
    }
  }
}
