package org.megaspark.widen;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.implicant.Implicant;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.Unknowns;

/** Chooses coordinates for an implicant, and rewrites it over them as a {@link Polytope}. */
final class Coordinates {

  /** Each pass rewrites every bound, and an equality that is missed only leaves a smaller box. */
  private static final int MOST_PASSES = 4;

  /** Each edge that becomes a coordinate lengthens the sums of the others. A round figure. */
  private static final int MOST_EDGES = 64;

  private final Domain domain;
  private final Implicant implicant;
  private final Unknowns unknowns;
  private final SplittableRandom random;

  Coordinates(Domain domain, Implicant implicant, SplittableRandom random) {
    this.domain = domain;
    this.implicant = implicant;
    this.unknowns = implicant.unknowns();
    this.random = random;
  }

  Polytope polytope(Basis basis) {
    List<Linear> bounds = new ArrayList<>(implicant.bounds());
    List<Linear> zeros = new ArrayList<>(implicant.identities());
    if (basis == Basis.PAPER) {
      implicant.equalities().forEach(zero -> bounds.addAll(List.of(zero, zero.negate())));
    } else {
      zeros.addAll(implicant.equalities());
    }
    boolean bySigns = basis == Basis.PAPER || basis == Basis.SIGNS;
    List<Linear> all = bySigns ? ProductRule.apply(unknowns, bounds) : bounds;
    all.addAll(domain.ranges(implicant.row(), unknowns));
    Lattice lattice =
        new Lattice(
            domain, unknowns, Bounds.of(all.stream().filter(bound -> bound.size() == 1)), random);
    lattice.solveAll(zeros.stream().filter(zero -> !zero.mentions(unknowns::isProduct)).toList());
    List<Linear> curved =
        zeros.stream().filter(zero -> zero.mentions(unknowns::isProduct)).toList();
    if (basis != Basis.PRODUCTS) {
      Shuffle.of(
              Stream.concat(curved.stream(), all.stream())
                  .filter(form -> form.mentions(unknowns::isProduct))
                  .toList(),
              random)
          .forEach(lattice::linearizeProductsOf);
    }
    lattice.solveAll(curved);
    Bounds resolved = Bounds.of(all.stream().map(lattice::resolve));
    if (basis != Basis.PAPER) {
      resolved = rebase(lattice, solveTightPairs(lattice, resolved), basis);
    }
    return new Polytope(
        domain, unknowns, lattice, resolved.all(), implicant.row().map(lattice::resolve));
  }

  /** Two opposite bounds with no play between them are an equality. */
  private static Bounds solveTightPairs(Lattice lattice, Bounds start) {
    Bounds bounds = start;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Bounds current = bounds;
      List<Linear> zeros =
          current.all().stream()
              .filter(
                  bound -> bound.coefficient(0).signum() > 0 && ZERO.equals(current.play(bound)))
              .toList();
      if (zeros.isEmpty()) {
        break;
      }
      lattice.solveAll(zeros);
      bounds = Bounds.of(current.all().stream().map(lattice::resolve));
    }
    return bounds;
  }

  private Bounds rebase(Lattice lattice, Bounds bounds, Basis basis) {
    int before = unknowns.size();
    int edges = basis == Basis.EDGES ? MOST_EDGES : 0;
    for (Linear bound :
        Shuffle.of(bounds.all().stream().filter(form -> form.size() > 1).toList(), random)) {
      BigInteger play = bounds.play(bound);
      if (play != null && bound.coefficient(0).signum() > 0) {
        lattice.rebase(bound, play.bitLength());
      } else if (edges > 0 && unknowns.value(bound).signum() == 0) {
        edges--;
        lattice.rebase(bound, 1);
      }
    }
    return unknowns.size() == before
        ? bounds
        : Bounds.of(bounds.all().stream().map(lattice::resolve));
  }
}
