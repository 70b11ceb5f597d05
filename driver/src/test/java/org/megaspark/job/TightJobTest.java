package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megaspark.search.Strategy;
import org.megaspark.solving.SolverOptions;
import org.megaspark.testing.Tank;

class TightJobTest extends JobHarness {
  /** No search of so few seconds finds its share of regions, so the clock ends it. */
  @Test
  void rowsOfASearchThatTheClockEndedAreSoundAndComeBackByteForByte() throws Exception {
    write("tank", new Tank(80).script());
    choices = new ChosenSettings(Strategy.BOXES, null, null, null);
    solving = solving(Duration.ofSeconds(4), SolverOptions.Place.DRIVER);
    sample(5_000);
    long rows = manifest("tank").rows();

    assertThat(rows).isPositive();
    assertHolds(
        "tank", rows, "in7 in (0, 1000) and level7 = level6 + in7 - out7 and level79 = 1000");
    assertThat(faults()).isEmpty();
    Map<String, String> whole = digests("tank/samples");
    Files.delete(out.resolve("tank/samples").resolve(manifest("tank").files().get(0).name()));
    resume(rows);
    assertThat(digests("tank/samples")).isEqualTo(whole);
  }
}
