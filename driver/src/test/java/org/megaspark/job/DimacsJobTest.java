package org.megaspark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.api.Sampler;
import org.megaspark.inspect.Inspected;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;

@Timeout(180)
class DimacsJobTest extends JobHarness {
  /** Three combinations of the sampling set, and 3 × 2^37 solutions. */
  private static final String SHOWN = "c ind 2 1 0\np cnf 40 2\n1 2 0\nx3 4 -5 0\n";

  private static final String ALL = SHOWN.substring(SHOWN.indexOf("p cnf"));
  private static final String HOLDS = "(x1 or x2) and (x3::int + x4::int + x5::int) % 2 = 0";

  @Test
  void eachFileKeepsItsOwnSamplingSetThroughExtensionAndRepair() throws Exception {
    Files.writeString(in.resolve("a.cnf"), SHOWN);
    write("a", WIDE);
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(in.resolve("b.dimacs.gz")))) {
      packed.write(ALL.getBytes(UTF_8));
    }
    Files.writeString(in.resolve("c.cnf"), "p wcnf 1 1\n3 1 0\n");

    assertThat(outcomes(sample(2)))
        .containsExactlyInAnyOrder(
            "a complete 2", "a-2 complete 2", "b complete 2", "c unsupported 0");
    run(List.of(), false, null, 998L);
    Map<String, String> files = digests("b/samples");
    Files.delete(out.resolve("b/samples").resolve(files.keySet().iterator().next()));
    Files.delete(out.resolve("a-2/formula.cnf"));
    JobResult repaired = resume(null);

    assertThat(repaired.formulas())
        .anyMatch(formula -> formula.message().contains("restored formula.cnf"));
    assertThat(digests("b/samples")).isEqualTo(files);
    assertThat(out.resolve("a-2/formula.cnf")).hasContent(SHOWN);
    assertThat(out.resolve("b/formula.cnf")).hasContent(ALL);
    assertThat(out.resolve("b/formula.smt2")).doesNotExist();
    assertHolds("a", 1000, IS_WIDE);
    assertHolds("a-2", 3, HOLDS);
    assertHolds("b", 1000, HOLDS);
    assertThat(manifest("a-2").distinctOn()).containsExactly("x1", "x2");
    assertThat(manifest("b").distinctOn()).isEmpty();
    assertThat(manifest("b").solutions()).isEqualTo(3L << 37);
    assertThat(faults()).isEmpty();

    assertThat(Inspected.output("export", out.resolve("a-2"), "--format", "dimacs").lines())
        .allMatch(line -> line.matches("(-?\\d+ ){39}-?40 0"))
        .map(line -> line.replaceFirst(" -?3 .*", ""))
        .containsExactlyInAnyOrder("1 2", "1 -2", "-1 2");
    assertThat(Inspected.run("export", out.resolve("a"), "--format", "dimacs").err())
        .contains("Cannot write the symbol 'x' as a DIMACS literal");
  }

  @Test
  void theFlagWinsOverTheSamplingSet() throws Exception {
    Files.writeString(in.resolve("f.cnf"), SHOWN);
    choices = ChosenSettings.NONE.withDistinctOn(List.of("x3", "x4", "x5"));

    assertThat(outcomes(sample(100))).containsExactly("f exhausted 4");
    assertThat(manifest("f").distinctOn()).containsExactly("x3", "x4", "x5");
  }

  @Test
  void sharesAndBalanceUseTheColumns() throws Exception {
    Files.writeString(in.resolve("f.cnf"), ALL);
    choices =
        ChosenSettings.NONE.withSteering(
            new Steering(List.of("x1"), List.of(TermShare.parse("(and x7 (= x8 x9))=80%"))));

    sample(1000);

    assertHolds("f", 1000, HOLDS);
    assertThat(
            query(
                "select count(*) filter (x7 and x8 = x9), count(*) filter (x1) from '"
                    + out
                    + "/f/samples/*.parquet'"))
        .containsExactly("800 500");
  }

  @Test
  void countingTheQuickLookAndTheApiFollowTheSamplingSet() throws Exception {
    Files.writeString(in.resolve("f.cnf"), SHOWN);

    assertThat(Inspected.run("count", in).out().strip()).matches("(.*\\s)?3");
    assertThat(Inspected.run("sample", in.resolve("f.cnf"), "--format", "dimacs").out().lines())
        .hasSize(3);
    assertThat(Sampler.parse(SHOWN).stream(10)).hasSize(3);
  }
}
