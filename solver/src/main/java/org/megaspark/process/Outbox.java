package org.megaspark.process;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Timer;
import java.util.TimerTask;

/** A child's standard output, which takes frames in order. The child halts once it is closed. */
final class Outbox {
  /** The most that a crash can lose of a burst of frames. */
  private static final long BURST_MILLIS = 10;

  /** What a pipe holds on Linux. */
  private static final int BUFFER_BYTES = 1 << 16;

  private final DataOutputStream out =
      new DataOutputStream(
          new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), BUFFER_BYTES));
  private final Timer timer = new Timer("outbox", true);
  private boolean inBurst;

  synchronized void send(Frame frame) {
    write(frame);
    flush();
  }

  /** Sends the first frame of a burst at once, and the rest together, to wake the parent less. */
  synchronized void sendSoon(Frame frame) {
    write(frame);
    if (!inBurst) {
      flush();
      inBurst = true;
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              endBurst();
            }
          },
          BURST_MILLIS);
    }
  }

  private synchronized void endBurst() {
    inBurst = false;
    flush();
  }

  private void write(Frame frame) {
    try {
      frame.writeTo(out);
    } catch (IOException parentIsGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void flush() {
    try {
      out.flush();
    } catch (IOException parentIsGone) {
      Runtime.getRuntime().halt(0);
    }
  }
}
