package org.megaspark.judge;

import static org.megaspark.judge.LaneValues.ZERO;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.megaspark.column.Batch;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Evaluates a formula on 64 rows at once, into {@link LaneValues}. Invariant: in every lane that is
 * not reported as lost, each term has its exact value. A lane is lost when an Int passes 128 bits
 * or has no value, as after a division by zero.
 */
final class Lanes {
  /** The most that the values may take. {@link Words} take one. */
  private static final int MOST_KILOBYTES = 1 << 16;

  /** What 64 {@code BigInteger}s take besides their digits. */
  private static final int WIDE_KILOBYTES = 4;

  /** What {@link RealWords} take, if some of their lanes are wide. */
  private static final int REAL_KILOBYTES = 4;

  /** The width at which those digits take a kilobyte. */
  private static final int KILOBYTE_WIDTH = 128;

  /** A {@code distinct} compares all pairs. */
  private static final int MOST_DISTINCT = 128;

  private final Formula formula;
  private final LaneValues values;
  private final VectorLanes vectors;
  private final WideLanes wide;
  private final RealLanes reals;
  private final CellLanes cells;
  private final PathLanes paths;
  private final BitSet pathReads = new BitSet();
  private final BitSet wideTerms = new BitSet();
  private long lostNumerals;

  Lanes(Formula formula) {
    this.formula = formula;
    values = new LaneValues(formula);
    vectors = new VectorLanes(values);
    wide = new WideLanes(values);
    reals = new RealLanes(values);
    cells = new CellLanes(formula, values);
    paths = new PathLanes(formula, values);
    for (Term term : formula.terms()) {
      wideTerms.set(term.id(), WideLanes.takes(term));
      for (int lane = 0; term.op() == Op.NUMERAL && lane < Words.LANES; lane++) {
        lostNumerals |= values.set(term, lane, term.numeral());
      }
      for (int lane = 0; term.op() == Op.FRACTION && lane < Words.LANES; lane++) {
        values.realWords(term).set(lane, term.ratio().numerator(), term.ratio().denominator());
      }
      pathReads.set(term.id(), PathLanes.takes(term, pathReads));
    }
  }

  /**
   * Whether lanes can evaluate a formula. They do not compare whole arrays, and read no table of
   * bit-vectors past 64 bits.
   */
  static boolean suit(Formula formula) {
    long kilobytes = 0;
    for (Term term : formula.terms()) {
      Sort sort = term.sort();
      kilobytes += LaneValues.hasWords(sort) ? 1 : 0;
      kilobytes += LaneValues.isWide(sort) ? WIDE_KILOBYTES + sort.width() / KILOBYTE_WIDTH : 0;
      kilobytes += sort.isReal() ? REAL_KILOBYTES : 0;
      Sort table = term.op() == Op.APPLY ? term.symbol().sort() : sort;
      if (table.isTable() && table.scalars().stream().anyMatch(LaneValues::isWide)) {
        return false;
      }
      if ((term.op() == Op.EQ || term.op() == Op.DISTINCT)
          && (term.arg(0).sort().isTable() || term.arity() > MOST_DISTINCT)) {
        return false;
      }
    }
    return kilobytes <= MOST_KILOBYTES;
  }

  /** Evaluates up to 64 rows, and returns the mask of the lost lanes. */
  long evaluate(Batch batch, int from, int count) {
    long lost = lostNumerals;
    for (Term term : formula.terms()) {
      lost |=
          wideTerms.get(term.id())
              ? wide.evaluate(term, count)
              : evaluate(term, batch, from, count);
    }
    return lost;
  }

  long truth(Term term) {
    return values.truth(term);
  }

  Words words(Term term) {
    return values.words(term);
  }

  RealWords realWords(Term real) {
    return values.realWords(real);
  }

  /** Those of a bit-vector past 64 bits. */
  BigInteger[] numbers(Term term) {
    return values.numbers(term);
  }

  /** The lane form of each operator. Returns the lanes that it loses. */
  private long evaluate(Term term, Batch batch, int from, int count) {
    return switch (term.op()) {
      // Numerals are filled in once, and a read goes down through the stores.
      case NUMERAL, FRACTION, STORE, CONST_ARRAY -> 0;
      case SYMBOL -> load(term, batch, from, count);
      case APPLY, SELECT ->
          pathReads.get(term.id())
              ? paths.read(term, batch, from, count)
              : cells.read(term, batch, from, count);
      case TRUE -> set(term, -1);
      case FALSE -> set(term, 0);
      case NOT -> set(term, ~truth(term.arg(0)));
      case AND, OR, XOR -> set(term, connect(term.op(), term.args()));
      case IMPLIES -> set(term, ~truth(term.arg(0)) | truth(term.arg(1)));
      case ITE -> choose(term, truth(term.arg(0)), count);
      case EQ -> set(term, same(term.arg(0), term.arg(1), count));
      case DISTINCT -> set(term, distinct(term.args(), count));
      case LT, BV_ULT, BV_USUBO -> set(term, less(term.arg(0), term.arg(1)));
      case GE, BV_UGE -> set(term, ~less(term.arg(0), term.arg(1)));
      case GT, BV_UGT -> set(term, less(term.arg(1), term.arg(0)));
      case LE, BV_ULE -> set(term, ~less(term.arg(1), term.arg(0)));
      case ADD, UBV_TO_INT, ORDINAL, ELEMENT -> fold(term, Words::add);
      case SUB -> fold(term, Words::subtract);
      case MUL -> fold(term, Words::multiply);
      case DIV -> fold(term, Words::divide);
      case MOD -> fold(term, Words::reduce);
      case NEG -> negate(term, 0);
      case ABS -> negate(term, ZERO.less(words(term.arg(0))));
      case REAL_LT -> set(term, reals.whereOrdered(term.arg(0), term.arg(1), -1, count));
      case REAL_GE -> set(term, ~reals.whereOrdered(term.arg(0), term.arg(1), -1, count));
      case REAL_GT -> set(term, reals.whereOrdered(term.arg(0), term.arg(1), 1, count));
      case REAL_LE -> set(term, ~reals.whereOrdered(term.arg(0), term.arg(1), 1, count));
      case REAL_ADD -> reals.add(term, count);
      case REAL_SUB -> reals.subtract(term, count);
      case REAL_MUL -> reals.multiply(term, count);
      case REAL_DIV -> reals.divide(term, count);
      case REAL_NEG -> reals.negate(term, count);
      case REAL_ABS -> reals.abs(term, count);
      case TO_REAL -> reals.toReal(term, count);
      case TO_INT -> reals.toInt(term, count);
      case IS_INT -> reals.isInt(term, count);
      case BV_AND -> vectors.fold(term, VectorLanes::and);
      case BV_OR -> vectors.fold(term, VectorLanes::or);
      case BV_XOR -> vectors.fold(term, VectorLanes::xor);
      case BV_ADD -> vectors.fold(term, VectorLanes::add);
      case BV_SUB -> vectors.fold(term, VectorLanes::subtract);
      case BV_MUL -> vectors.fold(term, VectorLanes::multiply);
      case BV_NOT, BV_NAND -> vectors.foldInverted(term, VectorLanes::and);
      case BV_NOR -> vectors.foldInverted(term, VectorLanes::or);
      case BV_XNOR -> vectors.foldInverted(term, VectorLanes::xor);
      case BV_NEG -> vectors.map(term, (a, b, width) -> -a);
      case BV_UDIV -> vectors.map(term, Bits::quotient);
      case BV_UREM -> vectors.map(term, (a, b, width) -> Bits.remainder(a, b));
      case BV_SDIV -> vectors.map(term, Bits::signedQuotient);
      case BV_SREM -> vectors.map(term, Bits::signedRemainder);
      case BV_SMOD -> vectors.map(term, Bits::signedModulus);
      case BV_SHL -> vectors.map(term, Bits::shiftedLeft);
      case BV_LSHR -> vectors.map(term, Bits::shiftedRight);
      case BV_ASHR -> vectors.map(term, Bits::shiftedWithSign);
      case BV_ROL -> vectors.map(term, Bits::rotatedLeft);
      case BV_ROR -> vectors.map(term, Bits::rotatedRight);
      case ROTATE_LEFT -> vectors.rotate(term, Bits::rotatedLeft);
      case ROTATE_RIGHT -> vectors.rotate(term, Bits::rotatedRight);
      case CONCAT -> vectors.concatenate(term);
      case EXTRACT -> vectors.slice(term, term.indices().get(1).intValue());
      case ZERO_EXTEND, INT_TO_BV -> vectors.slice(term, 0);
      case SIGN_EXTEND -> vectors.map(term, (a, b, width) -> Bits.signed(a, width));
      case REPEAT -> vectors.repeat(term);
      case SBV_TO_INT -> vectors.signed(term);
      case BV_COMP -> vectors.map(term, (a, b, width) -> a == b ? 1 : 0);
      case BV_REDOR -> vectors.map(term, (a, b, width) -> a != 0 ? 1 : 0);
      case BV_REDAND -> vectors.map(term, (a, b, width) -> a == Bits.mask(width) ? 1 : 0);
      case BV_SLT -> vectors.test(term, Bits::isSignedLess);
      case BV_SGT -> vectors.test(term, (a, b, width) -> Bits.isSignedLess(b, a, width));
      case BV_SGE -> vectors.test(term, (a, b, width) -> !Bits.isSignedLess(a, b, width));
      case BV_SLE -> vectors.test(term, (a, b, width) -> !Bits.isSignedLess(b, a, width));
      case BV_UADDO -> vectors.test(term, Bits::sumOverflows);
      case BV_UMULO -> vectors.test(term, Bits::productOverflows);
      case BV_SADDO -> vectors.test(term, Bits::signedSumOverflows);
      case BV_SSUBO -> vectors.test(term, Bits::signedDifferenceOverflows);
      case BV_SMULO -> vectors.test(term, Bits::signedProductOverflows);
      case BV_SDIVO -> vectors.test(term, Bits::signedQuotientOverflows);
      case BV_NEGO -> vectors.test(term, (a, b, width) -> Bits.isLeast(a, width));
    };
  }

  private long set(Term term, long mask) {
    return values.set(term, mask);
  }

  private long load(Term term, Batch batch, int from, int count) {
    int symbol = formula.symbolOf(term);
    NumberColumn column = batch.values(symbol);
    return switch (term.sort().kind()) {
      case BOOL -> {
        long mask = 0;
        for (int lane = 0; lane < count; lane++) {
          mask |= column.longs()[from + lane] << lane;
        }
        yield set(term, mask);
      }
      case INT, ENUMERATION, DECLARED -> words(term).load(column, from, count);
      case BIT_VECTOR -> {
        for (int lane = 0; column.isWide() && lane < count; lane++) {
          values.set(term, lane, column.bigs()[from + lane]);
        }
        if (!column.isWide()) {
          System.arraycopy(column.longs(), from, words(term).low, 0, count);
        }
        yield 0;
      }
      case REAL -> reals.load(term, (StructColumn) batch.column(symbol), from, count);
      case ARRAY, FUNCTION -> 0;
    };
  }

  private long choose(Term ite, long condition, int count) {
    return switch (ite.sort().kind()) {
      case BOOL -> set(ite, (condition & truth(ite.arg(1))) | (~condition & truth(ite.arg(2))));
      case INT, BIT_VECTOR, ENUMERATION, DECLARED -> {
        words(ite).copy(words(ite.arg(2)));
        words(ite).blend(words(ite.arg(1)), condition);
        yield 0;
      }
      case REAL -> reals.choose(ite, condition, count);
      case ARRAY, FUNCTION -> 0;
    };
  }

  private long connect(Op op, List<Term> args) {
    long mask = op == Op.AND ? -1 : 0;
    for (Term arg : args) {
      mask = op == Op.AND ? mask & truth(arg) : op == Op.OR ? mask | truth(arg) : mask ^ truth(arg);
    }
    return mask;
  }

  private long less(Term left, Term right) {
    return words(left).less(words(right));
  }

  private long same(Term left, Term right, int count) {
    return switch (left.sort().kind()) {
      case BOOL -> ~(truth(left) ^ truth(right));
      case INT, BIT_VECTOR, ENUMERATION, DECLARED -> words(left).same(words(right));
      case REAL -> reals.whereOrdered(left, right, 0, count);
      case ARRAY, FUNCTION -> throw new IllegalArgumentException("Lanes cannot compare " + left);
    };
  }

  private long distinct(List<Term> members, int count) {
    long equal = 0;
    for (int i = 0; i < members.size(); i++) {
      for (int j = 0; j < i; j++) {
        equal |= same(members.get(i), members.get(j), count);
      }
    }
    return ~equal;
  }

  private long fold(Term term, ToLongBiFunction<Words, Words> step) {
    Words out = words(term);
    out.copy(words(term.arg(0)));
    long failed = 0;
    for (int i = 1; i < term.arity(); i++) {
      failed |= step.applyAsLong(out, words(term.arg(i)));
    }
    return failed;
  }

  /** The argument negated, but as it is in the lanes of {@code kept}. */
  private long negate(Term term, long kept) {
    Words out = words(term);
    out.copy(ZERO);
    long failed = out.subtract(words(term.arg(0)));
    out.blend(words(term.arg(0)), kept);
    return failed;
  }
}
