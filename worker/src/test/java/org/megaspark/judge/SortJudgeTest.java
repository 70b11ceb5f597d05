package org.megaspark.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;
import static org.megaspark.term.Sort.REAL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.StructColumn;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.parquet.EverySort;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** The judge on Reals, elements and tables of tables, against the exact evaluator. */
class SortJudgeTest {
  private static final Sort OPCODE = EverySort.enumeration(3);
  private static final Sort THING = Sort.declared("Thing");
  private static final Sort ROW = Sort.array(List.of(OPCODE), INT);
  private static final Sort PRICES = Sort.array(List.of(REAL), REAL);
  private static final List<Sort> SCALARS = List.of(BOOL, INT, REAL, OPCODE, THING);
  private static final List<Sort> TABLES =
      List.of(
          ROW,
          PRICES,
          Sort.array(List.of(INT), ROW),
          Sort.array(List.of(BOOL), Sort.array(List.of(THING), PRICES)),
          Sort.function(List.of(REAL, THING), ROW),
          Sort.function(List.of(OPCODE), THING),
          Sort.function(List.of(REAL), OPCODE),
          Sort.function(List.of(REAL), BOOL));
  private static final List<Op> ARITHMETIC =
      List.of(Op.REAL_ADD, Op.REAL_SUB, Op.REAL_MUL, Op.REAL_DIV);

  private final List<Symbol> symbols = new ArrayList<>();
  private final Terms terms = new Terms();
  private final Random random = new Random(1);

  @Test
  void verdictsAndCoverageAreThoseOfTheEvaluator() {
    SCALARS.forEach(sort -> symbols.add(new Symbol("s" + symbols.size(), sort)));
    TABLES.forEach(sort -> symbols.add(new Symbol("s" + symbols.size(), sort)));
    int wrongRows = 0;
    long slowRows = 0;
    for (int round = 0; round < 120; round++) {
      Formula formula = Formula.of(symbols, terms.of(Op.XOR, term(BOOL, 4), term(BOOL, 4)));
      int bits = List.of(2, 2, 3, 33, 64, 126).get(round % 6);
      Batch batch = new Batch(layout(Math.max(Long.SIZE, bits)), 1);
      Evaluator exact = new Evaluator(formula);
      Coverage coverage = new Coverage(formula);
      BitSet expected = new BitSet();
      for (int row = 0; row < 70; row++) {
        Model model =
            Model.of(symbols.stream().map(s -> EverySort.value(s.sort(), bits, random)).toList());
        batch.add(model, row);
        expected.set(row, !exact.holds(model));
        coverage.add(exact.evaluate(model));
      }
      Judge judge = new Judge(formula);
      BitSet wrong = new BitSet();
      judge.check(batch, new BitSet(), wrong::set);
      judge.cover(batch, 0, batch.rows());
      BatchValues values = new BatchValues(formula);
      int[] held = {0};
      values.show(batch, 0, batch.rows(), shown -> held[0] += Long.bitCount(shown.rows()));

      assertThat(wrong).as("%s", formula.root()).isEqualTo(expected);
      assertThat(held[0]).as("%s", formula.root()).isEqualTo(70 - expected.cardinality());
      assertThat(judge.coverage().masks()).as("%s", formula.root()).isEqualTo(coverage.masks());
      wrongRows += wrong.cardinality();
      slowRows += values.slowRows();
    }
    assertThat(wrongRows).isBetween(2000, 6400);
    assertThat(slowRows).as("the rows that lanes lost, of 8400").isLessThan(2500);
  }

  @Test
  void aFractionNotInLowestTermsIsFoundAndNeedNotBeJudged() {
    symbols.add(new Symbol("x", REAL));
    Term x = terms.symbol(symbols.get(0));
    Formula formula = Formula.of(symbols, terms.of(Op.REAL_GT, terms.of(Op.REAL_ADD, x, x), x));
    for (int bits : List.of(64, 126)) {
      Batch batch = new Batch(layout(bits), 1);
      long[][] fractions = {
        {1, 3}, {2, 4}, {0, 0}, {1, -2}, {0, 2}, {0, 1}, {Long.MIN_VALUE, 3}, {21, 35}, {1, 0}
      };
      for (long[] parts : fractions) {
        Ratio stored = new Ratio(BigInteger.valueOf(parts[0]), BigInteger.valueOf(parts[1]));
        batch.add(Model.of(List.of(stored)), 0);
      }
      BitSet malformed = FormatCheck.notCanonical(batch, layout(bits));
      List<Integer> wrong = new ArrayList<>();
      new Judge(formula).check(batch, malformed, wrong::add);

      assertThat(malformed.stream()).containsExactly(1, 2, 3, 4, 7, 8);
      assertThat(wrong).containsExactly(5, 6);
    }
  }

  @Test
  void aNumberThatIsNoElementIsFound() {
    symbols.addAll(List.of(new Symbol("op", OPCODE), new Symbol("thing", THING)));
    Batch batch = new Batch(layout(64), 1);
    for (long[] row : new long[][] {{2, Long.MAX_VALUE}, {3, 0}, {-1, 0}, {0, -1}}) {
      batch.add(Model.of(List.of(Value.of(row[0]), Value.of(row[1]))), 0);
    }

    assertThat(FormatCheck.outOfRange(batch, layout(64)).stream()).containsExactly(1, 2, 3);
  }

  @Test
  void anInnerTableMustAscendByValueAndDifferFromItsDefault() {
    symbols.add(new Symbol("t", Sort.array(List.of(INT), PRICES)));
    Table none = Table.constant(ratio(0, 1));
    Table inner =
        none.with(List.of(ratio(1, 2).key()), ratio(1, 1))
            .with(List.of(ratio(1, 3).key()), ratio(2, 1));
    Batch batch = new Batch(layout(64), 1);
    for (int row = 0; row < 3; row++) {
      batch.add(Model.of(List.of(Table.constant(none).with(List.of(BigInteger.ONE), inner))), row);
    }
    StructColumn table = (StructColumn) batch.entries(0).element().field(1);
    StructColumn entries = ((Entries) table.field(1)).element();
    long[] keysBelow = ((StructColumn) entries.field(0)).numbers(1).longs();
    assertThat(keysBelow).startsWith(3, 2, 3, 2);

    keysBelow[3] = 4;
    ((StructColumn) entries.field(1)).numbers(0).longs()[5] = 0;

    assertThat(FormatCheck.notCanonical(batch, layout(64)).stream()).containsExactly(1, 2);
  }

  private Layout layout(int bits) {
    return Layout.of(symbols, Widths.uniform(symbols.size(), bits), List.of());
  }

  private static Ratio ratio(long numerator, long denominator) {
    return Ratio.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  private Term term(Sort sort, int depth) {
    List<Sort> holders = new ArrayList<>();
    for (Sort table : TABLES) {
      for (Sort level = table; level.isTable(); level = level.value()) {
        if (level.value().equals(sort)) {
          holders.add(level);
        }
      }
    }
    int choice = depth <= 0 ? -1 : random.nextInt(8);
    if (choice == 0) {
      return terms.of(Op.ITE, term(BOOL, depth - 2), term(sort, depth - 1), term(sort, depth - 1));
    } else if (choice > 0 && choice < 4 && !holders.isEmpty()) {
      return read(pick(holders), depth);
    } else if (choice >= 4 && sort.isTable()) {
      Term key = term(sort.arguments().get(0), depth - 2);
      return terms.of(Op.STORE, term(sort, depth - 1), key, term(sort.value(), depth - 1));
    } else if (choice >= 4 && sort.isReal()) {
      return choice == 4
          ? terms.of(Op.TO_REAL, term(INT, depth - 1))
          : terms.of(pick(ARITHMETIC), term(REAL, depth - 1), term(REAL, depth - 1));
    } else if (choice >= 4 && sort.isBool()) {
      Sort compared = pick(SCALARS);
      Op test = compared.isReal() && random.nextBoolean() ? Op.REAL_LT : Op.EQ;
      return terms.of(test, term(compared, depth - 1), term(compared, depth - 1));
    } else if (choice == 4 && sort.isInt()) {
      return terms.of(Op.TO_INT, term(REAL, depth - 1));
    }
    List<Symbol> named = symbols.stream().filter(symbol -> symbol.sort().equals(sort)).toList();
    if (!named.isEmpty() && (sort.equals(THING) || random.nextInt(4) > 0)) {
      return terms.symbol(pick(named));
    }
    return sort.isTable()
        ? terms.constantArray(sort, term(sort.value(), depth - 1))
        : terms.constant(sort, EverySort.value(sort, 2, random).key());
  }

  private Term read(Sort table, int depth) {
    List<Term> key = table.arguments().stream().map(part -> term(part, depth - 2)).toList();
    return table.kind() == Sort.Kind.ARRAY
        ? terms.of(Op.SELECT, term(table, depth - 1), key.get(0))
        : terms.apply(symbols.get(SCALARS.size() + TABLES.indexOf(table)), key);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
