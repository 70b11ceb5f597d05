package org.megaspark.term;

import java.util.HashSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Value;

/**
 * The meanings of SMT-LIB's Core theory that take more than a line. The connectives follow Kleene's
 * three-valued logic, since a division by zero has no value.
 */
final class CoreTheory {
  static final Meaning AND = junction(false);
  static final Meaning OR = junction(true);

  static final Meaning IMPLIES =
      Meaning.lazy(
          args ->
              is(args, 0, false) || is(args, 1, true) ? Value.of(true) : ifAllDefined(args, false),
          (values, args) -> (1 - values[args[0]]) | values[args[1]]);

  static final Meaning ITE =
      Meaning.lazy(
          args -> args.valueOrNull(0) == null ? null : args.valueOrNull(is(args, 0, true) ? 1 : 2),
          (values, args) -> values[args[values[args[0]] != 0 ? 1 : 2]]);

  static final Meaning EQUAL =
      Meaning.strict(
          args -> Value.of(same(args, 0, 1)),
          (values, args) -> values[args[0]] == values[args[1]] ? 1 : 0);

  static final Meaning DISTINCT = Meaning.strict(args -> Value.of(areDistinct(args)));

  private CoreTheory() {}

  /** One argument with the value {@code decider} gives the term that value. */
  private static Meaning junction(boolean decider) {
    long bit = decider ? 1 : 0;
    return Meaning.lazy(
        args ->
            IntStream.range(0, args.size()).anyMatch(i -> is(args, i, decider))
                ? Value.of(decider)
                : ifAllDefined(args, !decider),
        (values, args) -> {
          for (int arg : args) {
            if (values[arg] == bit) {
              return bit;
            }
          }
          return 1 - bit;
        });
  }

  private static boolean is(Arguments args, int position, boolean truth) {
    return Value.of(truth).equals(args.valueOrNull(position));
  }

  private static @Nullable Value ifAllDefined(Arguments args, boolean truth) {
    return IntStream.range(0, args.size()).allMatch(i -> args.valueOrNull(i) != null)
        ? Value.of(truth)
        : null;
  }

  private static boolean same(Arguments args, int left, int right) {
    return args.term().arg(left).sort().same(args.value(left), args.value(right));
  }

  private static boolean areDistinct(Arguments args) {
    if (!args.term().arg(0).sort().isTable()) {
      return new HashSet<>(args.key(0, args.size())).size() == args.size();
    }
    return IntStream.range(0, args.size())
        .noneMatch(i -> IntStream.range(0, i).anyMatch(j -> same(args, i, j)));
  }
}
