package org.megaspark.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * The way out for a file's bytes: in whole pieces, which stay in the processor's cache from
 * checksum to system call. Writes that are aligned like this are also quicker for the page cache.
 */
interface Outlet extends Closeable {
  int PIECE = 1 << 18;

  /** The piece to fill, from its start. It is valid until the next {@link #send}, or the close. */
  ByteBuffer piece();

  /** Takes a piece that is full, or else the file's last. */
  void send() throws IOException;

  static Outlet to(OutputStream out) {
    ByteBuffer piece = ByteBuffer.allocate(PIECE);
    return new Outlet() {
      @Override
      public ByteBuffer piece() {
        return piece;
      }

      @Override
      public void send() throws IOException {
        out.write(piece.array(), piece.arrayOffset(), piece.position());
        piece.clear();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }
}
