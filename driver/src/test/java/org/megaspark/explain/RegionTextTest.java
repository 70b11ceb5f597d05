package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.region.Cells;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand.Constant;
import org.megaspark.region.Operand.Register;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

class RegionTextTest {
  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("page", Sort.INT),
          new Symbol("k0", Sort.INT),
          new Symbol("a-b", Sort.INT),
          new Symbol("ready", Sort.BOOL),
          new Symbol("seen", Sort.array(List.of(INT), BOOL)),
          new Symbol("f", Sort.function(List.of(BOOL), INT)));

  private static final Region REGION =
      new Region(
          List.of(slot(1, 100, 1), slot(-5, 4, 2), slot(0, 1, 3)),
          3,
          new Program(
              List.of(
                  new Step.Sum(ZERO, List.of(new Step.Addend(BigInteger.valueOf(4096), 0))),
                  new Step.Sum(
                      BigInteger.valueOf(-7), List.of(new Step.Addend(BigInteger.valueOf(-1), 1))),
                  new Step.Product(3, 4))),
          List.of(
              new Register(3),
              new Register(1),
              new Register(5),
              new Register(2),
              new Cells(
                  new Constant(ZERO),
                  List.of(new Cells.Entry(List.of(new Register(4)), new Register(2)))),
              new Cells(
                  new Constant(ZERO),
                  List.of(new Cells.Entry(List.of(new Constant(ONE)), new Register(1))))),
          new Program(
              List.of(
                  new Step.Read(0),
                  new Step.Quotient(0, BigInteger.valueOf(4096)),
                  new Step.Read(1),
                  new Step.Read(3))));

  private static final List<Symbol> VECTORS =
      List.of(
          new Symbol("addr", Sort.bitVector(32)),
          new Symbol("last", Sort.bitVector(16)),
          new Symbol("len", Sort.bitVector(8)));

  /** Its first slot is 5 less than the field that follows it. */
  private static final Region FIELDS =
      new Region(
          List.of(slot(-5, 250, 2), slot(0, 3, 4), slot(10, 13, 5)),
          3,
          new Program(List.of(sum(0x80005001L, 4096, 4), sum(0xfa02, -256, 3, 1))),
          List.of(new Register(3), new Register(4), new Register(2)),
          new Program(
              List.of(
                  new Step.Read(0),
                  new Step.Quotient(0, BigInteger.valueOf(4096)),
                  sum(-0x80005, 0, 1),
                  sum(0, 1, -4096),
                  new Step.Quotient(3, BigInteger.valueOf(4)),
                  new Step.Read(2))));

  @Test
  void textHasALineForEachSymbolAndCell() {
    assertThat(text(RegionFormat.TEXT, SYMBOLS, REGION))
        .isEqualTo(
            """
            region 7: 2,000 rows
              page = 4096*k0_
              -5 <= k0 <= 4
              |a-b| = page*(-k0 - 7)
              ready is free
              seen[-k0 - 7] = ready
              seen[else] = false
              f(true) = k0
              f(else) = 0
              where 1 <= k0_ <= 100
            """);
  }

  @Test
  void smtLibReadsEachSlotFromTheSymbols() {
    assertThat(text(RegionFormat.SMTLIB, SYMBOLS, REGION))
        .contains(
            "(define-fun region7 () Bool ; 2,000 rows",
            "(<= 1 (div page 4096) 100)",
            "(<= (- 5) k0 4)",
            "(= page (* 4096 (div page 4096)))",
            "(= seen (store ((as const (Array Int Bool)) false) (+ (* (- 1) k0) (- 7)) ready))",
            "(forall ((arg0 Bool)) (= (f arg0) (ite (= arg0 true) k0 0)))");
  }

  @Test
  void aBitVectorIsShownByItsFields() {
    assertThat(text(RegionFormat.TEXT, VECTORS, FIELDS))
        .isEqualTo(
            """
            region 7: 4,096 rows
              addr[31:20] = 0x800
              addr[19:12] is free
              addr[11:4] = 0
              addr[3:2] is free
              addr[1:0] = 1
              last[15:8] = -addr[19:12] + 0xff
              last[7:0] = 3*addr[3:2] + len + 2
              0xa <= len <= 0xd
            """);
  }

  @Test
  void smtLibHasNoIntIfTheFormulaHasNone() {
    assertThat(text(RegionFormat.SMTLIB, VECTORS, FIELDS))
        .contains("(bvuge len #x0a)", "(bvule len #x0d)")
        .doesNotContain("int");
  }

  @ParameterizedTest
  @EnumSource
  void sharedStepsAreNotWrittenAsATree(RegionFormat format) {
    List<Step> squarings = new ArrayList<>();
    for (int register = 0; register < 1000; register++) {
      squarings.add(new Step.Product(register, register));
    }
    Region region =
        new Region(
            List.of(slot(-1, 1, 0)),
            1,
            new Program(squarings),
            List.of(new Register(0), new Register(1000)),
            new Program(List.of(new Step.Read(0))));

    assertThat(text(format, SYMBOLS.subList(0, 2), region)).hasSizeBetween(1000, 50_000);
  }

  @Test
  void hugeVolumesAreRounded() {
    assertThat(Volume.text(ONE)).isEqualTo("1 row");
    assertThat(Volume.text(ONE.shiftLeft(64))).isEqualTo("1.8e19 rows");
    assertThat(Volume.text(ONE.shiftLeft(64_000))).isEqualTo("8.3e19265 rows");
  }

  /** A constant plus a multiple of each of the first registers. */
  private static Step sum(long constant, int... factors) {
    return new Step.Sum(
        BigInteger.valueOf(constant),
        IntStream.range(0, factors.length)
            .filter(register -> factors[register] != 0)
            .mapToObj(register -> new Step.Addend(BigInteger.valueOf(factors[register]), register))
            .toList());
  }

  private static Slot slot(long low, long high, int reading) {
    return new Slot(
        new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high)),
        BigInteger.valueOf(low),
        reading);
  }

  private static String text(RegionFormat format, List<Symbol> symbols, Region region) {
    return String.join("\n", format.of(symbols).lines(region, Optional.empty(), 7));
  }
}
