package org.megaspark.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.megaspark.parquet.Routes.Route;

/**
 * A new local file. Each stretch of it goes through the page cache, or past it, as its {@link
 * Routes} say. On the direct route another thread writes the pieces in order, while the next are
 * filled. Invariant: a piece whose direct write fails is written through the cache, so the route
 * changes no byte and no error.
 */
final class LocalOutlet implements Outlet {
  static final int STRETCH = 16 << 20;

  /** A disk needs large requests to reach its speed. */
  private static final int DIRECT_PIECE = 2 << 20;

  /** The block size that direct writes are aligned to. A file system with a larger one refuses. */
  private static final int BLOCK = 1 << 16;

  /**
   * Buffers lie outside the heap, or the channel would copy them. They are freed late, so reused.
   */
  private static final Queue<ByteBuffer> IDLE = new ConcurrentLinkedQueue<>();

  /**
   * A row group comes in a burst, which should reach the disk while the next is drawn. All files
   * share these pieces, beside the one that each may have in flight.
   */
  private static final Semaphore MORE_FLIGHTS = new Semaphore(STRETCH / DIRECT_PIECE);

  private static final Executor WRITERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "megaspark-write");
            thread.setDaemon(true);
            return thread;
          });

  private final Path path;
  private final Routes routes;
  private final FileChannel cached;
  private final Deque<Flight> flights = new ArrayDeque<>();
  private @Nullable FileChannel direct;
  private Route route;
  private ByteBuffer piece;
  private long position;
  private long stretchNanos;
  private boolean isClosed;

  /** A piece on its way to the disk. */
  private record Flight(ByteBuffer bytes, long position, CompletableFuture<Void> done) {}

  LocalOutlet(Path path, Routes routes) throws IOException {
    this.path = path;
    this.routes = routes;
    cached = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    route = routes.next();
    piece = borrow();
  }

  @Override
  public ByteBuffer piece() {
    return piece;
  }

  @Override
  public void send() throws IOException {
    long began = System.nanoTime();
    boolean isLast = piece.hasRemaining();
    int length = piece.flip().remaining();
    if (route == Route.DIRECT && !isLast) {
      launch(piece, position);
      piece = borrow();
    } else {
      landAll();
      write(cached, piece, position);
    }
    position += length;
    stretchNanos += System.nanoTime() - began;
    if (position % STRETCH == 0 && !isLast) {
      routes.took(route, (double) stretchNanos / STRETCH);
      stretchNanos = 0;
      route = routes.next();
    }
    piece.clear().limit(pieceBytes());
  }

  @Override
  public void close() throws IOException {
    if (!isClosed) {
      isClosed = true;
      IDLE.add(piece);
      try (cached) {
        landAll();
      } finally {
        if (direct != null) {
          direct.close();
        }
      }
    }
  }

  private void launch(ByteBuffer bytes, long at) throws IOException {
    while (!flights.isEmpty()
        && (flights.getFirst().done().isDone() || !MORE_FLIGHTS.tryAcquire())) {
      land();
    }
    CompletableFuture<Void> before =
        flights.isEmpty() ? CompletableFuture.allOf() : flights.getLast().done();
    flights.add(new Flight(bytes, at, before.thenRunAsync(() -> fly(bytes, at), WRITERS)));
  }

  /** Waits for every piece, even if one fails, since their buffers and permits are shared. */
  private void landAll() throws IOException {
    if (!flights.isEmpty()) {
      try {
        land();
      } finally {
        landAll();
      }
    }
  }

  /** Waits for the oldest piece in flight. */
  private void land() throws IOException {
    Flight oldest = flights.remove();
    try {
      oldest.done().join();
    } catch (CompletionException refused) {
      routes.refuseDirect();
      write(cached, oldest.bytes().rewind(), oldest.position());
    } finally {
      IDLE.add(oldest.bytes());
      MORE_FLIGHTS.release(flights.isEmpty() ? 0 : 1);
    }
  }

  private void fly(ByteBuffer bytes, long at) {
    try {
      if (direct == null) {
        direct = FileChannel.open(path, StandardOpenOption.WRITE, directOption());
      }
      write(direct, bytes, at);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By name, since the compiler warns of the class, and a runtime may lack its module. */
  private static OpenOption directOption() throws IOException {
    try {
      return (OpenOption)
          Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
    } catch (ReflectiveOperationException e) {
      throw new IOException("This Java cannot write past the page cache", e);
    }
  }

  private static void write(FileChannel channel, ByteBuffer bytes, long at) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, at + bytes.position());
    }
  }

  private int pieceBytes() {
    return route == Route.DIRECT ? DIRECT_PIECE : PIECE;
  }

  private ByteBuffer borrow() {
    ByteBuffer idle = IDLE.poll();
    return (idle == null
            ? ByteBuffer.allocateDirect(DIRECT_PIECE + BLOCK).alignedSlice(BLOCK)
            : idle)
        .clear()
        .limit(pieceBytes());
  }
}
