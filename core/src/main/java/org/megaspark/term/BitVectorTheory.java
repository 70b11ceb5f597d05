package org.megaspark.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;
import static org.megaspark.value.Signedness.UNSIGNED;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.megaspark.value.Numbers;
import org.megaspark.value.Signedness;
import org.megaspark.value.Value;

/**
 * The meanings of SMT-LIB's bit-vector operators. A value is its unsigned number. Each is written
 * twice, for any width and for up to 64 bits, and is then cut to the width of its term.
 */
final class BitVectorTheory {
  static final Meaning NOT = folded((a, b, w) -> a.not(), (a, b, w) -> ~a);
  static final Meaning NEG = folded((a, b, w) -> a.negate(), (a, b, w) -> -a);
  static final Meaning AND = joined((a, b, w) -> a.and(b), (a, b, w) -> a & b);
  static final Meaning OR = joined((a, b, w) -> a.or(b), (a, b, w) -> a | b);
  static final Meaning XOR = joined((a, b, w) -> a.xor(b), (a, b, w) -> a ^ b);
  static final Meaning NAND = folded((a, b, w) -> a.and(b).not(), (a, b, w) -> ~(a & b));
  static final Meaning NOR = folded((a, b, w) -> a.or(b).not(), (a, b, w) -> ~(a | b));
  static final Meaning XNOR = folded((a, b, w) -> a.xor(b).not(), (a, b, w) -> ~(a ^ b));
  static final Meaning ADD = joined((a, b, w) -> a.add(b), (a, b, w) -> a + b);
  static final Meaning SUB = folded((a, b, w) -> a.subtract(b), (a, b, w) -> a - b);
  static final Meaning MUL =
      joined((a, b, w) -> Numbers.unsigned(a.multiply(b), w), (a, b, w) -> a * b);

  static final Meaning UDIV =
      folded(
          (a, b, w) -> b.signum() == 0 ? ONE.negate() : a.divide(b),
          (a, b, w) -> b == 0 ? -1 : a / b);

  static final Meaning UREM =
      folded((a, b, w) -> b.signum() == 0 ? a : a.mod(b), (a, b, w) -> b == 0 ? a : a % b);

  static final Meaning SDIV =
      signed(
          (a, b, w) -> b.signum() != 0 ? a.divide(b) : a.signum() < 0 ? ONE : ONE.negate(),
          (a, b, w) -> b != 0 ? a / b : a < 0 ? 1 : -1);

  static final Meaning SREM =
      signed((a, b, w) -> b.signum() == 0 ? a : a.remainder(b), (a, b, w) -> b == 0 ? a : a % b);

  static final Meaning SMOD =
      signed(
          (a, b, w) -> b.signum() == 0 ? a : a.subtract(b.multiply(Numbers.floorDiv(a, b))),
          (a, b, w) -> b == 0 ? a : Math.floorMod(a, b));

  static final Meaning SHL =
      folded((a, b, w) -> a.shiftLeft(atMost(b, w)), (a, b, w) -> b >= w ? 0 : a << b);

  static final Meaning LSHR =
      folded((a, b, w) -> a.shiftRight(atMost(b, w)), (a, b, w) -> b >= w ? 0 : a >>> b);

  static final Meaning ASHR =
      folded(
          (a, b, w) -> Numbers.signed(a, w).shiftRight(atMost(b, w)),
          (a, b, w) -> signed(a, w) >> Math.min(b, w - 1));

  static final Meaning ROL = folded(BitVectorTheory::rotated, BitVectorTheory::rotated);

  static final Meaning ROR =
      folded((a, b, w) -> rotated(a, b.negate(), w), (a, b, w) -> rotated(a, -b, w));

  static final Meaning ROTATE_LEFT = indexed(BitVectorTheory::rotated, BitVectorTheory::rotated);

  static final Meaning ROTATE_RIGHT =
      indexed((a, i, w) -> rotated(a, i.negate(), w), (a, i, w) -> rotated(a, -i, w));

  static final Meaning EXTRACT =
      indexed((a, i, w) -> a.shiftRight(i.intValue()), (a, i, w) -> a >>> i);

  /** Of a conversion that only changes the width or the sort. */
  static final Meaning KEEP = folded((a, b, w) -> a, (a, b, w) -> a);

  static final Meaning KEEP_SIGNED = signed((a, b, w) -> a, (a, b, w) -> a);

  static final Meaning REPEAT =
      indexed(
          (a, i, w) -> a.multiply(Numbers.mask(i.intValue() * w).divide(Numbers.mask(w))),
          (a, i, w) -> a * Long.divideUnsigned(mask((int) i * w), mask(w)));

  static final Meaning CONCAT =
      new Meaning(
          BitVectorTheory::concatenated,
          BitVectorTheory::concatenating,
          Meaning.Definedness.STRICT);

  static final Meaning COMP =
      folded((a, b, w) -> Numbers.bit(a.equals(b)), (a, b, w) -> bit(a == b));
  static final Meaning REDOR =
      folded((a, b, w) -> Numbers.bit(a.signum() != 0), (a, b, w) -> bit(a != 0));

  static final Meaning REDAND =
      folded((a, b, w) -> Numbers.bit(a.bitCount() == w), (a, b, w) -> bit(a == mask(w)));

  static final Meaning SLE = signedOrder(-1, 0);
  static final Meaning SLT = signedOrder(-1, -1);
  static final Meaning SGE = signedOrder(0, 1);
  static final Meaning SGT = signedOrder(1, 1);

  static final Meaning UADDO = overflows(BigInteger::add, UNSIGNED);
  static final Meaning USUBO = overflows(BigInteger::subtract, UNSIGNED);
  static final Meaning UMULO = overflows(BigInteger::multiply, UNSIGNED);
  static final Meaning NEGO = overflows((a, b) -> a.negate(), SIGNED);
  static final Meaning SADDO = overflows(BigInteger::add, SIGNED);
  static final Meaning SSUBO = overflows(BigInteger::subtract, SIGNED);
  static final Meaning SMULO = overflows(BigInteger::multiply, SIGNED);
  static final Meaning SDIVO = overflows((a, b) -> b.signum() == 0 ? ZERO : a.divide(b), SIGNED);

  /** Of two operands, of which the first has this width. With one, both are that one. */
  @FunctionalInterface
  private interface Wide {
    BigInteger of(BigInteger first, BigInteger second, int width);
  }

  /** The same. An unsigned operand is below 2^63, since a quick form sees no other. */
  @FunctionalInterface
  private interface Narrow {
    long of(long first, long second, int width);
  }

  private BitVectorTheory() {}

  /** Of one argument or two. */
  private static Meaning folded(Wide wide, Narrow narrow) {
    return meaning(
        args -> wide.of(args.number(0), args.number(args.size() - 1), width(args.term())),
        term -> {
          int width = width(term);
          return (values, args) -> narrow.of(values[args[0]], values[args[args.length - 1]], width);
        });
  }

  /** Of any number of arguments, from the left. */
  private static Meaning joined(Wide wide, Narrow narrow) {
    return meaning(
        args ->
            args.key(0, args.size()).stream()
                .reduce((a, b) -> wide.of(a, b, width(args.term())))
                .orElseThrow(),
        term ->
            (values, args) -> {
              long result = values[args[0]];
              for (int i = 1; i < args.length; i++) {
                result = narrow.of(result, values[args[i]], Long.SIZE);
              }
              return result;
            });
  }

  /** The second operand is the term's last index. */
  private static Meaning indexed(Wide wide, Narrow narrow) {
    return meaning(
        args -> wide.of(args.number(0), lastIndex(args.term()), width(args.term())),
        term -> {
          int width = width(term);
          long index = lastIndex(term).longValue();
          return lastIndex(term).bitLength() >= Long.SIZE
              ? Meaning.NEVER
              : (values, args) -> narrow.of(values[args[0]], index, width);
        });
  }

  private static Meaning signed(Wide wide, Narrow narrow) {
    return folded(
        (a, b, w) -> wide.of(Numbers.signed(a, w), Numbers.signed(b, w), w),
        (a, b, w) -> narrow.of(signed(a, w), signed(b, w), w));
  }

  private static Meaning signedOrder(int least, int most) {
    return signed(
        (a, b, w) -> Numbers.bit(Meaning.isWithin(a.compareTo(b), least, most)),
        (a, b, w) -> bit(Meaning.isWithin(Long.compare(a, b), least, most)));
  }

  /**
   * Whether the exact result is past the width. They are rare, so both forms share the arithmetic.
   */
  private static Meaning overflows(BinaryOperator<BigInteger> exact, Signedness signedness) {
    boolean isSigned = signedness == SIGNED;
    Wide wide =
        (a, b, w) -> {
          BigInteger result = exact.apply(a, b);
          return Numbers.bit(
              isSigned ? result.bitLength() >= w : result.signum() < 0 || result.bitLength() > w);
        };
    Narrow narrow =
        (a, b, w) -> wide.of(BigInteger.valueOf(a), BigInteger.valueOf(b), w).longValue();
    return isSigned ? signed(wide, narrow) : folded(wide, narrow);
  }

  /** Cuts both forms to the width of the term, if that is a bit-vector. */
  private static Meaning meaning(
      Function<Arguments, BigInteger> wide, Function<Term, Meaning.Quick> narrow) {
    return new Meaning(
        args -> {
          Sort sort = args.term().sort();
          return Value.of(
              sort.isBitVector()
                  ? Numbers.unsigned(wide.apply(args), sort.width())
                  : wide.apply(args));
        },
        term -> {
          Meaning.Quick uncut = narrow.apply(term);
          long mask = mask(term.sort().isBitVector() ? term.sort().width() : Long.SIZE);
          if (!isNarrow(term)) {
            return Meaning.NEVER;
          }
          return !term.sort().isBitVector()
              ? uncut
              : (values, args) -> {
                long result = uncut.of(values, args);
                return result == Meaning.UNKNOWN || (result & mask) < 0
                    ? Meaning.UNKNOWN
                    : result & mask;
              };
        },
        Meaning.Definedness.STRICT);
  }

  private static Value concatenated(Arguments args) {
    BigInteger result = ZERO;
    for (int i = 0; i < args.size(); i++) {
      result = result.shiftLeft(args.term().arg(i).sort().width()).or(args.number(i));
    }
    return Value.of(result);
  }

  private static Meaning.Quick concatenating(Term term) {
    int[] widths = term.args().stream().mapToInt(arg -> arg.sort().width()).toArray();
    return !isNarrow(term)
        ? Meaning.NEVER
        : (values, args) -> {
          long result = 0;
          for (int i = 0; i < args.length; i++) {
            result = (result << widths[i]) | values[args[i]];
          }
          return result < 0 ? Meaning.UNKNOWN : result;
        };
  }

  private static boolean isNarrow(Term term) {
    return Math.max(term.sort().width(), width(term)) <= Long.SIZE;
  }

  private static int width(Term term) {
    return term.arg(0).sort().width();
  }

  private static BigInteger lastIndex(Term term) {
    return term.indices().get(term.indices().size() - 1);
  }

  private static int atMost(BigInteger amount, int width) {
    return amount.min(BigInteger.valueOf(width)).intValue();
  }

  private static BigInteger rotated(BigInteger value, BigInteger amount, int width) {
    int left = amount.mod(BigInteger.valueOf(width)).intValue();
    return value.shiftLeft(left).or(value.shiftRight(width - left));
  }

  private static long rotated(long value, long amount, int width) {
    int left = Math.floorMod(amount, width);
    return (value << left) | (value >>> (width - left));
  }

  private static long signed(long value, int width) {
    return (value << -width) >> -width;
  }

  private static long mask(int width) {
    return -1L >>> -width;
  }

  private static long bit(boolean truth) {
    return truth ? 1 : 0;
  }
}
