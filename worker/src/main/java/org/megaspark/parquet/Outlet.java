package org.megaspark.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The way out for a file's bytes: in whole pieces, which stay in the processor's cache from
 * checksum to system call. Writes that are aligned like this are also quicker for the page cache.
 */
abstract class Outlet implements Closeable {
  private static final int PIECE = 1 << 18;

  /** Memory outside the heap is freed late, so local files pass theirs on. */
  private static final Queue<ByteBuffer> IDLE = new ConcurrentLinkedQueue<>();

  /** The piece that is being filled. Nothing may touch it after {@link #close}. */
  final ByteBuffer piece;

  private Outlet(ByteBuffer piece) {
    this.piece = piece;
  }

  static Outlet to(OutputStream out) {
    return new Outlet(ByteBuffer.allocate(PIECE)) {
      @Override
      void send() throws IOException {
        out.write(piece.array(), piece.arrayOffset(), piece.position());
        piece.clear();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  /** Its piece lies outside the heap, or the channel would copy it there first. */
  static Outlet to(FileChannel out) {
    ByteBuffer idle = IDLE.poll();
    return new Outlet(idle == null ? ByteBuffer.allocateDirect(PIECE) : idle.clear()) {
      private boolean isClosed;

      @Override
      void send() throws IOException {
        for (piece.flip(); piece.hasRemaining(); ) {
          out.write(piece);
        }
        piece.clear();
      }

      @Override
      public void close() throws IOException {
        if (!isClosed) {
          isClosed = true;
          IDLE.add(piece);
        }
        out.close();
      }
    };
  }

  /** Writes the piece as far as it is filled, and empties it. */
  abstract void send() throws IOException;
}
