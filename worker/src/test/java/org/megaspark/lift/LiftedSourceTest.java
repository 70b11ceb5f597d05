package org.megaspark.lift;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.RandomRegions;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.flat.Layer;
import org.megaspark.model.Model;
import org.megaspark.recast.Lift;
import org.megaspark.recast.Scale;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.source.RowSource;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;

/** The columns that a lifted box fills, against exact arithmetic on the box's own rows. */
class LiftedSourceTest {
  private static final Sort NESTED =
      Sort.array(List.of(Sort.REAL), Sort.array(List.of(Sort.INT), Sort.REAL));
  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("x", Sort.REAL),
          new Symbol("q", Sort.REAL),
          new Symbol("f", Sort.function(List.of(Sort.REAL), Sort.REAL)),
          new Symbol("h", NESTED));

  /** Those of x, q, f and h; then h's inner defaults, and the denominator of q. */
  private static final Region BOX =
      new Region(
          List.of(
              RandomRegions.slot(-300, 300),
              RandomRegions.slot(-6, -1),
              RandomRegions.slot(Long.MIN_VALUE, Long.MIN_VALUE + 4)),
          3,
          Program.EMPTY,
          List.of(
              slot(0),
              slot(0),
              table(List.of(slot(1)), slot(2)),
              table(List.of(slot(0), slot(1)), slot(0)),
              table(List.of(slot(0)), slot(1)),
              slot(1)),
          Program.EMPTY);

  @ParameterizedTest
  @CsvSource({
    "1, 64",
    "1000000, 64",
    "4611686018427387904, 64",
    "2310000, 64",
    "7450580596923828125, 64",
    "2310000, 126"
  })
  void eachRowIsTheLiftOfTheBoxsOwn(long denominator, int bits) {
    Lift lift = lift(denominator);
    Layout own = Layout.of(lift.symbols(SYMBOLS), lift.widths(), List.of());
    List<Model> expected =
        rows(new BoxSource(BOX), own).stream().map(row -> lift.row(SYMBOLS, row)).toList();

    assertThat(rows(new LiftedSource(lift, new BoxSource(BOX)), layout(bits)))
        .hasSize(3000)
        .isEqualTo(expected)
        .doesNotHaveDuplicates();
  }

  /** Some cells share their outer keys, and some are 0 and so leave their inner table blank. */
  @ParameterizedTest
  @CsvSource({"0, 64", "0, 126", "7, 64"})
  void aTableOfOneLayerIsNestedAsItsLiftSays(long fallback, int bits) {
    List<Symbol> symbols =
        List.of(new Symbol("g", Sort.function(List.of(Sort.INT, Sort.INT), NESTED)));
    List<Cells.Entry> cells = new ArrayList<>();
    for (int key : new int[] {0b0000, 0b0001, 0b0010, 0b0110, 0b0111, 0b1111}) {
      cells.add(
          new Cells.Entry(
              IntStream.of(3, 2, 1, 0).mapToObj(bit -> constant(key >> bit & 1)).toList(),
              slot(cells.size())));
    }
    RowSource box =
        new BoxSource(
            new Region(
                Collections.nCopies(cells.size(), RandomRegions.slot(-1, 2)),
                cells.size(),
                Program.EMPTY,
                List.of(new Cells(constant(fallback), cells)),
                Program.EMPTY));
    Lift lift =
        new Lift(
            new Scale(BigInteger.TEN, 0, false),
            List.of(),
            Widths.uniform(1, 64),
            List.of(),
            List.of(),
            Lift.Extent.SOME);
    Layout own = Layout.of(lift.symbols(symbols), lift.widths(), List.of());
    Layout users = Layout.of(symbols, Widths.uniform(1, bits), List.of());

    assertThat(rows(new LiftedSource(lift, box), users))
        .isEqualTo(rows(box, own).stream().map(row -> lift.row(symbols, row)).toList());
  }

  private static Operand constant(long value) {
    return new Operand.Constant(BigInteger.valueOf(value));
  }

  /** A stored lift must mean the same in every later version, or its corpus cannot be extended. */
  @Test
  void aLiftKeepsItsBytesAndItsMeaning() {
    Lift lift = Lift.decode(HexFormat.of().parseHex("020a000202020c000000000000020604020100"));
    assertThat(lift).isEqualTo(lift(10));
    Model row =
        lift.row(
            SYMBOLS,
            BOX.row(
                new BigInteger[] {
                  BigInteger.valueOf(4), BigInteger.valueOf(-6), BigInteger.valueOf(5)
                }));
    List<BigInteger> object = List.of(ratio(2, 5).key());
    assertThat(row.values())
        .containsExactly(
            ratio(2, 5),
            ratio(-2, 3),
            Table.of(Ratio.NOUGHT, Map.of(List.of(ratio(-3, 5).key()), ratio(1, 2))),
            Table.of(
                NESTED.value().zero(),
                Map.of(
                    object,
                    Table.of(ratio(-3, 5), Map.of(List.of(BigInteger.valueOf(-6)), ratio(2, 5))))));
  }

  @Test
  void boxesOnDifferentGridsMayMeet() {
    List<Symbol> real = SYMBOLS.subList(0, 1);
    Layout layout = Layout.of(real, Widths.uniform(1, 64), List.of());
    BiFunction<Integer, Integer, RowSource> source =
        (denominator, low) ->
            new LiftedSource(
                new Lift(
                    new Scale(BigInteger.valueOf(denominator), 0, false),
                    List.of(),
                    Widths.uniform(1, 64),
                    List.of(),
                    List.of(),
                    Lift.Extent.SOME),
                new BoxSource(RandomRegions.box(List.of(RandomRegions.slot(low, low + 9)), 1)));

    assertThat(
            LiftedSource.KIND
                .meeting(List.of(source.apply(10, 1), source.apply(10, 11)), layout)
                .cardinality())
        .isZero();
    assertThat(
            LiftedSource.KIND
                .meeting(List.of(source.apply(10, 1), source.apply(100, 11)), layout)
                .cardinality())
        .isEqualTo(2);
  }

  private static Lift lift(long denominator) {
    return new Lift(
        new Scale(BigInteger.valueOf(denominator), 0, true),
        List.of(1),
        Widths.uniform(6, 64),
        List.of(new Layer(3, 0b10)),
        List.of(-1),
        Lift.Extent.SOME);
  }

  private static Layout layout(int bits) {
    return Layout.of(SYMBOLS, Widths.uniform(SYMBOLS.size(), bits), List.of());
  }

  private static List<Model> rows(RowSource source, Layout layout) {
    PackedSources sources = new PackedSources();
    sources.add(source);
    List<Model> rows = new ArrayList<>();
    new Drawer(sources, layout, 1, new SourceSizes(sources, layout).workingCells())
        .draw(
            new Schedule(new long[1], new long[] {3000}),
            0,
            3000,
            batch -> {
              for (int symbol = 0; symbol < layout.size(); symbol++) {
                assertThat(layout.type(symbol).isCanonical(batch.column(symbol), 0, batch.rows()))
                    .isTrue();
              }
              return rows.addAll(RandomRegions.models(batch));
            });
    return rows;
  }

  private static Operand slot(int number) {
    return new Operand.Register(number);
  }

  private static Cells table(List<Operand> key, Operand value) {
    return new Cells(new Operand.Constant(BigInteger.ZERO), List.of(new Cells.Entry(key, value)));
  }

  private static Ratio ratio(long numerator, long denominator) {
    return Ratio.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }
}
