package org.megaspark.propagate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megaspark.implicant.Linear;

/**
 * The sums that are always 0, to say a sum in other variables. Given {@code z = x - y}, bounds
 * alone refute {@code x = y} and {@code z > 0} one value at a time; restated as {@code z = 0}, at
 * once.
 */
final class Equalities {
  /** A variable can be in very many equalities, and each restatement is one more constraint. */
  private static final int MOST_TRIED = 4;

  private final Map<Integer, List<Linear>> byVariable = new HashMap<>();

  void add(Linear zero) {
    for (int i = 0; i < zero.size(); i++) {
      byVariable.computeIfAbsent(zero.unknown(i), variable -> new ArrayList<>()).add(zero);
    }
  }

  /** The form, and what is left of each short equality that it is a part of. */
  Stream<Linear> restatements(Linear form) {
    if (form.size() < 2) {
      return Stream.of(form);
    }
    int first = form.unknown(0);
    Stream.Builder<Linear> forms = Stream.<Linear>builder().add(form);
    byVariable.getOrDefault(first, List.of()).stream()
        .filter(zero -> zero.size() > form.size() && zero.size() <= 2 * form.size() + 1)
        .limit(MOST_TRIED)
        .forEach(
            zero -> {
              BigInteger factor = form.coefficient(0).divide(zero.coefficientOf(first));
              Linear rest = form.plus(factor.negate(), zero);
              if (factor.signum() != 0 && rest.size() == zero.size() - form.size()) {
                forms.add(rest);
              }
            });
    return forms.build();
  }
}
