package org.megaspark.z3;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.testing.RandomFormulas;

class ReadsTest {
  private static final int UNWRITTEN = 7_777;

  /** A key's text, and its value at the given p and q. */
  private record Key(String text, int value) {
    static Key random(SplittableRandom random, int shape, int p, int q) {
      int number = random.nextInt(-40, 40);
      String numeral = numeral(number);
      return switch (shape) {
        case 0 -> new Key(numeral, number);
        case 1 -> new Key("(+ p " + numeral + ")", p + number);
        case 2 -> new Key("(+ " + numeral + " p)", number + p);
        case 3 -> new Key("(- p " + numeral + ")", p - number);
        case 4 -> new Key("(- " + numeral + " p)", number - p);
        case 5 -> new Key("(+ q " + numeral + ")", q + number);
        case 6 -> new Key("(+ p " + numeral + " q)", p + number + q);
        default -> new Key("p", p);
      };
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, Reads.MOST_CASES})
  void aReadGivesTheLatestValueAtItsKeyWhereverTheLimitFalls(int mostCases) {
    SplittableRandom random = new SplittableRandom(mostCases);
    for (int trial = 0; trial < 120; trial++) {
      int p = random.nextInt(-30, 30);
      int q = random.nextInt(-30, 30);
      boolean pairs = trial % 6 == 0;
      Map<List<Integer>, Integer> memory = new HashMap<>();
      String chain = "a";
      int shape = random.nextInt(8);
      for (int value = 0; value < 110; value++) {
        shape = random.nextInt(12) == 0 ? random.nextInt(8) : shape;
        Key key = Key.random(random, shape, p, q);
        int second = pairs ? random.nextInt(2) : 0;
        chain = "(store %s %s %s %d)".formatted(chain, key.text(), pairs ? second : "", value);
        memory.put(List.of(key.value(), second), value);
      }
      Key key = Key.random(random, random.nextInt(8), p, q);
      String index = key.text() + (pairs ? " 0" : "");
      String script =
          """
          (declare-const a (Array Int %s Int)) (declare-const p Int) (declare-const q Int)
          (assert (= p %s)) (assert (= q %s)) (assert (= (select a %s) %d))
          (assert (>= (select %s %s) 0))
          """
              .formatted(
                  pairs ? "Int" : "", numeral(p), numeral(q), index, UNWRITTEN, chain, index);

      assertThat(valueOfTheRead(script, mostCases))
          .as(script)
          .isEqualTo(memory.getOrDefault(List.of(key.value(), 0), UNWRITTEN).intValue());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {30, Reads.MOST_CASES})
  void vectorKeysWrap(int mostCases) {
    SplittableRandom random = new SplittableRandom(mostCases);
    for (int trial = 0; trial < 60; trial++) {
      int p = random.nextInt(64);
      Map<Integer, Integer> memory = new HashMap<>();
      String chain = "a";
      boolean moves = true;
      for (int value = 0; value < 110; value++) {
        moves ^= random.nextInt(12) == 0;
        int offset = random.nextInt(64);
        chain =
            "(store %s (bvadd %s (_ bv%d 6)) %d)"
                .formatted(chain, moves ? "p" : "#b000000", offset, value);
        memory.put((offset + (moves ? p : 0)) % 64, value);
      }
      int q = random.nextInt(64);
      String script =
          """
          (declare-const a (Array (_ BitVec 6) Int)) (declare-const p (_ BitVec 6)) (declare-const q (_ BitVec 6))
          (assert (= p (_ bv%d 6))) (assert (= q (_ bv%d 6))) (assert (= (select a q) %d)) (assert (>= (select %s q) 0))
          """
              .formatted(p, q, UNWRITTEN, chain);
      assertThat(valueOfTheRead(script, mostCases))
          .as(script)
          .isEqualTo(memory.getOrDefault(q, UNWRITTEN).intValue());
    }
  }

  @Test
  void noStoreOfALongChainReachesZ3() {
    StringBuilder chain = new StringBuilder("(store ".repeat(200) + "a");
    for (int key = 0; key < 200; key++) {
      chain.append(" %d %d)".formatted(key, key * key));
    }
    FormulaAnalysis analysis =
        new FormulaAnalysis(
            RandomFormulas.read(
                "(declare-const a (Array Int Int)) (declare-const i Int)"
                    + "(assert (> (select %s i) 9))".formatted(chain)));
    try (Z3 z3 = new Z3(1)) {
      long read = new Translation(z3, analysis).of(readOfTheChain(analysis));
      assertThat(Native.astToString(z3.context(), read)).contains("select").doesNotContain("store");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1})
  void boolKeysAreToldApartByTheirValues(int p) {
    StringBuilder chain = new StringBuilder("(store ".repeat(110) + "a");
    for (int value = 0; value < 110; value++) {
      chain.append(value % 2 == 0 ? " (< p 0) " : " (>= p 0) ").append(value).append(')');
    }
    String script =
        "(declare-const a (Array Bool Int)) (declare-const p Int)"
            + "(assert (= p %s)) (assert (>= (select %s (> p 0)) 0))".formatted(numeral(p), chain);

    assertThat(valueOfTheRead(script, Reads.MOST_CASES)).isEqualTo(p == 0 ? 108 : 109);
  }

  private static BigInteger valueOfTheRead(String script, int mostCases) {
    FormulaAnalysis analysis = new FormulaAnalysis(RandomFormulas.read(script));
    try (Z3 z3 = new Z3(1)) {
      Translation translation = new Translation(z3, analysis);
      long read = new Reads(z3, analysis, translation::of, mostCases).of(readOfTheChain(analysis));
      long solver = Engine.CORE.newSolver(z3);
      for (Term conjunct : analysis.formula().conjuncts()) {
        if (conjunct.op() == Op.EQ) {
          Native.solverAssert(z3.context(), solver, translation.of(conjunct));
        }
      }
      assertThat(Native.solverCheck(z3.context(), solver)).isEqualTo(Z3.SATISFIABLE);
      long model = Native.solverGetModel(z3.context(), solver);
      Native.modelIncRef(z3.context(), model);
      BigInteger value = z3.evaluate(model, read, Sort.INT);
      Native.modelDecRef(z3.context(), model);
      return value;
    }
  }

  private static Term readOfTheChain(FormulaAnalysis analysis) {
    return analysis.formula().terms().stream()
        .filter(term -> term.op() == Op.SELECT && term.arg(0).op() == Op.STORE)
        .findFirst()
        .orElseThrow();
  }

  private static String numeral(int value) {
    return TermText.numeral(BigInteger.valueOf(value));
  }
}
