package org.megaspark.process;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.megaspark.process.Frame.Kind;

/** Watches one {@link Inquiry} in one child, as a {@link Supervisor} does a search. */
final class InquiryWatch {
  /** Allowed past the limit: a little more than a check that ignores an interrupt is waited for. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Child child;
  private final long memoryBytes;
  private boolean reusable;

  InquiryWatch(Child child, long memoryBytes) {
    this.child = child;
    this.memoryBytes = memoryBytes;
  }

  /** Whether the child ended the inquiry itself, and is ready for another. */
  boolean finished() {
    return reusable;
  }

  void run(Inquiry inquiry, Consumer<long[]> answers)
      throws SolverLostException, InterruptedException {
    child.send(new Frame(Kind.INQUIRY, Messages.encode(inquiry)));
    long start = System.nanoTime();
    Duration allowed = Supervisor.START_UP;
    boolean spent = false;
    while (true) {
      Optional<Frame> next = child.poll(Supervisor.TICK);
      if (next.isPresent()) {
        Frame frame = next.get();
        switch (frame.kind()) {
          case STARTED -> {
            start = System.nanoTime();
            allowed = inquiry.limit.plus(GRACE);
          }
          case SPENT -> spent = true;
          case PROGRESS -> answers.accept(Messages.numbers(frame.body()));
          case RESULT -> {
            answers.accept(Messages.numbers(frame.body()));
            reusable = !spent;
            return;
          }
          default -> throw new SolverLostException(frame.text());
        }
      } else if (Duration.ofNanos(System.nanoTime() - start).compareTo(allowed) > 0) {
        return;
      }
      if (child.residentBytes() > memoryBytes) {
        throw new SolverLostException(Child.outOfMemory(memoryBytes));
      }
    }
  }
}
