package org.megaspark.unpack;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of tar archives, which can only be unpacked from their start. The stream that
 * gave one member is kept for the next, so members read in their order cost one pass in all. Any
 * other order is right too, but starts again. Invariant: between reads it keeps at most one decoder
 * and one packed member, however many archives it serves.
 */
final class TarCursor {
  private static final int BUFFER_BYTES = 1 << 16;

  /** A tar archive, and how it is packed. */
  record Tar(GivenFile file, Packing packing) {
    InputStream open() throws IOException {
      return new BufferedInputStream(packing.unpack(file.open()), BUFFER_BYTES);
    }
  }

  /** Where a member lies in the unpacked archive, and its checksum when it was listed. */
  record Span(Tar tar, long offset, long size, long crc) {}

  private record Bookmark(Tar tar, InputStream in, long position) {}

  private final Set<Tar> changed = new HashSet<>();
  private @Nullable Bookmark idle;
  private @Nullable Span held;
  private byte[] heldBytes = new byte[0];

  InputStream open(Span span) throws IOException {
    Bookmark mark = take(span);
    Loan loan = new Loan(mark != null ? mark : new Bookmark(span.tar(), start(span.tar()), 0));
    try {
      loan.advanceTo(span.offset());
    } catch (IOException | RuntimeException | Error e) {
      loan.close();
      throw e;
    }
    return new CheckedBytes(loan, span.size(), span.crc());
  }

  /** For a member that is opened twice in a row: to be measured, and to be read. */
  InputStream openHeld(Span span) throws IOException {
    synchronized (this) {
      if (span.equals(held)) {
        return new ByteArrayInputStream(heldBytes);
      }
      hold(null, new byte[0]);
    }
    byte[] bytes = new byte[Math.toIntExact(span.size())];
    try (InputStream in = open(span)) {
      in.readNBytes(bytes, 0, bytes.length);
    }
    hold(span, bytes);
    return new ByteArrayInputStream(bytes);
  }

  void release() {
    hold(null, new byte[0]);
    keep(null);
  }

  private synchronized void hold(@Nullable Span span, byte[] bytes) {
    held = span;
    heldBytes = bytes;
  }

  private synchronized @Nullable Bookmark take(Span span) throws IOException {
    Bookmark mark = idle;
    if (mark != null && mark.tar().equals(span.tar()) && mark.position() <= span.offset()) {
      idle = null;
      return mark;
    }
    keep(null);
    // Else each later member would unpack the archive up to the same fault.
    if (changed.contains(span.tar())) {
      throw hasChanged(span.tar());
    }
    return null;
  }

  private InputStream start(Tar tar) throws IOException {
    try {
      return tar.open();
    } catch (PackingException e) {
      throw hasChanged(tar);
    }
  }

  private synchronized IOException hasChanged(Tar tar) {
    changed.add(tar);
    return new IOException(tar.file().source() + " has changed during the run; pass --resume");
  }

  private synchronized void keep(@Nullable Bookmark mark) {
    if (idle != null) {
      try {
        idle.in().close();
      } catch (IOException ofNoConsequence) {
        // All that was read from it has been checked.
      }
    }
    idle = mark;
  }

  /** The stream while one member is read from it. Unless it has failed, closing gives it back. */
  private final class Loan extends BlockStream {
    private final Tar tar;
    private final InputStream in;
    private long position;
    private boolean sound = true;
    private boolean closed;

    Loan(Bookmark mark) {
      tar = mark.tar();
      in = mark.in();
      position = mark.position();
    }

    void advanceTo(long offset) throws IOException {
      byte[] passed = new byte[(int) Math.min(BUFFER_BYTES, offset - position)];
      while (position < offset) {
        fill(passed, 0, (int) Math.min(passed.length, offset - position));
      }
    }

    @Override
    int fill(byte[] into, int offset, int length) throws IOException {
      sound = false;
      int count;
      try {
        count = in.read(into, offset, length);
      } catch (PackingException e) {
        throw hasChanged(tar);
      }
      if (count < 0) {
        throw hasChanged(tar);
      }
      position += count;
      sound = true;
      return count;
    }

    @Override
    public void close() throws IOException {
      if (closed) {
        return;
      }
      closed = true;
      if (sound) {
        keep(new Bookmark(tar, in, position));
      } else {
        in.close();
      }
    }
  }
}
