package org.megaspark.term;

import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For the operators that only move bits: where each bit of a term comes from. */
public final class Wiring {
  /** What a stretch of bits holds. */
  public enum Feed {
    /** Bits of an argument, from some bit up. */
    SLICE,
    /** One bit of an argument, in every place. */
    COPIES,
    ZEROS
  }

  /**
   * A stretch of a term's bits. It reads the argument at position {@code arg}, at bit {@code from}.
   */
  public record Wire(Feed feed, int arg, int from, int width) {}

  private static final Set<Op> FIXED =
      EnumSet.of(
          Op.CONCAT,
          Op.EXTRACT,
          Op.ZERO_EXTEND,
          Op.SIGN_EXTEND,
          Op.REPEAT,
          Op.ROTATE_LEFT,
          Op.ROTATE_RIGHT);

  private static final Set<Op> SHIFTS =
      EnumSet.of(Op.BV_SHL, Op.BV_LSHR, Op.BV_ASHR, Op.BV_ROL, Op.BV_ROR);

  private Wiring() {}

  /** Whether the term alone says where its bits come from. */
  public static boolean isFixed(Op op) {
    return FIXED.contains(op);
  }

  /** Whether that also takes the value of its second argument. */
  public static boolean shifts(Op op) {
    return SHIFTS.contains(op);
  }

  /** The wires of a term that {@link #isFixed}, the lowest first. */
  public static List<Wire> of(Term term) {
    Op op = term.op();
    int width = term.sort().width();
    int own = term.arg(0).sort().width();
    if (op == Op.CONCAT) {
      return IntStream.iterate(term.arity() - 1, i -> i >= 0, i -> i - 1)
          .mapToObj(i -> new Wire(Feed.SLICE, i, 0, term.arg(i).sort().width()))
          .toList();
    } else if (op == Op.EXTRACT) {
      return List.of(slice(term.indices().get(1).intValue(), width));
    } else if (op == Op.REPEAT) {
      return Collections.nCopies(width / own, slice(0, own));
    } else if (op == Op.ZERO_EXTEND || op == Op.SIGN_EXTEND) {
      return wires(slice(0, own), filling(op == Op.SIGN_EXTEND, own, width - own));
    }
    return shifted(op == Op.ROTATE_LEFT ? Op.BV_ROL : Op.BV_ROR, width, term.indices().get(0));
  }

  /**
   * The wires of an operator that {@link #shifts} so many bits by this amount, the lowest first.
   */
  public static List<Wire> shifted(Op op, int width, BigInteger amount) {
    BigInteger all = BigInteger.valueOf(width);
    if (op == Op.BV_ROL || op == Op.BV_ROR) {
      int right = (op == Op.BV_ROR ? amount : amount.negate()).mod(all).intValue();
      return wires(slice(right, width - right), slice(0, right));
    }
    int by = amount.min(all).intValue();
    Wire filling = filling(op == Op.BV_ASHR, width, by);
    return op == Op.BV_SHL
        ? wires(filling, slice(0, width - by))
        : wires(slice(by, width - by), filling);
  }

  private static Wire slice(int from, int width) {
    return new Wire(Feed.SLICE, 0, from, width);
  }

  private static Wire filling(boolean withSign, int ownWidth, int width) {
    return new Wire(withSign ? Feed.COPIES : Feed.ZEROS, 0, ownWidth - 1, width);
  }

  private static List<Wire> wires(Wire low, Wire high) {
    return Stream.of(low, high).filter(wire -> wire.width() > 0).toList();
  }
}
