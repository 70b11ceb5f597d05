package org.megaspark.algebra;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;

/**
 * Where each bit-vector symbol is cut into variables: wherever the formula slices it, so that a
 * mask or an alignment becomes a plain range. One that is compared with its sign and never sliced
 * is a signed variable, so that small numbers of both signs are neighbours. A lowering notes these
 * uses, and the next one follows them. Any choice gives the same solutions.
 */
public final class Slicing {
  /**
   * A variable for so many bits of a symbol, from bit {@code low} up. It is negative if it is
   * signed and its top bit set.
   */
  public record Piece(Expr variable, int low, int width) {
    public boolean isSigned() {
      return variable.low().signum() < 0;
    }

    /** Its value, given that of the symbol. */
    public BigInteger in(BigInteger value) {
      BigInteger bits = Numbers.unsigned(value.shiftRight(low), width);
      return isSigned() ? Numbers.signed(bits, width) : bits;
    }
  }

  /** The bits of a symbol that an expression is, or is the complement of. */
  private record Origin(int symbol, int low, int width) {}

  private final Map<Integer, BitSet> cuts = new HashMap<>();
  private final BitSet signed = new BitSet();
  private final Map<Expr, Origin> origins = new HashMap<>();
  private boolean hasLearnt;
  private int pauses;

  /** Forgets the expressions of the last lowering. Tells whether that noted anything new. */
  boolean restart() {
    boolean learnt = hasLearnt;
    hasLearnt = false;
    origins.clear();
    return learnt;
  }

  /** New variables for a symbol, the lowest first. */
  List<Piece> pieces(int symbol, int width, Algebra algebra) {
    BitSet own = cuts.computeIfAbsent(symbol, unused -> new BitSet());
    int limb = Bundles.limb(width);
    List<Piece> pieces = new ArrayList<>();
    for (int low = 0; low < width; ) {
      int next = own.nextSetBit(low + 1);
      int end = Math.min(Math.min(width, low - low % limb + limb), next < 0 ? width : next);
      boolean isSigned = end == width && end - low > 1 && signed.get(symbol) && own.isEmpty();
      Expr variable =
          algebra.fresh(isSigned ? Interval.signed(end - low) : Interval.unsigned(end - low));
      pieces.add(new Piece(variable, low, end - low));
      origins.put(variable, new Origin(symbol, low, end - low));
      low = end;
    }
    return pieces;
  }

  boolean isOfSymbol(Expr expr) {
    return origins.containsKey(expr);
  }

  /** Notes that an expression has the same bits as another, or their complements. */
  void noteAlike(Expr known, Expr alike) {
    Origin origin = origins.get(known);
    if (origin != null) {
      origins.putIfAbsent(alike, origin);
    }
  }

  /** Notes that {@code slice} is so many bits of {@code whole}. */
  void noteSlice(Expr whole, int from, int width, Expr slice) {
    Origin origin = origins.get(whole);
    if (origin != null && pauses == 0) {
      origins.putIfAbsent(slice, new Origin(origin.symbol(), origin.low() + from, width));
      for (int cut : new int[] {from, from + width}) {
        BitSet own = requireNonNull(cuts.get(origin.symbol()));
        if (cut > 0 && cut < origin.width() && !own.get(origin.low() + cut)) {
          own.set(origin.low() + cut);
          hasLearnt = true;
        }
      }
    }
  }

  /**
   * Notes that so many bits are read with their sign, and so are the variables of that width in
   * them.
   */
  void noteSigned(Expr top, int width) {
    for (Expr variable : top.variables()) {
      Origin origin = origins.get(variable);
      if (origin != null && origin.width() == width && !signed.get(origin.symbol())) {
        signed.set(origin.symbol());
        hasLearnt = true;
      }
    }
  }

  /** Runs a step whose slices say nothing of how the formula reads a symbol. */
  <T> T unnoted(Supplier<T> step) {
    pauses++;
    try {
      return step.get();
    } finally {
      pauses--;
    }
  }
}
