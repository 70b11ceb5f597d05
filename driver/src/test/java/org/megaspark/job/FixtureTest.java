package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.megaspark.cli.Main;

/**
 * Every later version must open, verify and extend what version 0.1.0 wrote. Never write the
 * fixture again: a new format or drawing scheme adds another beside it.
 */
class FixtureTest extends JobHarness {
  private static final Path FIXTURE = Path.of("src/test/fixtures/corpus-0.1.0");

  @Test
  void theFirstFormatIsVerifiedAndExtended() throws Exception {
    PathUtils.copyDirectory(FIXTURE, out);
    assertVerified();
    assertHolds("small", 45, "x between 0 and 9 and y between 0 and 9 and x + y <= 9");
    Map<String, String> before = digests("tables/samples");

    JobResult result = run(List.of(), false, null, 100L);

    assertThat(outcomes(result))
        .containsExactly(
            "invalid invalid 0",
            "small exhausted 55",
            "tables complete 145",
            "unsat unsat 0",
            "wide complete 145");
    assertThat(digests("tables/samples")).containsAllEntriesOf(before);
    // Only a version that draws the old rows just as they are stored finds the ten that are left.
    assertHolds("small", 55, "x between 0 and 9 and y between 0 and 9 and x + y <= 9");
    assertVerified();
  }

  private void assertVerified() {
    stopSpark();
    StringWriter said = new StringWriter();
    int code = Main.run(new PrintWriter(said), new PrintWriter(said), "verify", location);
    assertThat(code).as("%s", said).isZero();
  }
}
