package org.megaspark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.megaspark.process.Frame.Kind;

/**
 * One solver process, as its parent sees it. Invariant: no call waits on the child's pipes, so a
 * frozen child cannot freeze its caller; and the child's death arrives as a {@code FAILURE} frame.
 */
final class Child implements AutoCloseable {
  private static final int OUT_OF_HEAP = 3;
  private static final int SIGNALLED = 128;
  private static final int SIGINT = 2;
  private static final int SIGTERM = 15;

  /** A few lines: the last words of a child go into a one-line message. */
  private static final int MOST_ERROR_BYTES = 300;

  /** Ample for a signal that reached the child to stop the parent too, on a busy machine. */
  private static final long OWN_SIGNAL_MILLIS = 2_000;

  private final Process process;
  private final Path scratch;
  private final long memoryBytes;
  private final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();
  private volatile String lastError = "";
  private volatile boolean closed;

  private Child(Process process, Path scratch, long memoryBytes) {
    this.process = process;
    this.scratch = scratch;
    this.memoryBytes = memoryBytes;
  }

  static Child start(long memoryBytes, SolverCache cache) throws SolverLostException {
    Child child;
    try {
      Path scratch = Files.createTempDirectory("megaspark-solver");
      try {
        Process process = ChildCommand.of(memoryBytes, scratch, cache).start();
        child = new Child(process, scratch, memoryBytes);
      } catch (IOException e) {
        Files.delete(scratch);
        throw e;
      }
    } catch (IOException e) {
      throw new SolverLostException("cannot start a solver process: " + e.getMessage());
    }
    child.inBackground("errors", child::readErrors);
    child.inBackground("output", child::readFrames);
    return child;
  }

  static String outOfMemory(long memoryBytes) {
    return "the solver needed more than "
        + (memoryBytes >> 20)
        + " MB of memory; raise --solver-memory";
  }

  void send(Frame frame) {
    inBackground(
        "input",
        () -> {
          try {
            frame.writeTo(new DataOutputStream(process.getOutputStream()));
            process.getOutputStream().flush();
          } catch (IOException e) {
            // The child is gone, and the reader of its output reports why.
          }
        });
  }

  /** The next frame, if one comes in time. */
  Optional<Frame> poll(Duration wait) throws InterruptedException {
    Frame frame = frames.poll(wait.toMillis(), TimeUnit.MILLISECONDS);
    if (closed) {
      throw new InterruptedException("The solver process was stopped");
    }
    return Optional.ofNullable(frame);
  }

  /** The frames that have come and that no one has polled. */
  List<Frame> unread() {
    List<Frame> rest = new ArrayList<>();
    frames.drainTo(rest);
    return rest;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  long residentBytes() {
    return ResidentMemory.of(process.pid());
  }

  /** Lets an idle child exit by itself, which is when a JVM writes its class data. */
  void retire() throws IOException, InterruptedException {
    process.getOutputStream().close();
    process.waitFor();
  }

  @Override
  public void close() {
    closed = true;
    process.destroyForcibly();
    Scratch.delete(scratch);
  }

  private void inBackground(String role, Runnable work) {
    Thread thread = new Thread(work, "solver-" + process.pid() + "-" + role);
    thread.setDaemon(true);
    thread.start();
  }

  private void readFrames() {
    try (DataInputStream in = new DataInputStream(process.getInputStream())) {
      while (true) {
        frames.add(Frame.readFrom(in));
      }
    } catch (EOFException e) {
      frames.add(new Frame(Kind.FAILURE, causeOfDeath()));
    } catch (IOException e) {
      frames.add(new Frame(Kind.FAILURE, "the solver process crashed: " + e.getMessage()));
    }
  }

  private void readErrors() {
    try (var in = process.getErrorStream()) {
      byte[] buffer = new byte[MOST_ERROR_BYTES];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        String text = new String(buffer, 0, length, UTF_8).strip();
        if (!text.isEmpty()) {
          lastError = text.replace('\n', ' ');
        }
      }
    } catch (IOException e) {
      // Only a detail of the message is lost.
    }
  }

  private String causeOfDeath() {
    int exit = process.onExit().join().exitValue();
    if (exit == OUT_OF_HEAP) {
      return outOfMemory(memoryBytes);
    }
    if (exit == SIGNALLED + SIGINT || exit == SIGNALLED + SIGTERM) {
      awaitOwnSignal();
    }
    String how = exit > SIGNALLED ? "signal " + (exit - SIGNALLED) : "exit code " + exit;
    return "the solver process crashed ("
        + how
        + ")"
        + (lastError.isEmpty() ? "" : ": " + lastError);
  }

  /** Ctrl-C reaches parent and child alike. The parent then stops, and must not record a crash. */
  private static void awaitOwnSignal() {
    try {
      Thread.sleep(OWN_SIGNAL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
