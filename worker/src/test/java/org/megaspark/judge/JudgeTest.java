package org.megaspark.judge;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.Shapes;
import org.megaspark.cross.Sightings;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.term.Arity;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class JudgeTest {
  private static final Sort ARRAY = Sort.array(List.of(Sort.INT), Sort.INT);
  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("x", Sort.INT),
          new Symbol("y", Sort.INT),
          new Symbol("p", Sort.BOOL),
          new Symbol("a", ARRAY),
          new Symbol("f", Sort.function(List.of(Sort.INT, Sort.BOOL), Sort.BOOL)));

  private final SplittableRandom random = new SplittableRandom(1);
  private final Terms terms = new Terms();

  @ParameterizedTest
  @ValueSource(ints = {3, 64, 130})
  void verdictsAndCoverageAreThoseOfTheExactEvaluator(int bits) {
    Layout layout = Layout.of(SYMBOLS, Widths.uniform(SYMBOLS.size(), bits), List.of());
    int inLanes = 0;
    for (int trial = 0; trial < 500; trial++) {
      Formula formula = Formula.of(SYMBOLS, bool(1 + trial % 4));
      inLanes += Lanes.suit(formula) ? 1 : 0;
      List<Model> rows = Stream.generate(() -> row(bits)).limit(trial % 2 == 0 ? 3 : 70).toList();
      Evaluator evaluator = new Evaluator(formula);
      Coverage coverage = new Coverage(formula);
      BitSet expected = new BitSet();
      long outcome = 0;
      for (int row = 0; row < rows.size(); row++) {
        Valuation exact = evaluator.evaluate(rows.get(row));
        expected.set(row, !exact.holds());
        coverage.add(exact);
        outcome |= exact.is(formula.root(), true) ? Judge.WAS_TRUE : 0;
        outcome |= exact.is(formula.root(), false) ? Judge.WAS_FALSE : 0;
      }

      Judge judge = new Judge(formula);
      BitSet wrong = new BitSet();
      RandomRegions.draw(
          rows.stream().map(Region::point).toList(),
          layout,
          rows.size(),
          batch -> {
            judge.check(batch, new BitSet(), wrong::set);
            judge.cover(batch, 0, 1);
            judge.cover(batch, 1, batch.rows());
            return true;
          });
      assertThat(wrong).as("%s", formula.root()).isEqualTo(expected);
      assertThat(judge.outcomes()[formula.root().id()]).isEqualTo(outcome);
      assertThat(judge.coverage().masks()).as("%s", formula.root()).isEqualTo(coverage.masks());
    }
    assertThat(inLanes).isBetween(350, 499);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 130})
  void batchesShowWhatSingleRowsDo(int bits) {
    Layout layout = Layout.of(SYMBOLS, Widths.uniform(SYMBOLS.size(), bits), List.of());
    for (int trial = 0; trial < 200; trial++) {
      Formula formula = Formula.of(SYMBOLS, bool(2 + trial % 3));
      Covergroup group =
          new Covergroup(
              formula,
              formula.terms().stream()
                  .filter(term -> !term.sort().isTable())
                  .limit(12)
                  .map(term -> new Coverpoint(term, List.of(0L, 1L), term.sort().isInt()))
                  .toList());
      List<Model> rows = Stream.generate(() -> row(bits)).limit(70).toList();
      List<Sightings> sightings = List.of(new Sightings(group), new Sightings(group));
      List<Shapes> shapes = List.of(new Shapes(group), new Shapes(group));
      for (Model row : rows) {
        Evaluated one = Evaluated.of(new Evaluator(formula).evaluate(row));
        sightings.get(0).add(one);
        shapes.get(0).add(one);
      }

      BatchValues values = new BatchValues(formula);
      RandomRegions.draw(
          rows.stream().map(Region::point).toList(),
          layout,
          rows.size(),
          batch -> {
            values.show(batch, 0, batch.rows(), sightings.get(1)::add);
            values.show(batch, 0, batch.rows(), shapes.get(1)::add);
            return true;
          });
      assertThat(sightings.get(1).masks())
          .as("%s", formula.root())
          .isEqualTo(sightings.get(0).masks());
      assertThat(shapes.get(1).curve().stream().reduce((earlier, later) -> later))
          .isEqualTo(shapes.get(0).curve().stream().reduce((earlier, later) -> later));
    }
  }

  private Model row(int bits) {
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    Map<List<BigInteger>, Value> flags = new HashMap<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      cells.put(List.of(number(bits)), Value.of(number(bits)));
      flags.put(List.of(number(bits), bit()), Value.of(bit()));
    }
    return Model.of(
        List.of(
            Value.of(number(bits)),
            Value.of(number(bits)),
            Value.of(bit()),
            Table.of(Value.of(number(bits)), cells),
            Table.of(Value.of(bit()), flags)));
  }

  private BigInteger bit() {
    return Numbers.bit(random.nextBoolean());
  }

  /** Small, or next to a power of two at which some word overflows. */
  private BigInteger number(int bits) {
    int power = new int[] {0, 0, 0, 31, 62, 63, 64, 126, 127, 128}[random.nextInt(10)];
    BigInteger edge = random.nextBoolean() ? ONE.shiftLeft(power) : ONE.shiftLeft(power).negate();
    BigInteger value = edge.add(BigInteger.valueOf(random.nextInt(-1, 2)));
    return value.bitLength() < bits ? value : number(bits);
  }

  private Term bool(int depth) {
    if (depth <= 0) {
      return random.nextInt(5) == 0
          ? terms.bool(random.nextBoolean())
          : terms.symbol(SYMBOLS.get(2));
    }
    return switch (random.nextInt(12)) {
      case 0, 1 ->
          apply(pick(Op.AND, Op.OR, Op.XOR, Op.DISTINCT), 2 + random.nextInt(2), this::bool, depth);
      case 2 -> apply(pick(Op.IMPLIES, Op.EQ), 2, this::bool, depth);
      case 3 -> apply(Op.NOT, 1, this::bool, depth);
      case 4 -> apply(Op.ITE, 3, this::bool, depth);
      case 5 -> terms.apply(SYMBOLS.get(4), List.of(integer(depth - 1), bool(depth - 1)));
      case 6 ->
          random.nextBoolean()
              ? apply(Op.EQ, 2, this::array, depth)
              : apply(Op.DISTINCT, 3, this::integer, depth);
      default -> apply(pick(Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT), 2, this::integer, depth);
    };
  }

  private Term integer(int depth) {
    if (depth <= 0) {
      return random.nextInt(4) == 0
          ? terms.numeral(number(130))
          : terms.symbol(SYMBOLS.get(random.nextInt(2)));
    }
    return switch (random.nextInt(6)) {
      case 0 -> apply(pick(Op.NEG, Op.ABS), 1, this::integer, depth);
      case 1 -> apply(pick(Op.DIV, Op.MOD), 2, this::integer, depth);
      case 2 -> terms.of(Op.ITE, bool(depth - 1), integer(depth - 1), integer(depth - 1));
      case 3 -> terms.of(Op.SELECT, array(depth), integer(depth - 1));
      default -> apply(pick(Op.ADD, Op.SUB, Op.MUL), 1 + random.nextInt(3), this::integer, depth);
    };
  }

  private Term array(int depth) {
    return switch (depth <= 0 ? -1 : random.nextInt(5)) {
      case 0, 1 -> terms.of(Op.STORE, array(depth - 1), integer(depth - 1), integer(depth - 1));
      case 2 -> terms.of(Op.ITE, bool(depth - 1), array(depth - 1), array(depth - 1));
      case 3 -> terms.constantArray(ARRAY, integer(depth - 1));
      default -> terms.symbol(SYMBOLS.get(3));
    };
  }

  private Term apply(Op op, int arity, IntFunction<Term> argument, int depth) {
    List<Term> args = new ArrayList<>();
    int count = op.arity().nesting() == Arity.Nesting.FLAT ? arity : 2;
    while (args.size() < count) {
      args.add(argument.apply(depth - 1));
    }
    return terms.of(op, args);
  }

  private Op pick(Op... ops) {
    return ops[random.nextInt(ops.length)];
  }
}
