package org.megaspark.process;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.megaspark.task.Helpers;

/** A child's way to its parent's {@link Helpers}: it asks in a frame, and waits for the answer. */
final class Parent implements Helpers {
  private final Outbox outbox;
  private final BlockingQueue<byte[]> answers = new LinkedBlockingQueue<>();

  Parent(Outbox outbox) {
    this.outbox = outbox;
  }

  /** Takes the body of an {@code ANSWER}. */
  void hear(byte[] answer) {
    answers.add(answer);
  }

  @Override
  public int cores() {
    return ByteBuffer.wrap(ask(new Frame(Frame.Kind.CORES, ""))).getInt();
  }

  /** Briefs can be large, so it first asks with none whether the parent would take any. */
  @Override
  public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
    return delegate(List.of(), limit).flatMap(none -> delegate(briefs, limit));
  }

  private Optional<Results> delegate(List<byte[]> briefs, Duration limit) {
    return Messages.results(ask(new Frame(Frame.Kind.TASKS, Messages.encode(briefs, limit))));
  }

  /** The parent answers, or kills this process. An interrupt stays set. */
  private synchronized byte[] ask(Frame question) {
    outbox.send(question);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return answers.take();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
