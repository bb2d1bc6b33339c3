package basins.internal.expression;

import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles a graph with Janino. */
final class Bytecode {
  private Bytecode() {}

  /** A routine for the whole graph, which ignores the shared array that it is given. */
  static Routine compile(Graph graph) {
    var writer = new SourceWriter(graph);
    var parts = new Routine[writer.classCount()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = load(writer.source(i));
    }
    int sharedCount = writer.sharedCount();
    if (parts.length == 1 && sharedCount == 0) {
      return parts[0];
    }
    ThreadLocal<double[]> scratch = ThreadLocal.withInitial(() -> new double[sharedCount]);
    return (x, unused, out) -> {
      double[] shared = scratch.get();
      for (Routine part : parts) {
        part.run(x, shared, out);
      }
    };
  }

  private static Routine load(String source) {
    try {
      var compiler = new SimpleCompiler();
      compiler.setParentClassLoader(Routine.class.getClassLoader());
      compiler.cook(source);
      return compiler
          .getClassLoader()
          .loadClass(SourceWriter.CLASS_NAME)
          .asSubclass(Routine.class)
          .getConstructor()
          .newInstance();
    } catch (CompileException | ReflectiveOperationException e) {
      // An exception would pass for an undefined point.
      throw new LinkageError("the code generated for a model is faulty", e);
    }
  }
}
