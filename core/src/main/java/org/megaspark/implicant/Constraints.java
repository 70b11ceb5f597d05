package org.megaspark.implicant;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.model.Seed;

/** The constraints of an {@link Implicant} while it is built. Each one holds at the seed. */
final class Constraints {
  private final Unknowns unknowns;
  private final List<Linear> bounds = new ArrayList<>();
  private final List<Linear> equalities = new ArrayList<>();
  private final List<Linear> identities = new ArrayList<>();

  Constraints(Seed seed) {
    unknowns = new Unknowns(seed);
  }

  Unknowns unknowns() {
    return unknowns;
  }

  void atMostZero(Linear form) {
    add(bounds, form);
  }

  void zero(Linear form) {
    add(equalities, form);
  }

  void identical(Linear left, Linear right) {
    add(identities, left.minus(right));
  }

  /** Keeps a form negative, zero or positive, as it is at the seed. */
  void keepSign(Linear form) {
    int sign = unknowns.value(form).signum();
    if (sign == 0) {
      zero(form);
    } else {
      atMostZero((sign < 0 ? form : form.negate()).plus(ONE));
    }
  }

  Implicant with(RowForm row) {
    return new Implicant(unknowns, bounds, equalities, identities, row);
  }

  private static void add(List<Linear> constraints, Linear form) {
    if (!form.isConstant()) {
      constraints.add(form);
    }
  }
}
