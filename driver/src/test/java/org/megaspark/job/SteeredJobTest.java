package org.megaspark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.megaspark.history.Uniformity;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;

@Timeout(120)
class SteeredJobTest extends JobHarness {
  private static final String SIZES =
      "(declare-const k Int)(declare-const x Int)(assert (and (<= 0 k 2) (<= 0 x (ite (= k 0) %d 1000000000000))))";

  @Test
  void sharesHoldThroughExtensionsWithoutTheFlags() throws Exception {
    write("f", SIZES.formatted(2999));
    choices =
        ChosenSettings.NONE.withSteering(
            new Steering(List.of(), List.of(TermShare.parse("(= k 0)=60%"))));
    sample(1000);
    choices = ChosenSettings.NONE;

    more(100);
    more(100);
    resume(4900L);

    assertHolds("f", 4900, "k between 0 and 2 and x >= 0 and (k > 0 or x < 3000)");
    assertThat(worstPrefix("k = 0", 0.6)).isLessThan(3);
    assertThat(manifest("f").solutions()).isEqualTo(2_000_000_003_002L);
    assertThat(manifest("f").steering().shares()).containsExactly(TermShare.parse("(= k 0)=60%"));
    assertThat(manifest("f").uniformity()).isNull();

    choices = ChosenSettings.NONE.withSteering(new Steering(List.of("k"), List.of()));
    assertThatThrownBy(() -> more(1))
        .hasMessageContaining("with --balance k: it was written with none");
  }

  @Test
  void sharesHoldPastTheSiftedRowsAndALostFileIsDrawnAgain() throws Exception {
    write("f", SIZES.formatted(999_999));
    choices =
        ChosenSettings.NONE.withSteering(
            new Steering(List.of(), List.of(TermShare.parse("(= k 0)=60%"))));

    sample(1_500_000);
    Map<String, String> files = digests("f/samples");
    Files.delete(out.resolve("f/samples").resolve(files.keySet().iterator().next()));
    resume(null);

    assertThat(digests("f/samples")).isEqualTo(files);
    assertHolds("f", 1_500_000, "x >= 0");
    assertThat(worstPrefix("k = 0", 0.6)).isLessThan(3000);
  }

  @Test
  void uniformRowsAreCalledExactOnlyWhereTheyAre() throws Exception {
    write("counted", WIDE);
    write(
        "clumped",
        "(declare-const x Int)(declare-const y Int)(assert (<= 0 x y 100000000000000000000000))");
    write(
        "never",
        "(declare-const x Int)\n(assert (! (< x 0) :named low))\n(assert (< x 5))\n(assert (> x 0))");
    choices = ChosenSettings.NONE.withStrategy(Strategy.UNIFORM);

    sample(100);
    more(1000);

    assertHolds("counted", 1100, IS_WIDE);
    assertThat(manifest("counted").uniformity()).isEqualTo(Uniformity.EXACT);
    assertThat(manifest("clumped").uniformity()).isEqualTo(Uniformity.APPROXIMATE);
    assertThat(manifest("never").uniformity()).isNull();
    assertThat(manifest("never").message()).endsWith(": low, line 4");
    assertThat(faults()).isEmpty();
  }

  @Test
  void inASuiteAFormulaThatLacksTheSymbolCostsOnlyItself() throws Exception {
    write("has", SIZES.formatted(5));
    write("lacks", WIDE);
    choices = ChosenSettings.NONE.withSteering(new Steering(List.of("k"), List.of()));

    assertThat(outcomes(sample(30))).containsExactly("has complete 30", "lacks invalid 0");
    assertThat(manifest("lacks").message()).contains("--balance names 'k'");
  }

  /** How many rows the worst prefix is off its share. */
  private double worstPrefix(String condition, double share) throws Exception {
    String sql =
        "select max(abs(met - %s * n)) from (select row_number() over () n, sum((%s)::int) over (rows unbounded preceding) met from '%s/f/samples/*.parquet')";
    return Double.parseDouble(query(sql.formatted(share, condition, out)).get(0));
  }
}
