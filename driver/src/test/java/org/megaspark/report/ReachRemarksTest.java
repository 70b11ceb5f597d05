package org.megaspark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megaspark.cross.Shapes.Count;

class ReachRemarksTest {
  @Test
  void rowsStopPayingOnlyAfterTheLastRise() {
    List<Count> curve =
        List.of(
            new Count(100, 1, 50),
            new Count(200, 1, 50),
            new Count(400, 1, 90),
            new Count(800, 1, 93),
            new Count(1600, 1, 95));

    assertThat(ReachRemarks.settled(curve)).isEqualTo(curve.get(2));
    assertThat(ReachRemarks.settled(curve.subList(0, 3))).isNull();
  }
}
