package org.megaspark.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

class WeaveTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40, 900})
  void everyPrefixIsNearItsSharesAndAnyPositionCanBeReached(int strands) {
    SplittableRandom random = new SplittableRandom(strands);
    long[] first = random.longs(strands, 1, 30_000 / strands).toArray();
    long[] second = Arrays.stream(first).map(turns -> turns + random.nextInt(3)).toArray();
    second[0]++;
    Packer stored = new Packer();
    new Weave(List.of(new long[strands], first, second)).write(stored);
    Weave weave = Weave.read(new Unpacker(stored.toBytes()));
    double size = (double) Arrays.stream(first).sum();

    long[] turns = new long[strands];
    for (long position = 0; position < weave.size(); ) {
      Weave.Period period = weave.around(position);
      assertThat(period.start()).isEqualTo(position);
      assertThat(period.before()).isEqualTo(turns);
      assertThat(weave.around(position + period.strands().length - 1).start()).isEqualTo(position);
      for (int strand : period.strands()) {
        turns[strand]++;
        position++;
        assertThat(position > size || Math.abs(turns[strand] - first[strand] * position / size) < 4)
            .isTrue();
      }
    }
    assertThat(turns).isEqualTo(second);
  }

  @Test
  void theLongestStageDoesNotOverflow() {
    long quarter = Weave.LONGEST_STAGE / 4;
    Weave weave = new Weave(List.of(new long[2], new long[] {quarter - 1, 3 * quarter + 1}));

    Weave.Period last = weave.around(weave.size() - 1);

    assertThat(last.start() + last.strands().length).isEqualTo(weave.size());
    assertThat(last.before()[0]).isBetween(quarter - 1100, quarter - 1000);
  }
}
