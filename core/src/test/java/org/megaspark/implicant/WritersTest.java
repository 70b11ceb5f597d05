package org.megaspark.implicant;

import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class WritersTest {
  private static final int STORES = 3_000;

  /** Few keys are overwritten often; with no bound the keys ascend, the worst order for a tree. */
  @ParameterizedTest
  @ValueSource(ints = {7, 500, 0})
  void eachLinkOfAStoreChainKeepsItsOwnCells(int keys) {
    SplittableRandom random = new SplittableRandom(keys);
    StringBuilder script =
        new StringBuilder("(declare-const a (Array Int Int))(assert (< 0 (select ");
    script.append("(store ".repeat(STORES)).append('a');
    for (int i = 0; i < STORES; i++) {
      script.append(" " + (keys == 0 ? i : random.nextInt(keys)) + " " + (100 + i) + ")");
    }
    Formula formula = RandomFormulas.read(script.append(" 3)))").toString());
    Valuation valuation =
        new Evaluator(formula).evaluate(Model.of(List.of(Table.constant(Value.of(TEN)))));
    assertThat(valuation.holds()).isTrue();
    Writers found = new Writers(formula, valuation);

    Map<BigInteger, Term> writers = new HashMap<>();
    List<Term> stores = formula.terms().stream().filter(term -> term.op() == Op.STORE).toList();
    for (Term store : stores) {
      writers.put(store.arg(1).numeral(), store);
      BigInteger probe = BigInteger.valueOf(random.nextInt(keys == 0 ? STORES : keys + 1));
      for (BigInteger key : List.of(store.arg(1).numeral(), probe)) {
        Term writer = writers.get(key);
        assertThat(found.of(store, List.of(key))).isSameAs(writer);
        assertThat(valuation.table(store).at(List.of(key)).number())
            .isEqualTo(writer == null ? TEN : writer.written().numeral());
      }
    }
    assertThat(stores).hasSize(STORES);
  }
}
