package org.megaspark.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;
import static org.megaspark.draw.RandomRegions.sources;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megaspark.column.Layout;
import org.megaspark.region.Region;

class RoundPlannerTest {
  private static final Layout PLANE = ints(2, 64);

  @Test
  void onlyRegionsThatMayMeetAreFingerprinted() {
    List<Region> regions = strips(10);
    assertThat(plan(regions, 100_000_000).overlapping()).isEmpty();
    regions.add(box(List.of(slot(35, 41), slot(0, 5)), 2));
    assertThat(plan(regions, 100_000_000).overlapping())
        .containsExactly(new RoundPlan.Span(3, 2), new RoundPlan.Span(10, 1));
  }

  @Test
  void heavyOverlapGetsEnoughSparesForOneRound() {
    Region square = box(List.of(slot(0, 9999), slot(0, 9999)), 2);
    // Ten regions that each give 2.8% of the same 100 million rows give 25 million different ones.
    assertThat(plan(Collections.nCopies(10, square), 25_000_000).candidates())
        .isBetween(28_400_000L, 31_000_000L);
  }

  @Test
  void aPlanForATrillionRowsIsSmall() {
    RoundPlan plan = plan(strips(2000), 1_000_000_000_000L);
    assertThat(plan.files()).isBetween(1000, 1 << 14);
    assertThat(plan.shares()).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void otherPlansOfOneRoundNameOtherFiles() {
    assertThat(plan(strips(2), 1000).filePrefix())
        .startsWith("part-000000-")
        .isNotEqualTo(plan(strips(2), 1001).filePrefix());
  }

  @Test
  void anotherRandomSeedOrSchemeCannotContinueACorpus() {
    RoundPlan first = plan(strips(2), 10);
    assertThatThrownBy(
            () ->
                RoundPlanner.plan(
                    sources(strips(2)),
                    List.of(new RoundResult(first, 10, List.of())),
                    10,
                    PLANE,
                    2))
        .hasMessage("Cannot draw with random seed 2: the earlier rounds have 1");
    RoundPlan later = new RoundPlan(99, 0, 1, 2, 10, 10, 10, first.shares(), List.of());
    assertThatThrownBy(
            () ->
                RoundPlanner.plan(
                    sources(strips(2)),
                    List.of(new RoundResult(later, 10, List.of())),
                    10,
                    PLANE,
                    1))
        .hasMessageContaining("it has drawing scheme 99");
  }

  private static RoundPlan plan(List<Region> regions, long rows) {
    return RoundPlanner.plan(sources(regions), List.of(), rows, PLANE, 1).orElseThrow();
  }

  private static List<Region> strips(int count) {
    List<Region> regions = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      regions.add(box(List.of(slot(10 * i, 10 * i + 9), slot(0, 1L << 40)), 2));
    }
    return regions;
  }
}
