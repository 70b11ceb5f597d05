package org.megaspark.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void resultsKeepTheOrderOfTheJobs() {
    CountDownLatch secondRan = new CountDownLatch(1);
    Supplier<String> first =
        () -> {
          while (secondRan.getCount() > 0) {
            Thread.onSpinWait();
          }
          return "first";
        };
    Supplier<String> second =
        () -> {
          secondRan.countDown();
          return "second";
        };

    assertThat(Crew.runAll("test", 2, List.of(first, second))).containsExactly("first", "second");
  }

  @Test
  void anInterruptEndsEveryJobsTimeAndStaysSet() {
    Supplier<Boolean> endless =
        () -> {
          Effort effort = new Effort(Duration.ofDays(1));
          while (!effort.isOver()) {
            Thread.onSpinWait();
          }
          return true;
        };

    assertThat(
            Crew.runAll(
                "test", 2, Collections.nCopies(5, endless), Thread.currentThread()::interrupt))
        .hasSize(5);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aFaultReachesTheCaller() {
    Supplier<String> faulty =
        () -> {
          throw new IllegalStateException("a fault");
        };

    assertThatThrownBy(() -> Crew.runAll("test", 1, List.of(faulty))).hasMessage("a fault");
  }

  @Test
  void aWaitIsTakenOffTheClockOfForksToo() {
    Effort effort = new Effort(Duration.ZERO);
    Effort fork = effort.fork(1);
    assertThat(fork.isOver()).isTrue();

    effort.excuse(Duration.ofHours(1));

    assertThat(fork.timeLeft()).isGreaterThan(Duration.ofMinutes(30));
  }
}
