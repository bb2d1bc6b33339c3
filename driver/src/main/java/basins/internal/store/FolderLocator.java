package basins.internal.store;

import java.io.File;
import org.apache.hadoop.conf.Configuration;

/** Finds a result folder as Spark would, without starting Spark. */
public final class FolderLocator {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private FolderLocator() {}

  public static Folder at(String location) {
    if (FolderLocator.class.getResource("/org/apache/hadoop/conf/Configuration.class") == null) {
      return Folder.local(location);
    }
    Configuration hadoop = new Configuration();
    // This is how spark-submit passes on its --conf options.
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PREFIX)) {
        hadoop.set(key.substring(HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
    // A local result stays within reach when HADOOP_CONF_DIR names another default file system.

    if (System.getProperty("spark.submit.deployMode") == null
        && new File(location, Manifest.FILE).isFile()) {
      hadoop.set("fs.defaultFS", "file:///");
    }
    return Folder.at(location, hadoop);
  }
}
