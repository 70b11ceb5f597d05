package org.megaspark.clause;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.rung.Cursor;

class RandomSolvingTest {
  /** Otherwise a corpus with such a recipe could not be extended or repaired. */
  @Test
  void aStoredRecipeKeepsItsRows() {
    Cnf.Builder clauses = new Cnf.Builder(40);
    clauses.add(Cnf.literal(5, false));
    for (int i = 0; i < 140; i++) {
      clauses.add(2 * (i % 40) + 1, (7 * i + i / 40) % 80, (i * i + 11) % 80);
    }
    int[] order = IntStream.range(0, 40).map(i -> 7 * i % 40).toArray();
    int[] symbols = IntStream.range(0, 30).toArray();
    int[] wishes = {6, 18};
    Cursor rows =
        new RandomSolving(clauses.build(), symbols, order, 25, new BitSet(), wishes, 0).open(500);
    rows.restart(3);
    rows.draw(500, null);
    assertThat(Arrays.deepHashCode(rows.columns())).isEqualTo(1909840351);
  }
}
