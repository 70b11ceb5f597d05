package org.megaspark.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.Sightings;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.testing.OperatorCase;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Random terms that mix widths, Ints and a memory, in lanes and by the exact evaluator. */
@Timeout(120)
class VectorJudgeTest {
  private static final List<Op> OPERATORS = OperatorCase.operators().toList();

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"3, 8", "32, 64", "64, 65", "5, 200"})
  void batchesGiveWhatSingleRowsDo(int cellWidth, int otherWidth) {
    Sort cell = Sort.bitVector(cellWidth);
    List<Symbol> symbols = new ArrayList<>();
    for (Sort sort :
        List.of(
            cell, cell, Sort.bitVector(otherWidth), Sort.INT, Sort.array(List.of(cell), cell))) {
      symbols.add(new Symbol("s" + symbols.size(), sort));
    }
    Layout layout = Layout.of(symbols, Widths.uniform(symbols.size(), 64), List.of());
    int slow = 0;
    for (int trial = 0; trial < 100; trial++) {
      Batch batch = new Batch(layout, 1);
      for (int row = 0; row < (trial % 2 == 0 ? 3 : 70); row++) {
        batch.add(Model.of(symbols.stream().map(each -> value(each.sort())).toList()), row);
      }
      slow += compare(formula(symbols), batch) ? 0 : 1;
    }
    assertThat(slow).as("the formulas of which lanes lost a row").isLessThan(50);
  }

  /** Returns whether lanes took every row. */
  private static boolean compare(Formula formula, Batch batch) {
    Covergroup group = new Covergroup(formula, List.of());
    Coverage coverage = new Coverage(formula);
    Sightings single = new Sightings(group);
    BitSet expected = new BitSet();
    for (int row = 0; row < batch.rows(); row++) {
      Valuation exact = new Evaluator(formula).evaluate(batch.model(row));
      expected.set(row, !exact.holds());
      coverage.add(exact);
      single.add(Evaluated.of(exact));
    }

    Judge judge = new Judge(formula);
    BitSet wrong = new BitSet();
    judge.check(batch, new BitSet(), wrong::set);
    judge.cover(batch, 0, 1);
    judge.cover(batch, 1, batch.rows());
    Sightings inLanes = new Sightings(group);
    BatchValues values = new BatchValues(formula);
    values.show(batch, 0, batch.rows(), inLanes::add);

    assertThat(wrong).as("%s", formula.root()).isEqualTo(expected);
    assertThat(judge.coverage().masks()).as("%s", formula.root()).isEqualTo(coverage.masks());
    assertThat(inLanes.masks()).as("%s", formula.root()).isEqualTo(single.masks());
    return values.slowRows() == 0;
  }

  /** Applies random operators to earlier terms, wherever the sorts fit. */
  private Formula formula(List<Symbol> symbols) {
    Terms terms = new Terms();
    List<Term> made = new ArrayList<>(symbols.stream().map(terms::symbol).toList());
    Sort other = symbols.get(2).sort();
    made.add(terms.constant(other, value(other).number()));
    while (made.size() < 30) {
      Op op = random.nextInt(4) == 0 ? pick(List.of(Op.SELECT, Op.STORE, Op.ITE)) : pick(OPERATORS);
      List<BigInteger> indices =
          IntStream.range(0, op.indices())
              .mapToObj(i -> BigInteger.valueOf(random.nextInt(i == 0 ? 70 : 5)))
              .toList();
      List<Term> args = Stream.generate(() -> pick(made)).limit(random.nextInt(1, 4)).toList();
      try {
        Term term = terms.of(op, indices, args);
        if (term.sort().width() < 600 && !(term.sort().isBool() && args.get(0).sort().isTable())) {
          made.add(term);
        }
      } catch (IllegalArgumentException otherSorts) {
        // Most choices do not fit.
      }
    }
    List<Term> conjuncts = new ArrayList<>();
    made.stream()
        .filter(term -> !term.sort().isTable())
        .forEach(term -> conjuncts.add(terms.of(Op.EQ, term, term)));
    made.stream().filter(term -> term.sort().isBool()).limit(1).forEach(conjuncts::add);
    return Formula.of(symbols, terms.of(Op.AND, conjuncts));
  }

  private Value value(Sort sort) {
    if (sort.isTable()) {
      return Table.constant(value(sort.value()))
          .with(List.of(value(sort.value()).number()), value(sort.value()));
    }
    BigInteger small = BigInteger.valueOf(random.nextInt(-2, 3));
    if (sort.isInt()) {
      return Value.of(small.shiftLeft(random.nextInt(40)));
    }
    return Value.of(
        random.nextBoolean()
            ? Numbers.unsigned(small, sort.width())
            : Numbers.between(BigInteger.ZERO, Numbers.mask(sort.width()), random));
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
