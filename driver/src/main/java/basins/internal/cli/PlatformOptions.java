package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where chains run. They never change a result. */
final class PlatformOptions {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "A Spark master, or none for plain threads (default: spark-submit's, else local[*]).")
  @Nullable String master;

  @Mixin UserJars userJars = new UserJars();

  Platform open() {
    return new Platform(master, userJars.jars);
  }
}
