package basins.internal.engine.spark;

import basins.internal.input.BadInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * What goes through Spark goes as bytes, so that the session's choice of serializer can't matter.
 */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (NotSerializableException unsendable) {
      throw new BadInput(
          "the problem can't be sent to Spark's executors, because it holds a "
              + unsendable.getMessage()
              + ", which is not Serializable. Make that class Serializable, create the object inside the lambda, or"
              + " copy the values that the lambda needs into local variables",
          unsendable);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
    return bytes.toByteArray();
  }

  public static <T> T read(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new WithUserJars(bytes)) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException missing) {
      throw new BadInput(
          "an executor has no class " + missing.getMessage() + "; name its jar in --jars", missing);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Spark puts the user's jars in the thread's class loader, where Java would not look. */
  private static final class WithUserJars extends ObjectInputStream {
    WithUserJars(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(
            description.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException elsewhere) {
        return super.resolveClass(description);
      }
    }
  }
}
