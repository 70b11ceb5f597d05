package org.megaspark.job;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import org.megaspark.input.Input;
import org.megaspark.script.ScriptException;

/**
 * Lets in as many scripts as the heap has room for, by their size. A huge one runs alone, so it
 * neither starves others of memory nor fails for their sake.
 */
final class HeapGate {
  /** Heap for each byte of script, in its text, its terms and the reader's tables. */
  private static final int GROWTH = 32;

  /** Even packed, a file this small unpacks to little. */
  private static final long SMALL_BYTES = 1 << 15;

  private final int roomKib =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 >> 10);
  private final Semaphore room = new Semaphore(roomKib, true);

  /** Held while a large script is in memory but not yet counted. */
  private final ReentrantLock door = new ReentrantLock(true);

  /** A script's place in the heap, until closed. */
  final class Pass implements AutoCloseable {
    private final byte[] script;
    private final int kib;

    private Pass(byte[] script) throws InterruptedException {
      this.script = script;
      kib = (int) Math.min(roomKib, 1 + ((long) script.length * GROWTH >> 10));
      room.acquire(kib);
    }

    byte[] script() {
      return script;
    }

    @Override
    public void close() {
      room.release(kib);
    }
  }

  /** Reads an input, and waits until there is room to work on it. */
  Pass admit(Input input) throws IOException, ScriptException, InterruptedException {
    if (input.length() <= SMALL_BYTES) {
      return new Pass(input.read());
    }
    door.lockInterruptibly();
    try {
      return new Pass(input.read());
    } finally {
      door.unlock();
    }
  }
}
