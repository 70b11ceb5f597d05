package org.megaspark.testing;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;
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
      List.of(Sort.BOOL, Sort.INT, Sort.REAL, Sort.array(List.of(Sort.INT), Sort.INT));
  private static final List<Integer> EDGES = List.of(0, 1, 2, 31, 32, 62, 63, 64, 126, 127, 128);
  private static final List<Integer> WIDTHS = List.of(1, 2, 7, 8, 63, 64, 65, 128);
  private static final int ROWS = 64;

  /** A wider result would only take time. */
  private static final int MOST_BITS = 400;

  /** The operators that a script writes by name. */
  public static Stream<Op> operators() {
    return Stream.of(Op.values()).filter(op -> !op.names().isEmpty());
  }

  /**
   * A case for each list of up to three sorts that the operator takes. One on bit-vectors has cases
   * at each width around a word's, with several indices.
   */
  public static List<OperatorCase> of(Op op) {
    SplittableRandom random = new SplittableRandom(op.name().hashCode());
    List<OperatorCase> cases = new ArrayList<>();
    for (List<Sort> sorts : signatures(SORTS)) {
      for (List<BigInteger> indices : indices(op, Long.SIZE)) {
        applied(op, indices, sorts, random).ifPresent(cases::add);
      }
    }
    for (int width : WIDTHS) {
      Sort vector = Sort.bitVector(width);
      Sort other = op == Op.CONCAT ? Sort.bitVector(Math.abs(64 - width) + width / 64) : Sort.BOOL;
      for (List<Sort> sorts :
          signatures(List.of(vector, other, Sort.array(List.of(vector), vector)))) {
        for (List<BigInteger> indices : indices(op, width)) {
          if (sorts.contains(vector)) {
            applied(op, indices, sorts, random).ifPresent(cases::add);
          }
        }
      }
    }
    assertThat(cases).as("the cases of %s", op).isNotEmpty();
    return cases;
  }

  private static List<List<Sort>> signatures(List<Sort> sorts) {
    return IntStream.rangeClosed(0, 3).boxed().flatMap(arity -> lists(sorts, arity)).toList();
  }

  /** Some fit no operand of this width. */
  private static List<List<BigInteger>> indices(Op op, int width) {
    Stream<BigInteger> small =
        IntStream.of(0, 1, 3, width / 2, width - 1, width, width + 1, Math.abs(64 - width))
            .distinct()
            .mapToObj(BigInteger::valueOf);
    List<BigInteger> all = Stream.concat(small, Stream.of(ONE.shiftLeft(64).add(ONE))).toList();
    return lists(all, op.indices()).toList();
  }

  private static <T> Stream<List<T>> lists(List<T> items, int length) {
    return length == 0
        ? Stream.of(List.of())
        : lists(items, length - 1)
            .flatMap(
                head ->
                    items.stream()
                        .map(next -> Stream.concat(head.stream(), Stream.of(next)).toList()));
  }

  private static Optional<OperatorCase> applied(
      Op op, List<BigInteger> indices, List<Sort> sorts, SplittableRandom random) {
    Terms terms = new Terms();
    List<Symbol> symbols = new ArrayList<>();
    sorts.forEach(sort -> symbols.add(new Symbol("s" + symbols.size(), sort)));
    Term term;
    try {
      term = terms.of(op, indices, symbols.stream().map(terms::symbol).toList());
    } catch (IllegalArgumentException otherSorts) {
      return Optional.empty();
    }
    if (term.sort().width() > MOST_BITS) {
      return Optional.empty();
    } else if (term.sort().isTable()) {
      term = terms.of(Op.SELECT, term, terms.constant(term.sort().arguments().get(0), ONE));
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
      case ENUMERATION, DECLARED -> Value.of(random.nextLong(Math.min(3, sort.elements())));
      case REAL -> Ratio.of(edge(random), edge(random).abs().max(ONE));
      case BIT_VECTOR -> Value.of(Numbers.unsigned(edge(sort.width(), random), sort.width()));
      case ARRAY, FUNCTION ->
          Table.constant(Value.of(random.nextInt(2)))
              .with(
                  List.of(value(sort.arguments().get(0), random).number()),
                  value(sort.value(), random));
    };
  }

  /** Around 0, the sign bit, the width and the root of the range; or any bits. */
  private static BigInteger edge(int width, SplittableRandom random) {
    BigInteger centre =
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> BigInteger.ZERO;
          case 3 -> ONE.shiftLeft(width - 1);
          case 4 -> BigInteger.valueOf(width);
          case 5 -> ONE.shiftLeft(width / 2);
          default -> Numbers.between(ONE, ONE.shiftLeft(width), random);
        };
    return centre.add(BigInteger.valueOf(random.nextInt(-1, 2)));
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
