package basins.internal.load;

import basins.internal.catalog.Catalog;
import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.input.Names;
import basins.internal.source.DataFiles;
import basins.internal.source.FileProblem;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the problem that a command line names, and tells problems apart. */
public final class Problems {
  private static final String CLASS_PREFIX = "class:";

  private Problems() {}

  public static Problem resolve(String spec, ClassLoader loader) {
    return resolve(spec, DataFiles.UNNAMED, loader);
  }

  /** The problem for a catalog name, a file, or {@code class:} and a class in {@code loader}. */
  public static Problem resolve(String spec, DataFiles data, ClassLoader loader) {
    Optional<String> grid = Discretized.suffixOf(spec);
    if (grid.isPresent()) {
      Problem base = resolve(withoutGrid(spec), data, loader);
      return Discretized.of(base, fingerprint(base), grid.get());
    }
    if (spec.startsWith(CLASS_PREFIX)) {
      ProblemFiles.refuseData(spec, data);
      return instantiate(spec.substring(CLASS_PREFIX.length()).strip(), loader);
    }
    Optional<Catalog.Entry> entry = Catalog.find(spec);
    if (entry.isPresent()) {
      ProblemFiles.refuseData(spec, data);
      return entry.get().problem();
    }
    Path file;
    try {
      file = Path.of(spec);
    } catch (InvalidPathException e) {
      throw unknown(spec);
    }
    if (ProblemFiles.EXTENSIONS.contains(ProblemFiles.extension(file))
        || Files.isRegularFile(file)) {
      return ProblemFiles.read(file, data);
    }
    throw unknown(spec);
  }

  /** The name without an ending such as ":discrete". */
  public static String withoutGrid(String spec) {
    return spec.substring(0, spec.length() - Discretized.suffixOf(spec).orElse("").length());
  }

  /** A hash that changes when the problem's files, shape or defining classes do. */
  public static String fingerprint(Problem problem) {
    if (problem instanceof FileProblem file) {
      return file.fingerprint();
    }
    Fingerprint hash = shapeOf(problem);
    try (var walk = new ClassWalk(problem)) {
      walk.writeObject(problem);
      walk.addTo(hash);
    } catch (IOException e) {
      // What cannot be serialised is known by its shape; running it on Spark reports the cause.
    }
    return hash.hex();
  }

  /** Of a problem's name, variables, objectives and constraints. */
  public static Fingerprint shapeOf(Problem problem) {
    var hash = new Fingerprint().add(problem.name()).add(problem.maximizes() ? 1 : 0);
    for (Variable variable : problem.variables()) {
      hash.add(variable.name()).add(variable.lower()).add(variable.upper());
      hash.add(variable.neighbor(variable.nearest(0), 1)).add(variable.start().orElse(Double.NaN));
      if (variable.isLogarithmic()) {
        hash.add("log");
      }
    }
    if (problem.objectives().size() > 1) {
      problem.objectives().forEach(objective -> hash.add(objective.toString()));
    }
    for (Constraint constraint : problem.constraints()) {
      hash.add(constraint.name()).add(constraint.lower()).add(constraint.upper());
    }
    return hash;
  }

  /** Also changes with the numbers and texts that a program's problem holds. */
  public static String fingerprintWithValues(Problem problem) {
    String shape = fingerprint(problem);
    return problem instanceof FileProblem
        ? shape
        : HeldValues.addTo(new Fingerprint().add(shape), problem).hex();
  }

  private static BadInput unknown(String spec) {
    for (String extension : ProblemFiles.EXTENSIONS) {
      if (new File(spec + extension).isFile()) {
        return new BadInput(
            "unknown problem '" + spec + "'; did you mean " + spec + extension + "?");
      }
    }
    String hint = Names.nearest(spec, Catalog.names()).map(Names::suggestion).orElse(".");
    return new BadInput(
        "unknown problem "
            + Names.quote(spec)
            + hint
            + " Give a name from 'basins problems', a model's or a simulator's file, or class:NAME");
  }

  private static Problem instantiate(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      if (!Problem.class.isAssignableFrom(type) && !Supplier.class.isAssignableFrom(type)) {
        throw new BadInput(
            "class " + name + " must implement basins.problem.Problem or Supplier<Problem>");
      }
      var constructor = type.getDeclaredConstructor();
      constructor.trySetAccessible();
      Object instance = constructor.newInstance();
      return instance instanceof Problem problem ? problem : supplied(name, (Supplier<?>) instance);
    } catch (ClassNotFoundException e) {
      throw new BadInput(
          "there is no class '" + name + "'; give its full name, and its jar with --jars", e);
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new BadInput("class " + name + " failed to start: " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new BadInput(
          "class " + name + " must be concrete and have a constructor without arguments", e);
    } catch (LinkageError e) {
      throw new BadInput("class " + name + " cannot be loaded: " + e, e);
    }
  }

  private static Problem supplied(String name, Supplier<?> supplier) {
    Object supplied;
    try {
      supplied = supplier.get();
    } catch (RuntimeException e) {
      throw new BadInput("class " + name + " failed to supply a problem: " + e, e);
    }
    if (supplied instanceof Problem problem) {
      return problem;
    }
    throw new BadInput("class " + name + " supplies " + supplied + ", which is not a Problem");
  }
}
