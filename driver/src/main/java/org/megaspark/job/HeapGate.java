package org.megaspark.job;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.megaspark.input.Input;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;

/**
 * Lets in as many scripts as the heap has room for, by their size. A huge one runs alone, so it
 * neither starves others of memory nor fails for their sake.
 */
final class HeapGate {
  /** Heap for each byte of script, in its text, its terms and the reader's tables. */
  private static final int GROWTH = 32;

  private static final int BYTES_A_TERM = 200;

  /** So many terms cost too little to count. */
  private static final int FREE_TERMS = 20_000;

  private final int roomKib =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);
  private final Semaphore room = new Semaphore(roomKib, true);

  /** A script's place in the heap, until closed. */
  final class Pass implements AutoCloseable {
    private byte[] script = new byte[0];
    private int kib;

    byte[] script() {
      return script;
    }

    /** A script whose definitions outgrow its place is read again, with the heap to itself. */
    Script parse() throws ScriptException, InterruptedException {
      if (kib < roomKib) {
        Optional<Script> modest =
            ScriptReader.readWithin(script, FREE_TERMS + ((long) kib << 10) / BYTES_A_TERM);
        if (modest.isPresent()) {
          return modest.get();
        }
        resize(Long.MAX_VALUE);
      }
      Script parsed = ScriptReader.read(script);
      resize(
          Math.max(
              (long) script.length * GROWTH,
              (long) parsed.formula().terms().size() * BYTES_A_TERM));
      return parsed;
    }

    /** Waits for more room only after giving up its own, or two could wait for each other. */
    private void resize(long bytes) throws InterruptedException {
      int wanted = (int) Math.min(roomKib, 1 + (bytes >> 10));
      if (wanted > kib) {
        close();
        room.acquire(wanted);
      } else {
        room.release(kib - wanted);
      }
      kib = wanted;
    }

    @Override
    public void close() {
      room.release(kib);
      kib = 0;
    }
  }

  /** Waits until there is room to work on an input, and reads it. */
  Pass admit(Input input) throws IOException, ScriptException, InterruptedException {
    Pass pass = new Pass();
    pass.resize(input.unpackedLength() * GROWTH);
    try {
      pass.script = input.read();
      return pass;
    } catch (IOException | ScriptException | RuntimeException | OutOfMemoryError e) {
      pass.close();
      throw e;
    }
  }
}
