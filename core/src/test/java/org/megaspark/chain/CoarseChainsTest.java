package org.megaspark.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.testing.Reference.call;
import static org.megaspark.testing.Reference.number;
import static org.megaspark.testing.Reference.symbol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.circuit.Points;
import org.megaspark.ladder.Posed;
import org.megaspark.ladder.Rungs;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.testing.Reference;

/** Chains over the high bits, against exact arithmetic and against exactly uniform rows. */
class CoarseChainsTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 60);
  private static final long LEAST = Long.MIN_VALUE;
  private static final long MOST = Long.MAX_VALUE;

  @Test
  void everyRowIsASolution() {
    int coarse = 0;
    for (Posed posed : polytopes()) {
      Optional<Rung> rung =
          chains(posed, ChainBuilder.Purpose.BULK).filter(CoarseChains.class::isInstance);
      if (rung.isPresent()) {
        coarse++;
        assertThat(Posed.rows(rung.get(), 2000, false))
            .as(posed.formula().text())
            .allMatch(posed::holds);
      }
    }
    assertThat(coarse).isGreaterThan(FORMULAS / 2);
  }

  /** Random rows hardly ever lie at a wall, so this goes to the last cube before one. */
  @Test
  void everyCornerOfACubeAtAWallIsASolution() {
    int checked = 0;
    SplittableRandom random = new SplittableRandom(1);
    for (Posed posed : polytopes()) {
      CoarseSpace space = CoarseSpace.of(posed.problem()).orElseThrow();
      for (int trial = 0; trial < 200; trial++) {
        long[][] cube = new long[space.width()][];
        Arrays.setAll(cube, column -> new long[] {random.nextInt(space.last(column) + 1)});
        if (isInside(cube, space)) {
          long[] moved = cube[random.nextInt(3)];
          for (long step = random.nextBoolean() ? 1 << 24 : -1 << 24; step != 0; step /= 2) {
            moved[0] += step;
            moved[0] -= isInside(cube, space) ? 0 : step;
          }
          assertThat(corners(cube, space)).as(posed.formula().text()).allMatch(posed::holds);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(20 * FORMULAS);
  }

  /** The solutions of x ≤ y ≤ z are three uniform numbers, sorted. */
  @Test
  void theHighAndTheLowBitsAreEven() {
    Posed posed = ordered();
    Rung rung = chains(posed, ChainBuilder.Purpose.BULK).orElseThrow();
    assertThat(rung).isInstanceOf(CoarseChains.class);
    List<List<Long>> rows = Posed.rows(rung, 60_000, false);
    assertThat(rows).allMatch(posed::holds);

    // Of three uniform numbers, k are negative with the chances 1, 3, 3 and 1 in 8.
    long[] byNegatives = new long[4];
    rows.forEach(
        row -> byNegatives[(int) row.stream().limit(3).filter(value -> value < 0).count()]++);
    assertThat(byNegatives[0]).isBetween(7000L, 8000L);
    assertThat(byNegatives[1]).isBetween(21_700L, 23_300L);
    assertThat(byNegatives[3]).isBetween(7000L, 8000L);
    assertThat(
            Posed.unevenness(
                rows.stream()
                    .map(row -> List.of(row.get(0) & 7, row.get(1) >> 20 & 7, row.get(2) >> 37 & 7))
                    .toList(),
                512))
        .isLessThan(6);
  }

  @Test
  void uniformRowsAndThinPolytopesKeepTheirExactChains() {
    assertThat(chains(ordered(), ChainBuilder.Purpose.UNIFORM).orElseThrow())
        .isNotInstanceOf(CoarseChains.class);

    Reference gap = call("-", symbol("x"), symbol("y"));
    Reference slab = call("and", call("<=", number(0), gap), call("<=", gap, number(1L << 21)));
    Posed thin = Posed.of(slab, 0, 1L << 44, 0, 1L << 44, 0, 1L << 44).orElseThrow();
    assertThat(chains(thin, ChainBuilder.Purpose.BULK).orElseThrow())
        .isNotInstanceOf(CoarseChains.class);
  }

  /**
   * A stored recipe must give the same rows in every later version. This one is of x + y ≤ 2^40.
   */
  @Test
  void aRecipeKeepsItsBytesAndItsRows() {
    Packer out = new Packer().number(CoarseChains.TAG);
    out.ints(new int[] {0, 1}).longs(new long[2]).ints(new int[] {20, 20}).number(5);
    out.ints(new int[] {0}).ints(new int[] {-1}).number(0);
    out.ints(new int[] {1}).ints(new int[] {-1}).number(0);
    out.ints(new int[] {0}).ints(new int[] {1}).number((1 << 20) - 1);
    out.ints(new int[] {1}).ints(new int[] {1}).number((1 << 20) - 1);
    out.ints(new int[] {0, 1}).ints(new int[] {1, 1}).number((1 << 20) - 2).number(2);
    out.ints(new int[] {0, 2, 4}).ints(new int[] {-1, 1, 1}).number(19).number(20);
    out.ints(new int[] {0, 1, 2, 3}).ints(new int[] {-1, 1, 1, -1}).number(18).number(20);
    out.number(3).number(2).longs(new long[] {5, 70_000}).longs(new long[] {900, 3}).real(79);
    Rung rung = Rungs.read(new Unpacker(out.toBytes()));
    Packer again = new Packer();
    rung.write(again);

    assertThat(again.toBytes()).isEqualTo(out.toBytes());
    List<List<Long>> rows = Posed.rows(rung, 1000, false);
    assertThat(rows)
        .allMatch(row -> row.get(0) >= 0 && row.get(1) >= 0 && row.get(0) + row.get(1) <= 1L << 40);
    assertThat(rows.hashCode()).isEqualTo(1594823820);
  }

  /** Ranges from 5 to 64 bits side by side, and weights of up to 20 bits, so some are rounded. */
  private static List<Posed> polytopes() {
    List<Posed> all = new ArrayList<>();
    for (int number = 0; number < FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(number);
      long[] ends = new long[6];
      int widest = number % 2 == 0 ? 0 : random.nextInt(50);
      for (int i = 0; i < ends.length; i += 2) {
        int shift = Math.min(59, widest + (i == 0 ? 0 : random.nextInt(1 << random.nextInt(7))));
        ends[i] = (LEAST + random.nextInt(1000)) >> shift;
        ends[i + 1] = (MOST - random.nextInt(1000)) >> shift;
      }
      List<Reference> walls = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int most = 2 << (number % 3 == 0 ? random.nextInt(20) : 3);
        Reference[] addends =
            Stream.of("x", "y", "z")
                .map(name -> call("*", number(random.nextInt(-most, most)), symbol(name)))
                .toArray(Reference[]::new);
        walls.add(call("<=", call("+", addends), number(random.nextLong(MOST) >> widest)));
      }
      Posed.of(call("and", walls.toArray(Reference[]::new)), ends).ifPresent(all::add);
    }
    return all;
  }

  private static boolean isInside(long[][] cube, CoarseSpace space) {
    return space.walls().stream().allMatch(wall -> wall.slack(cube, 0) >= 0);
  }

  private static List<List<Long>> corners(long[][] cube, CoarseSpace space) {
    List<List<Long>> corners = new ArrayList<>();
    for (int corner = 0; corner < 1 << space.width(); corner++) {
      List<Long> row = new ArrayList<>();
      for (int column = 0; column < space.width(); column++) {
        int far = corner >> column & 1;
        row.add(space.lows()[column] + ((cube[column][0] + far) << space.shifts()[column]) - far);
      }
      corners.add(row);
    }
    return corners;
  }

  private static Posed ordered() {
    Reference formula =
        call("and", call("<=", symbol("x"), symbol("y")), call("<=", symbol("y"), symbol("z")));
    return Posed.of(formula, LEAST, MOST, LEAST, MOST, LEAST, MOST).orElseThrow();
  }

  private static Optional<Rung> chains(Posed posed, ChainBuilder.Purpose purpose) {
    Points noSeeds = new Points(posed.problem().indices(), new long[Posed.NAMES.size()][0], 0);
    return posed
        .algebra()
        .allowance()
        .attempt(
            2_000_000,
            () -> {
              ChainBuilder builder =
                  new ChainBuilder(
                      posed.problem(), 1000, purpose, new SplittableRandom(1), posed.algebra());
              return builder.quickest(builder.build(noSeeds));
            });
  }
}
