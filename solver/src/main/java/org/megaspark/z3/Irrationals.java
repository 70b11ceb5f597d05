package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.megaspark.seed.Answer;
import org.megaspark.term.Sort;
import org.megaspark.value.Ratio;

/**
 * Leads Z3 from a model with irrational values, which no row can hold, to one without. It pins such
 * values to decimals nearby, one after another. Where that fails it rules them out, which loses no
 * rational model, and asks again.
 */
final class Irrationals {
  /** One check of the formula under some more conditions. */
  interface Solver {
    /** Hands a model, if there is one, to {@code found}. */
    Answer check(List<Long> conditions, LongFunction<Answer> found);
  }

  /** A Real term, and its algebraic value. */
  private record Root(long term, long value) {}

  private static final Answer.Undecided NONE_RATIONAL =
      new Answer.Undecided(Answer.Cause.INCOMPLETE, "its models were irrational");

  private static final List<Integer> PIN_DIGITS = List.of(1, 4, 12);

  /** A curve can have irrational points without end. */
  private static final int MOST_CHECKS = 60;

  private final Z3 z3;
  private final long[] reals;
  private final Solver solver;
  private final LongFunction<Answer> read;
  private List<Root> latest = List.of();
  private int checks;

  /** {@code read} takes a model whose {@code reals} are rational. */
  Irrationals(Z3 z3, long[] reals, Solver solver, LongFunction<Answer> read) {
    this.z3 = z3;
    this.reals = reals;
    this.solver = solver;
    this.read = read;
  }

  /** A refutation is of the rational models only, if anything was {@code ruledOut} before it. */
  Answer solve(LongConsumer ruledOut) {
    Answer answer = check(List.of());
    while (answer.equals(NONE_RATIONAL) && mayCheck()) {
      List<Root> first = latest;
      answer = pinned(List.of(), first);
      if (!z3.wasInterrupted()) {
        first.forEach(root -> ruledOut.accept(z3.not(is(root))));
        answer = answer.equals(NONE_RATIONAL) ? check(List.of()) : answer;
      }
    }
    return answer;
  }

  private Answer pinned(List<Long> pins, List<Root> roots) {
    for (Root root : roots) {
      for (int digits : PIN_DIGITS) {
        if (!mayCheck()) {
          return NONE_RATIONAL;
        }
        List<Long> more = new ArrayList<>(pins);
        more.add(z3.equal(root.term(), near(root, digits)));
        Answer answer = check(more);
        if (answer instanceof Answer.Found) {
          return answer;
        } else if (answer.equals(NONE_RATIONAL)) {
          return pinned(more, latest);
        }
      }
    }
    return NONE_RATIONAL;
  }

  private boolean mayCheck() {
    return checks < MOST_CHECKS && !z3.wasInterrupted();
  }

  private Answer check(List<Long> pins) {
    checks++;
    return solver.check(
        pins,
        model -> {
          latest =
              Arrays.stream(reals)
                  .mapToObj(term -> new Root(term, z3.keep(z3.valueIn(model, term))))
                  .filter(root -> Native.isAlgebraicNumber(z3.context(), root.value()))
                  .toList();
          return latest.isEmpty() ? read.apply(model) : NONE_RATIONAL;
        });
  }

  private long near(Root root, int digits) {
    Ratio unit = Ratio.of(BigInteger.ONE, BigInteger.TEN.pow(digits));
    Ratio below =
        Ratio.ofKey(
            z3.read(
                z3.keep(Native.getAlgebraicNumberLower(z3.context(), root.value(), digits + 1)),
                Sort.REAL));
    return z3.value(Sort.REAL, Ratio.of(below.over(unit).floor()).times(unit).key());
  }

  /** Z3's bounds on an algebraic number hold no other root of its polynomial. */
  private long is(Root root) {
    long context = z3.context();
    long factors = Native.algebraicGetPoly(context, root.value());
    Native.astVectorIncRef(context, factors);
    long zero = z3.value(Sort.REAL, BigInteger.ZERO);
    long polynomial = zero;
    for (int power = Native.astVectorSize(context, factors) - 1; power >= 0; power--) {
      long factor =
          z3.value(Sort.REAL, z3.read(Native.astVectorGet(context, factors, power), Sort.REAL));
      polynomial = z3.sum(z3.product(polynomial, root.term()), factor);
    }
    Native.astVectorDecRef(context, factors);
    return z3.and(
        z3.equal(polynomial, zero),
        z3.not(
            z3.atMost(
                root.term(), z3.keep(Native.getAlgebraicNumberLower(context, root.value(), 1)))),
        z3.not(
            z3.atLeast(
                root.term(), z3.keep(Native.getAlgebraicNumberUpper(context, root.value(), 1)))));
  }
}
