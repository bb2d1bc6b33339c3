package basins.internal.engine.spark;

import basins.internal.source.ExternalProblem;
import basins.problem.Problem;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/** Finds, on an executor, the copy of a simulator's file that Spark brought there. */
public record ShippedFiles(boolean sameMachine) implements Function<String, Path>, Serializable {
  /** Has Spark ship the problem's files, if it has any. */
  public static ShippedFiles ship(JavaSparkContext spark, Problem problem) {
    if (!spark.isLocal() && problem instanceof ExternalProblem external) {
      external.files().forEach(file -> spark.addFile(Path.of(file).toUri().toString(), true));
    }
    return new ShippedFiles(spark.isLocal());
  }

  @Override
  public Path apply(String file) {
    return Path.of(
        sameMachine ? file : SparkFiles.get(String.valueOf(Path.of(file).getFileName())));
  }
}
