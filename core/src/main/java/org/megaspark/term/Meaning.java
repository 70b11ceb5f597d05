package org.megaspark.term;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Value;

/**
 * What an operator computes. Invariant: wherever {@code quick} gives a value, {@code exact} gives
 * the same.
 *
 * @param quick makes the form for one term, whose widths and indices it may build in
 */
public record Meaning(Exact exact, Function<Term, Quick> quick, Definedness definedness) {
  /** What a quick form gives when it cannot tell. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  static final Quick NEVER = (values, args) -> UNKNOWN;

  /** The definition. */
  @FunctionalInterface
  public interface Exact {
    /** Null if the term has no value. */
    @Nullable Value of(Arguments args);
  }

  /** A shortcut for arguments that all fit a {@code long}, and are not {@link #UNKNOWN}. */
  @FunctionalInterface
  public interface Quick {
    /** The arguments are {@code values[args[0]]}, {@code values[args[1]]} and so on. */
    long of(long[] values, int[] args);
  }

  /** When a term has a value. */
  public enum Definedness {
    /** Just if its arguments all have one. */
    STRICT,
    /** If they have, and the second is not 0. */
    NONZERO_DIVISOR,
    /** If those that have one decide it. Only a {@link Connective} may be. */
    LAZY
  }

  static Meaning strict(Exact exact) {
    return strict(exact, NEVER);
  }

  static Meaning strict(Exact exact, Quick quick) {
    return new Meaning(exact, term -> quick, Definedness.STRICT);
  }

  static Meaning lazy(Exact exact, Quick quick) {
    return new Meaning(exact, term -> quick, Definedness.LAZY);
  }

  static Meaning constant(boolean truth) {
    return strict(args -> Value.of(truth), (values, args) -> truth ? 1 : 0);
  }

  static Meaning unary(UnaryOperator<BigInteger> exact, LongUnaryOperator quick) {
    return strict(
        args -> Value.of(exact.apply(args.number(0))),
        (values, args) -> quick.applyAsLong(values[args[0]]));
  }

  /** Combines the arguments from the left. {@code quick} may give {@link #UNKNOWN}. */
  static Meaning fold(BinaryOperator<BigInteger> exact, LongBinaryOperator quick) {
    return strict(
        args -> {
          BigInteger result = args.number(0);
          for (int i = 1; i < args.size(); i++) {
            result = exact.apply(result, args.number(i));
          }
          return Value.of(result);
        },
        (values, args) -> {
          long result = values[args[0]];
          for (int i = 1; i < args.length && result != UNKNOWN; i++) {
            result = quick.applyAsLong(result, values[args[i]]);
          }
          return result;
        });
  }

  /** Neither function is given a divisor of 0. */
  static Meaning division(BinaryOperator<BigInteger> exact, LongBinaryOperator quick) {
    return new Meaning(
        args ->
            args.number(1).signum() == 0
                ? null
                : Value.of(exact.apply(args.number(0), args.number(1))),
        term ->
            (values, args) ->
                values[args[1]] == 0
                    ? UNKNOWN
                    : quick.applyAsLong(values[args[0]], values[args[1]]),
        Definedness.NONZERO_DIVISOR);
  }

  /** True if the first argument compares to the second as one of these: -1, 0 or 1. */
  static Meaning order(int least, int most) {
    return strict(
        args -> Value.of(isWithin(args.number(0).compareTo(args.number(1)), least, most)),
        (values, args) ->
            isWithin(Long.compare(values[args[0]], values[args[1]]), least, most) ? 1 : 0);
  }

  static boolean isWithin(int order, int least, int most) {
    return least <= order && order <= most;
  }
}
