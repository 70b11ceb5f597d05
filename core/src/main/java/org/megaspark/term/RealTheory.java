package org.megaspark.term;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** The meanings of the operators on Reals, in exact fractions. */
final class RealTheory {
  static final Meaning CONSTANT = Meaning.strict(args -> args.term().ratio());
  static final Meaning ADD = fold(Ratio::plus);
  static final Meaning SUB = fold(Ratio::minus);
  static final Meaning MUL = fold(Ratio::times);
  static final Meaning NEG = unary(Ratio::negate);
  static final Meaning ABS = unary(Ratio::abs);
  static final Meaning TO_INT = unary(ratio -> Value.of(ratio.floor()));
  static final Meaning IS_INT = unary(ratio -> Value.of(ratio.isWhole()));
  static final Meaning TO_REAL = Meaning.strict(args -> Ratio.of(args.number(0)));
  static final Meaning DIV =
      new Meaning(
          args -> at(args, 1).signum() == 0 ? null : at(args, 0).over(at(args, 1)),
          term -> Meaning.NEVER,
          Meaning.Definedness.NONZERO_DIVISOR);

  private RealTheory() {}

  /** As {@link Meaning#order}. */
  static Meaning order(int least, int most) {
    return Meaning.strict(
        args -> Value.of(Meaning.isWithin(at(args, 0).compareTo(at(args, 1)), least, most)));
  }

  private static Meaning unary(Function<Ratio, Value> exact) {
    return Meaning.strict(args -> exact.apply(at(args, 0)));
  }

  private static Meaning fold(BinaryOperator<Ratio> step) {
    return Meaning.strict(
        args -> {
          Ratio result = at(args, 0);
          for (int i = 1; i < args.size(); i++) {
            result = step.apply(result, at(args, i));
          }
          return result;
        });
  }

  private static Ratio at(Arguments args, int position) {
    return args.value(position).ratio();
  }
}
