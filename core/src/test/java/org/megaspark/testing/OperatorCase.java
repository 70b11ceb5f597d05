package org.megaspark.testing;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * One operator applied to symbols, with rows of values from the edges. The cases come from the
 * operator table, so a new row is tested as soon as it is written.
 *
 * @param term the application; for one that gives an array, a read of it
 */
public record OperatorCase(Formula formula, Term term, List<Model> rows) {
  private static final List<Sort> SORTS =
      List.of(Sort.BOOL, Sort.INT, Sort.array(List.of(Sort.INT), Sort.INT));
  private static final List<Integer> EDGES = List.of(0, 1, 2, 31, 32, 62, 63, 64, 126, 127, 128);
  private static final int ROWS = 64;

  /** The operators that a script writes by name. */
  public static Stream<Op> operators() {
    return Stream.of(Op.values()).filter(op -> !op.names().isEmpty());
  }

  /** A case for each list of up to three sorts that the operator takes. */
  public static List<OperatorCase> of(Op op) {
    SplittableRandom random = new SplittableRandom(op.name().hashCode());
    List<OperatorCase> cases = new ArrayList<>();
    List<List<Sort>> signatures = List.of(List.of());
    for (int arity = 0; arity <= 3; arity++) {
      for (List<Sort> sorts : signatures) {
        applied(op, sorts, random).ifPresent(cases::add);
      }
      signatures =
          signatures.stream()
              .flatMap(
                  sorts ->
                      SORTS.stream()
                          .map(next -> Stream.concat(sorts.stream(), Stream.of(next)).toList()))
              .toList();
    }
    assertThat(cases).as("the cases of %s", op).isNotEmpty();
    return cases;
  }

  private static Optional<OperatorCase> applied(Op op, List<Sort> sorts, SplittableRandom random) {
    Terms terms = new Terms();
    List<Symbol> symbols = new ArrayList<>();
    sorts.forEach(sort -> symbols.add(new Symbol("s" + symbols.size(), sort)));
    List<BigInteger> indices = Collections.nCopies(op.indices(), BigInteger.valueOf(5));
    Term term;
    try {
      term = terms.of(op, indices, symbols.stream().map(terms::symbol).toList());
    } catch (IllegalArgumentException otherSorts) {
      return Optional.empty();
    }
    if (term.sort().isTable()) {
      term = terms.of(Op.SELECT, term, terms.numeral(ONE));
    }
    Formula formula = Formula.of(symbols, terms.of(Op.EQ, term, term));
    List<Model> rows =
        Stream.generate(() -> Model.of(sorts.stream().map(sort -> value(sort, random)).toList()))
            .limit(ROWS)
            .toList();
    return Optional.of(new OperatorCase(formula, formula.root().arg(0), rows));
  }

  private static Value value(Sort sort, SplittableRandom random) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(random.nextBoolean());
      case INT -> Value.of(edge(random));
      case ARRAY, FUNCTION ->
          Table.constant(Value.of(random.nextInt(2)))
              .with(List.of(edge(random)), Value.of(edge(random)));
    };
  }

  /** Half are -2 to 2, so that values meet; the others lie around a power of two. */
  private static BigInteger edge(SplittableRandom random) {
    if (random.nextBoolean()) {
      return BigInteger.valueOf(random.nextInt(-2, 3));
    }
    BigInteger power = ONE.shiftLeft(EDGES.get(random.nextInt(EDGES.size())));
    return (random.nextBoolean() ? power : power.negate())
        .add(BigInteger.valueOf(random.nextInt(-1, 2)));
  }
}
