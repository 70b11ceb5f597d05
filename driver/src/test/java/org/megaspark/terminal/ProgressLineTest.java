package org.megaspark.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.megaspark.history.Status;

class ProgressLineTest {
  @Test
  void aHardFormulaShowsWhatItsSearchIsDoingAndForHowLong() {
    ProgressLine tally = new ProgressLine(1);
    tally.begun("suite/hard", 1000);
    tally.activity("suite/hard", "searching", 1);
    tally.activity("suite/hard", "looking for a first model", 2);
    assertThat(tally.line(66))
        .isEqualTo("0/1 formulas, 0 rows | hard 1m05s: looking for a first model");
  }

  @Test
  void theTimeLeftCountsOnlyFormulasThatNeededWork() {
    ProgressLine tally = new ProgressLine(3);
    tally.finished("skipped", Status.INVALID);
    tally.begun("a", 4_000_000);
    tally.written("a", 2_000_000);
    assertThat(tally.line(10)).isEqualTo("1/3 formulas (1 bad), 2.00m rows, 200k/s, 30.0s left");
  }
}
