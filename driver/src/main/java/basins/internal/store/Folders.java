package basins.internal.store;

import org.apache.hadoop.conf.Configuration;

/** Finds a result folder as Spark would, without starting Spark. */
public final class Folders {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private Folders() {}

  public static Folder at(String location) {
    Configuration hadoop = new Configuration();
    // This is how spark-submit passes on its --conf options.
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PREFIX)) {
        hadoop.set(key.substring(HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
    return Folder.at(location, hadoop);
  }
}
