package basins.internal.engine.spark;

import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.source.ExternalProblem;
import basins.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Finds, on an executor, the copy of a simulator's file that Spark brought there. Spark knows a
 * file by its name and never replaces it, so each travels under the hash of its content.
 *
 * @param names by each file's path on the driver
 */
public record ShippedFiles(boolean sameMachine, Map<String, String> names)
    implements Function<String, Path>, Serializable {
  /** Has Spark ship the problems' files as they are now. */
  public static ShippedFiles ship(JavaSparkContext spark, List<Problem> problems) {
    return of(
        spark,
        problems.stream()
            .flatMap(
                problem ->
                    problem instanceof ExternalProblem external
                        ? external.files().stream()
                        : Stream.empty())
            .toList());
  }

  public static ShippedFiles of(JavaSparkContext spark, List<String> files) {
    var names = new HashMap<String, String>();
    if (!spark.isLocal()) {
      files.forEach(file -> names.computeIfAbsent(file, unused -> ship(spark, Path.of(file))));
    }
    return new ShippedFiles(spark.isLocal(), names);
  }

  /** A relative path is in an archive that Spark has unpacked, or else in this JVM's folder. */
  @Override
  public Path apply(String file) {
    if (!names.containsKey(file) && !Path.of(file).isAbsolute()) {
      Path unpacked = Path.of(SparkFiles.get(file));
      return Files.exists(unpacked) ? unpacked : Path.of(file);
    }
    return Path.of(sameMachine ? file : SparkFiles.get(names.get(file)));
  }

  /** Executors that join later fetch the copy too, so it stays until Spark removes its folder. */
  private static synchronized String ship(JavaSparkContext spark, Path file) {
    try {
      Path folder =
          Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "basins-shipped"));
      Path draft = Files.copy(file, folder.resolve("draft"), StandardCopyOption.REPLACE_EXISTING);
      String name;
      try (InputStream contents = Files.newInputStream(draft)) {
        name = "basins-" + new Fingerprint().add(contents).hex();
      }
      if (!Files.exists(folder.resolve(name))) {
        spark.addFile(Files.move(draft, folder.resolve(name)).toUri().toString());
      }
      return name;
    } catch (IOException failed) {
      throw new BadInput("cannot ship " + file + ": " + failed, failed);
    }
  }
}
