package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megaspark.region.Interval;
import org.megaspark.term.Wiring;
import org.megaspark.value.Numbers;

/**
 * Bit-vectors as <i>bundles</i>: lists of {@link Span}s, the lowest first. Moving bits only
 * regroups spans, and a constant mask only picks among them. No span that varies is wider than
 * {@link #NARROW}, so all that is made of them is exact in a {@code long}.
 */
final class Bundles {
  /** Up to so many bits a vector is one number in arithmetic. */
  static final int NARROW = 62;

  private static final int LIMB = 32;

  /** A mask with more runs of equal bits stays one operation, unless it is on a symbol. */
  private static final int MOST_RUNS = 4;

  private final Algebra algebra;
  private final Slicing slicing;

  Bundles(Algebra algebra, Slicing slicing) {
    this.algebra = algebra;
    this.slicing = slicing;
  }

  /** The bits that arithmetic takes at a time, in a vector of this width. */
  static int limb(int width) {
    return width <= NARROW ? width : LIMB;
  }

  List<Span> constant(BigInteger value, int width) {
    return List.of(new Span(algebra.constant(Numbers.unsigned(value, width)), width));
  }

  /** The low bits of any integer. */
  List<Span> of(Expr exact, int width) {
    List<Span> bundle = new ArrayList<>();
    for (int low = 0; low < width; low += limb(width)) {
      int length = Math.min(limb(width), width - low);
      add(bits(exact, low, length), length, bundle);
    }
    return bundle;
  }

  /** A symbol's. */
  List<Span> of(List<Slicing.Piece> pieces) {
    List<Span> bundle = new ArrayList<>();
    for (Slicing.Piece piece : pieces) {
      Expr value = bits(piece.variable(), 0, piece.width());
      slicing.noteAlike(piece.variable(), value);
      bundle.add(new Span(value, piece.width()));
    }
    return bundle;
  }

  /**
   * Appends a value that is within the width. The bits that its range leaves 0 become a span of
   * their own.
   */
  void add(Expr value, int width, List<Span> bundle) {
    int used = value.isConstant() ? width : value.high().bitLength();
    bundle.add(new Span(value, used));
    if (used < width) {
      bundle.addAll(constant(ZERO, width - used));
    }
  }

  /** So many bits of an integer, from this one up. */
  Expr bits(Expr exact, int from, int width) {
    Expr high =
        from == 0
            ? exact
            : Nonlinear.quotient(algebra, exact, algebra.constant(ONE.shiftLeft(from)));
    return Nonlinear.remainder(algebra, high, algebra.constant(ONE.shiftLeft(width)));
  }

  Expr unsigned(List<Span> bundle) {
    Sum sum = algebra.sum();
    int low = 0;
    for (Span span : bundle) {
      sum.add(ONE.shiftLeft(low), span.value());
      low += span.width();
    }
    return sum.build();
  }

  Expr signed(List<Span> bundle) {
    Span top = bundle.get(bundle.size() - 1);
    return algebra
        .sum()
        .add(unsigned(bundle.subList(0, bundle.size() - 1)))
        .add(ONE.shiftLeft(Span.width(bundle) - top.width()), signed(top))
        .build();
  }

  private Expr signed(Span span) {
    slicing.noteSigned(span.value(), span.width());
    BigInteger half = ONE.shiftLeft(span.width() - 1);
    return algebra.plus(bits(algebra.plus(span.value(), half), 0, span.width()), half.negate());
  }

  Expr isNegative(List<Span> bundle) {
    return algebra.atMost(algebra.plus(signed(bundle.get(bundle.size() - 1)), ONE));
  }

  List<Span> slice(List<Span> bundle, int from, int width) {
    List<Span> slice = new ArrayList<>();
    int low = 0;
    for (Span span : bundle) {
      int start = Math.max(from - low, 0);
      int length = Math.min(from + width - low, span.width()) - start;
      if (length > 0) {
        slice.add(slice(span, start, length));
      }
      low += span.width();
    }
    return slice;
  }

  private Span slice(Span span, int from, int width) {
    if (width == span.width()) {
      return span;
    }
    Expr value = bits(span.value(), from, width);
    slicing.noteSlice(span.value(), from, width, value);
    return new Span(value, width);
  }

  /** Slices of so many bits, of which the last may be shorter. They cut no symbol. */
  List<List<Span>> limbs(List<Span> bundle, int limb) {
    int width = Span.width(bundle);
    return slicing.unnoted(
        () ->
            IntStream.iterate(0, low -> low < width, low -> low + limb)
                .mapToObj(low -> slice(bundle, low, Math.min(limb, width - low)))
                .toList());
  }

  /** The wires over these arguments. */
  List<Span> wired(List<Wiring.Wire> wires, IntFunction<List<Span>> args) {
    List<Span> bundle = new ArrayList<>();
    for (Wiring.Wire wire : wires) {
      List<Span> arg = args.apply(wire.arg());
      bundle.addAll(
          switch (wire.feed()) {
            case SLICE -> slice(arg, wire.from(), wire.width());
            case COPIES -> of(algebra.times(ONE.negate(), isNegative(arg)), wire.width());
            case ZEROS -> constant(ZERO, wire.width());
          });
    }
    return bundle;
  }

  List<Span> not(List<Span> bundle) {
    return bundle.stream().map(this::not).toList();
  }

  private Span not(Span span) {
    Expr value = algebra.minus(algebra.constant(Numbers.mask(span.width())), span.value());
    slicing.noteAlike(span.value(), value);
    return new Span(value, span.width());
  }

  List<Span> choice(Expr condition, List<Span> then, List<Span> otherwise) {
    if (condition.isConstant()) {
      return condition.isFalse() ? otherwise : then;
    }
    List<Span> bundle = new ArrayList<>();
    aligned(
        then,
        otherwise,
        (one, other) -> {
          // Only two constants can be wider than a limb.
          for (int low = 0; low < one.width(); low += limb(one.width())) {
            int length = Math.min(limb(one.width()), one.width() - low);
            add(
                algebra.choice(
                    condition, slice(one, low, length).value(), slice(other, low, length).value()),
                length,
                bundle);
          }
        });
    return bundle;
  }

  Expr equal(List<Span> left, List<Span> right) {
    List<Expr> parts = new ArrayList<>();
    aligned(left, right, (one, other) -> parts.add(equal(one, other)));
    return algebra.and(parts);
  }

  private Expr equal(Span one, Span other) {
    Expr gap = bits(algebra.minus(one.value(), other.value()), 0, one.width());
    if (gap.isConstant()) {
      return algebra.isZero(gap);
    }
    // Then the variable stands alone, and can be solved for.
    return isSignedVariable(one) || isSignedVariable(other)
        ? algebra.equal(signed(one), signed(other))
        : algebra.equal(one.value(), other.value());
  }

  private static boolean isSignedVariable(Span span) {
    Expr value = span.value();
    return value.kind() == Expr.Kind.REMAINDER
        && value.arg(0).isVariable()
        && value.arg(0).range().equals(Interval.signed(span.width()));
  }

  List<Span> and(List<Span> left, List<Span> right) {
    return bitwise(left, right, /* isExclusive= */ false);
  }

  List<Span> xor(List<Span> left, List<Span> right) {
    return bitwise(left, right, /* isExclusive= */ true);
  }

  private List<Span> bitwise(List<Span> left, List<Span> right, boolean isExclusive) {
    List<Span> bundle = new ArrayList<>();
    aligned(
        left,
        right,
        (one, other) -> {
          Span mask = one.value().isConstant() ? one : other;
          Span open = one.value().isConstant() ? other : one;
          BigInteger bits = mask.value().low();
          if (mask.value().isConstant()
              && !open.value().isConstant()
              && (slicing.isOfSymbol(open.value())
                  || bits.xor(bits.shiftRight(1)).bitCount() <= MOST_RUNS)) {
            addMasked(open, bits, isExclusive, bundle);
          } else {
            Expr value =
                isExclusive
                    ? Bitwise.xor(algebra, one.value(), other.value())
                    : Bitwise.and(algebra, one.value(), other.value());
            add(value, one.width(), bundle);
          }
        });
    return bundle;
  }

  private void addMasked(Span open, BigInteger mask, boolean isExclusive, List<Span> bundle) {
    for (int low = 0; low < open.width(); ) {
      int length = Numbers.run(mask, low, open.width());
      if (!isExclusive && !mask.testBit(low)) {
        bundle.addAll(constant(ZERO, length));
      } else {
        Span run = slice(open, low, length);
        bundle.add(isExclusive && mask.testBit(low) ? not(run) : run);
      }
      low += length;
    }
  }

  /** Visits the bits of two bundles in pairs of spans, cut wherever either has a boundary. */
  private void aligned(List<Span> left, List<Span> right, BiConsumer<Span, Span> visit) {
    for (int i = 0, j = 0, leftDone = 0, rightDone = 0; i < left.size(); ) {
      int length = Math.min(left.get(i).width() - leftDone, right.get(j).width() - rightDone);
      visit.accept(slice(left.get(i), leftDone, length), slice(right.get(j), rightDone, length));
      leftDone = (leftDone + length) % left.get(i).width();
      rightDone = (rightDone + length) % right.get(j).width();
      i += leftDone == 0 ? 1 : 0;
      j += rightDone == 0 ? 1 : 0;
    }
  }
}
