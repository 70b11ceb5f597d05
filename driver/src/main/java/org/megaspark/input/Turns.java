package org.megaspark.input;

import java.util.BitSet;
import java.util.List;

/**
 * Has threads read the members of solid archives in the order of the inputs, so an archive is
 * unpacked once and no member waits in memory. Other inputs wait for nothing. Threads must take up
 * the inputs in their order too, as a pool with a queue does.
 */
public final class Turns implements AutoCloseable {
  private final List<Input> inputs;

  /** The solid inputs that have not had their turn. */
  private final BitSet waiting = new BitSet();

  public Turns(List<Input> inputs) {
    this.inputs = inputs;
    for (int i = 0; i < inputs.size(); i++) {
      waiting.set(i, inputs.get(i).isSolid());
    }
  }

  /** The turn of the input at this index. */
  public Turn of(int index) {
    return new Turn(index);
  }

  /** Frees what the archives keep open. */
  @Override
  public void close() {
    inputs.forEach(Input::release);
  }

  /** One input's place in the line. It must be ended, whether or not the input is read. */
  public final class Turn {
    private final int index;

    private Turn(int index) {
      this.index = index;
    }

    public void await() throws InterruptedException {
      synchronized (waiting) {
        while (waiting.get(index) && waiting.previousSetBit(index - 1) >= 0) {
          waiting.wait();
        }
      }
    }

    /** Lets the next one read. A second call does nothing. */
    public void end() {
      synchronized (waiting) {
        waiting.clear(index);
        waiting.notifyAll();
      }
    }
  }
}
