package basins.internal.engine.spark;

import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Describes the jobs that this thread starts, and then gives the caller's own settings back. */
public final class JobLabel implements AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  /** A cancelled task must wake from waiting for its simulator, to kill it. */
  private static final String INTERRUPT = "spark.job.interruptOnCancel";

  private final JavaSparkContext spark;
  private final @Nullable String description;
  private final @Nullable String interrupt;

  public JobLabel(JavaSparkContext spark, String text) {
    this.spark = spark;
    description = spark.getLocalProperty(DESCRIPTION);
    interrupt = spark.getLocalProperty(INTERRUPT);
    // Spark's UI reads a description as HTML where it can, and users choose problems' names.
    spark.setLocalProperty(DESCRIPTION, text.replace('<', '(').replace('>', ')').replace('&', '+'));
    spark.setLocalProperty(INTERRUPT, "true");
  }

  @Override
  public void close() {
    spark.setLocalProperty(DESCRIPTION, description);
    spark.setLocalProperty(INTERRUPT, interrupt);
  }
}
