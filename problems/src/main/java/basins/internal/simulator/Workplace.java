package basins.internal.simulator;

import basins.internal.input.BadInput;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The folder and the process of one session. Whatever ends the session or the JVM removes both. */
final class Workplace implements AutoCloseable {
  private static final String POINT_FILE = "basins-point.txt";
  private static final long EXIT_SECONDS = 2;
  private static final Set<Workplace> OPEN = ConcurrentHashMap.newKeySet();

  /**
   * A child briefly inherits every open file, and Linux won't run a file that anyone has open for
   * writing. So no thread starts a process while another copies a program.
   */
  private static final ReadWriteLock PROGRAMS = new ReentrantReadWriteLock();

  private static volatile boolean shuttingDown;

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(Workplace::closeAll, "basins-simulator-cleanup"));
    } catch (IllegalStateException alreadyShuttingDown) {
      shuttingDown = true;
    }
  }

  private final Simulator.Program program;
  private final Function<String, Path> locate;
  private @Nullable Path root;
  private @Nullable Warden warden;
  private @Nullable Process process;
  private long launches;
  private boolean closed;

  Workplace(Simulator.Program program, Function<String, Path> locate) {
    this.program = program;
    this.locate = locate;
    OPEN.add(this);
  }

  /** Starts the program in a fresh folder; {@code point}, if any, goes into its input file. */
  synchronized Process launch(@Nullable String point) throws InterruptedException {
    checkOpen();
    var command = new ArrayList<>(program.command());
    Path folder;
    try {
      if (root == null) {
        root = Files.createTempDirectory("basins-").toAbsolutePath();
      }
      folder = Files.createDirectory(root.resolve(Long.toString(++launches)));
      for (Shipping.Item file : program.files()) {
        copy(file, folder.resolve(file.target()));
      }
      for (String empty : program.subfolders()) {
        Files.createDirectories(folder.resolve(empty));
      }
      folder = Files.createDirectories(folder.resolve(program.folder()));
      if (point != null) {
        command.add(Files.writeString(folder.resolve(POINT_FILE), point).toString());
      }
    } catch (IOException e) {
      checkOpen();
      throw new BadInput("cannot prepare the simulator's working folder: " + e, e);
    }
    PROGRAMS.readLock().lock();
    try {
      if (warden == null) {
        warden = new Warden(root);
      }

      process = new ProcessBuilder(Warden.inOwnGroup(command)).directory(folder.toFile()).start();

      warden.watch(process);
      return process;
    } catch (IOException e) {
      throw cannotStart(String.valueOf(e.getMessage()));
    } finally {
      PROGRAMS.readLock().unlock();
    }
  }

  synchronized Path outputFile() {
    return Objects.requireNonNull(root)
        .resolve(Long.toString(launches))
        .resolve(program.folder())
        .resolve(POINT_FILE + ".output");
  }

  BadInput cannotStart(String reason) {
    String name = program.command().get(0);
    String hint =
        name.contains(" ")
            ? "; give each argument as its own item of 'command'"
            : name.startsWith("./")
                ? "; a script needs a #! line with a Unix line ending"
                : "; it must be installed on every executor";
    return new BadInput("cannot start the simulator '" + name + "': " + reason + hint);
  }

  /** A process that was killed from here has not failed; its chain ends. */
  synchronized void checkOpen() throws InterruptedException {
    if (Thread.interrupted() || closed || shuttingDown) {
      throw new InterruptedException("the simulator was stopped");
    }
  }

  /** Kills the process tree. */
  synchronized void kill() {
    if (process != null && warden != null) {
      warden.kill(process);
      process.onExit().completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS).join();
      process = null;
    }
  }

  /** Kills the process tree and removes its folder. */
  synchronized void clear() {
    kill();
    if (root != null) {
      delete(root.resolve(Long.toString(launches)).toFile());
    }
  }

  @Override
  public synchronized void close() {
    clear();
    closed = true;
    if (root != null) {
      delete(root.toFile());
    }
    if (warden != null) {
      warden.dismiss();
    }
    OPEN.remove(this);
  }

  private static void closeAll() {
    shuttingDown = true;
    OPEN.forEach(Workplace::close);
  }

  /** A copy, not a link, so that a program that edits its files spoils nothing. */
  private void copy(Shipping.Item file, Path target) throws IOException {
    Path source = locate.apply(file.source());
    Files.createDirectories(target.resolveSibling(""));
    if (!file.executable()) {
      Files.copy(source, target);
      return;
    }
    PROGRAMS.writeLock().lock();
    try {
      Files.copy(source, target).toFile().setExecutable(true);
    } finally {
      PROGRAMS.writeLock().unlock();
    }
  }

  private static void delete(File file) {
    if (!file.delete() && Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
      // The program may have left a folder read-only.
      file.setReadable(true);
      file.setWritable(true);
      file.setExecutable(true);
      for (File entry : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
        delete(entry);
      }
      file.delete();
    }
  }
}
