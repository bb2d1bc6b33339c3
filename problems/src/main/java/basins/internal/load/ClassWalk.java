package basins.internal.load;

import basins.internal.catalog.Catalog;
import basins.internal.input.Fingerprint;
import basins.internal.observed.Observations;
import basins.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.SerializedLambda;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;

/** Finds the classes that a problem is made of, those that hold its lambdas included. */
final class ClassWalk extends ObjectOutputStream {
  private final Set<String> files = new TreeSet<>();
  private final Set<ClassLoader> loaders = new LinkedHashSet<>();

  ClassWalk(Problem problem) throws IOException {
    super(OutputStream.nullOutputStream());
    enableReplaceObject(true);
    annotateClass(problem.getClass());
  }

  @Override
  protected void annotateClass(Class<?> type) {
    // The JDK's classes and Basins' own change with their version, not with the problem.
    boolean ours = isOurs(type.getName());
    if (type.getClassLoader() != null && !type.isArray() && !ours) {
      loaders.add(type.getClassLoader());
      files.add(type.getName().replace('.', '/') + ".class");
    }
  }

  @Override
  protected Object replaceObject(Object object) {
    if (object instanceof SerializedLambda lambda
        && !isOurs(lambda.getImplClass().replace('/', '.'))) {
      files.add(lambda.getImplClass() + ".class");
    }
    return object;
  }

  static boolean isOurs(String className) {
    return className.startsWith(Problem.class.getPackageName() + ".")
        || className.startsWith(Observations.class.getPackageName() + ".")
        || className.startsWith(Catalog.class.getPackageName() + ".");
  }

  void addTo(Fingerprint hash) throws IOException {
    for (String file : files) {
      for (ClassLoader loader : loaders) {
        try (InputStream bytes = loader.getResourceAsStream(file)) {
          if (bytes != null) {
            hash.add(bytes);
            break;
          }
        }
      }
    }
  }
}
