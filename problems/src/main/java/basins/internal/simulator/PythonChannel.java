package basins.internal.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Questions to a Python process, and its answers. A message is its kind and its length, as 32-bit
 * integers, and then its bytes; all numbers are little-endian. python/basins/_wire.py is the other
 * end.
 */
public final class PythonChannel {
  /** Both ends know each by its letter. */
  public enum Kind {
    /** Asks where to run. */
    SETUP('S'),
    /** Asks a worker to try the function, and passes its report on to the client. */
    PROBE('P'),
    /** One point, or several for a vectorized function. */
    EVALUATE('E'),
    /** Asks for the rows of the Jacobian. */
    DIFFERENTIATE('D'),
    PROGRESS('G'),
    NOTICE('N'),
    RESULT('R'),
    /** Tells how a search by ask and tell stands. The answer is the caller's next order. */
    STANDING('T'),
    /** The usual answer. */
    OK('K'),
    /** The point failed, for the reason given. */
    FAILED('F'),
    /** The user's mistake, which ends the run. */
    REFUSED('X'),
    /** The run is to end with its best point so far. */
    STOP('H');

    private static final List<Kind> ALL = List.of(values());

    private final int letter;

    Kind(char letter) {
      this.letter = letter;
    }

    static Kind of(int letter) throws IOException {
      for (Kind kind : ALL) {
        if (kind.letter == letter) {
          return kind;
        }
      }
      throw new IOException("Python's answer is garbled");
    }
  }

  public record Message(Kind kind, byte[] bytes) implements Serializable {
    public static Message of(Kind kind, String text) {
      return new Message(kind, text.getBytes(UTF_8));
    }

    public static Message of(Kind kind, double[] numbers) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(numbers);
      return new Message(kind, bytes.array());
    }

    public String text() {
      return new String(bytes, UTF_8);
    }

    double[] numbers() {
      double[] numbers = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
      return numbers;
    }
  }

  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private final InputStream in;
  private final OutputStream out;

  /** Fair, so that progress gets its turn between evaluations. */
  private final Lock turn = new ReentrantLock(true);

  public PythonChannel(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Any thread may ask. An interrupt doesn't end the wait, as the answer would then go astray. */
  public Message ask(Message question) throws IOException {
    turn.lock();
    try {
      ByteBuffer whole =
          ByteBuffer.allocate(HEADER_BYTES + question.bytes().length)
              .order(ByteOrder.LITTLE_ENDIAN);
      out.write(
          whole
              .putInt(question.kind().letter)
              .putInt(question.bytes().length)
              .put(question.bytes())
              .array());
      out.flush();

      ByteBuffer header = ByteBuffer.wrap(read(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      return new Message(Kind.of(header.getInt()), read(header.getInt()));
    } finally {
      turn.unlock();
    }
  }

  private byte[] read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("Python has ended");
    }
    return bytes;
  }
}
