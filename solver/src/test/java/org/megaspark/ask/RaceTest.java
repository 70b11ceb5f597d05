package org.megaspark.ask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.work.Effort;

@Timeout(60)
class RaceTest {
  private final Effort effort = new Effort(Duration.ofMinutes(10));

  /** It spends each budget, and answers at the first that is this large. */
  private Race.Runner needing(long work, Runnable before) {
    Effort own = effort.fork(1);
    return new Race.Runner(
        10,
        own,
        budget -> {
          before.run();
          own.add(budget);
          return budget >= work ? new Answer.Refuted(List.of()) : Undecided.OUT_OF_BUDGET;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void theLeastBudgetWinsAndOnlyTheHeatsUpToItCount(int cores) {
    Race.Result result =
        Race.run(
            List.of(needing(160, () -> {}), needing(40, () -> {}), needing(40, () -> {})),
            effort,
            () -> cores);

    assertThat(result.winner()).isEqualTo(1);
    assertThat(effort.work()).isEqualTo(3 * 10 + 3 * 20 + 2 * 40);
  }

  @Test
  void aLaterHeatThatEndsFirstDoesNotWin() {
    AtomicInteger quickHeats = new AtomicInteger();
    Runnable dawdle =
        () -> {
          while (quickHeats.get() < 3) {
            Thread.onSpinWait();
          }
        };

    Race.Result result =
        Race.run(
            List.of(needing(20, dawdle), needing(40, quickHeats::incrementAndGet)),
            effort,
            () -> 2);

    assertThat(result.winner()).isZero();
  }

  @Test
  void aRunnerThatIsStillBusyIsStopped() {
    Effort own = effort.fork(1);
    Race.Runner endless =
        new Race.Runner(
            10,
            own,
            budget -> {
              while (!own.isOver()) {
                Thread.onSpinWait();
              }
              return Undecided.OUT_OF_BUDGET;
            });

    assertThat(Race.run(List.of(needing(10, () -> {}), endless), effort, () -> 2).winner())
        .isZero();
    assertThat(effort.isOver()).isFalse();
  }

  @Test
  void aFaultCountsOnlyBeforeTheWinner() {
    Runnable faulty =
        () -> {
          throw new IllegalStateException("a fault");
        };

    assertThat(
            Race.run(List.of(needing(10, () -> {}), needing(10, faulty)), effort, () -> 2).winner())
        .isZero();
    assertThatThrownBy(
            () -> Race.run(List.of(needing(10, faulty), needing(10, () -> {})), effort, () -> 2))
        .hasMessage("a fault");
  }

  @Test
  void ifAllGiveUpTheBestReasonIsTold() {
    Undecided incomplete = new Undecided(Answer.Cause.INCOMPLETE, "a product");
    List<Race.Runner> runners =
        Stream.of(incomplete, Race.RETIRED)
            .map(answer -> new Race.Runner(10, effort.fork(1), budget -> answer))
            .toList();

    assertThat(Race.run(runners, effort, () -> 2)).isEqualTo(new Race.Result(-1, incomplete));
  }
}
