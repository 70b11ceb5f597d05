package org.megaspark.z3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.megaspark.work.Effort;

class WatchdogTest {
  private final Effort effort = new Effort(Duration.ofMinutes(2));
  private final Watchdog watchdog = new Watchdog(effort);

  @Test
  void aCheckThatHeedsNoInterruptIsLeftBehind() {
    CompletableFuture<Integer> status = new CompletableFuture<>();
    try (Z3 z3 = new Z3(1)) {
      assertThat(watchdog.check(z3, 1_000, 1, status::join)).isZero();
      assertThat(z3.wasInterrupted()).isTrue();
      assertThat(CheckThreads.anyRunning()).isTrue();
      assertThat(watchdog.outwait(z3, 1_000)).isFalse();
      assertThat(effort.work()).isEqualTo(1_000);

      status.complete(Z3.SATISFIABLE);
      assertThat(watchdog.outwait(z3, 10_000_000)).isTrue();
      assertThat(z3.isBusy()).isFalse();
    }
  }

  @Test
  void aFaultInACheckReachesItsCaller() {
    try (Z3 z3 = new Z3(1)) {
      assertThatThrownBy(() -> watchdog.check(z3, 1_000, 1, () -> Math.toIntExact(1L << 40)))
          .hasRootCauseInstanceOf(ArithmeticException.class);
    }
  }
}
