package org.megaspark.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaEncodingTest {
  /** The counts end a page before, at and after the ends of a miniblock and of a block. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 65, 66, 256, 257, 258, 1000})
  void aPageOfAnyWidthIsTakenBackAsItWas(int count) {
    SplittableRandom random = new SplittableRandom(count);
    DeltaEncoding deltas = new DeltaEncoding();
    Bytes blocks = new Bytes();
    for (int bits = 0; bits <= Long.SIZE; bits++) {
      long base = random.nextLong();
      long mask = bits == 0 ? 0 : -1L >>> (Long.SIZE - bits);
      long[] values = new long[count];
      // Each block is narrower than the one before.
      Arrays.setAll(values, i -> base + (random.nextLong() & (mask >>> (i / 256))));
      deltas.add(values, 0, count / 2, blocks);
      deltas.add(values, count / 2, count, blocks);

      assertThat(deltas.takeBack(blocks)).as("%d bits", bits).isEqualTo(values);
      assertThat(blocks.size()).isZero();
      assertThat(deltas.isTooWide()).isFalse();
    }
  }
}
