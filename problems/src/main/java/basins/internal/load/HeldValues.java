package basins.internal.load;

import basins.internal.input.Fingerprint;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the numbers and texts in a problem's fields and lambdas, so that the same code with other
 * data is another problem. Counters and logs, which must be safe for threads, are left out.
 */
final class HeldValues extends ObjectOutputStream {
  private static final Pattern THREAD_SAFE =
      Pattern.compile("java\\.util\\.(concurrent\\.|Collections\\$Synchronized).*");

  private final Fingerprint hash;

  private HeldValues(Fingerprint hash) throws IOException {
    super(OutputStream.nullOutputStream());
    this.hash = hash;
    enableReplaceObject(true);
  }

  static Fingerprint addTo(Fingerprint hash, Problem problem) {
    try (var walk = new HeldValues(hash)) {
      walk.writeObject(problem);
    } catch (IOException refusedByItsClass) {
      // What was reached before it still tells problems apart.
    }
    return hash;
  }

  @Override
  protected @Nullable Object replaceObject(Object object) {
    Class<?> type = object.getClass();
    if (object instanceof SerializedLambda lambda) {
      return IntStream.range(0, lambda.getCapturedArgCount())
          .mapToObj(lambda::getCapturedArg)
          .toArray();
    }
    if (!(object instanceof Serializable)
        || object instanceof Variable
        || object instanceof Constraint
        || THREAD_SAFE.matcher(type.getName()).matches()) {
      return null;
    }
    if (object instanceof Number || object instanceof String || object instanceof Boolean) {
      add(object);
    } else if (type.isArray() && type.getComponentType().isPrimitive()) {
      IntStream.range(0, Array.getLength(object)).forEach(i -> add(Array.get(object, i)));
    } else if (!ClassWalk.isOurs(type.getName())) {
      addFields(object);
    }
    return object;
  }

  private void addFields(Object object) {
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        if (field.getType().isPrimitive()
            && !Modifier.isStatic(modifiers)
            && !Modifier.isTransient(modifiers)
            && type.getClassLoader() != null
            && field.trySetAccessible()) {
          try {
            add(field.get(object));
          } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
          }
        }
      }
    }
  }

  /** A double's text differs between Javas. */
  private void add(Object value) {
    if (value instanceof Double || value instanceof Float) {
      hash.add(((Number) value).doubleValue());
    } else {
      hash.add(value.toString());
    }
  }
}
