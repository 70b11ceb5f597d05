package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;
import static org.megaspark.value.Signedness.UNSIGNED;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Connective;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * A formula's terms in Z3, each with the condition under which it is defined. To Z3 a division by
 * zero has some value; with these conditions asserted, no model rests on it.
 */
final class Translation {
  private final Z3 z3;
  private final FormulaAnalysis analysis;
  private final long[] declarations;
  private final long[] symbols;
  private final long[] terms;
  private final long[] defined;
  private final Reads reads;
  private final @Nullable Ackermann scalars;
  private final Map<Integer, List<long[]>> fewKeys = new HashMap<>();
  private final Vectors vectors;

  /** What becomes of arrays and functions. */
  enum Tables {
    /** They stay Z3's own. */
    NATIVE,
    /** They become scalars, by {@link Ackermann}. */
    SCALAR
  }

  Translation(Z3 z3, FormulaAnalysis analysis) {
    this(z3, analysis, Tables.NATIVE);
  }

  Translation(Z3 z3, FormulaAnalysis analysis, Tables tables) {
    scalars = tables == Tables.SCALAR ? new Ackermann(z3, analysis, this::of) : null;
    this.z3 = z3;
    this.analysis = analysis;
    vectors = new Vectors(z3);
    Formula formula = analysis.formula();
    declarations = formula.symbols().stream().mapToLong(symbol -> declare(symbol.sort())).toArray();
    symbols = new long[declarations.length];
    for (int symbol = 0; symbol < symbols.length; symbol++) {
      if (formula.symbols().get(symbol).sort().kind() != Sort.Kind.FUNCTION) {
        symbols[symbol] = apply(symbol, new long[0]);
      }
    }
    terms = new long[formula.terms().size()];
    defined = new long[terms.length];
    reads = new Reads(z3, analysis, this::of, Reads.MOST_CASES);
    long always = z3.truth(true);
    for (Term term : formula.terms()) {

      terms[term.id()] =
          term.comparesArrays()
                  && (scalars != null || !fewKeys(analysis.arrays().of(term.arg(0))).isEmpty())
              ? cellByCell(term)
              : translate(term, of(term.args()), this::variable);
      defined[term.id()] = analysis.isPartial(term) ? definedness(term) : always;
    }
  }

  long of(Term term) {
    return terms[term.id()];
  }

  long[] of(List<Term> list) {
    return list.stream().mapToLong(this::of).toArray();
  }

  long defined(Term term) {
    return defined[term.id()];
  }

  long defined(List<Term> list) {
    return z3.and(list.stream().filter(analysis::isPartial).mapToLong(this::defined).toArray());
  }

  long declaration(int symbol) {
    return declarations[symbol];
  }

  /** A declared constant or array. */
  long symbol(int symbol) {
    return symbols[symbol];
  }

  /** A cell of a declared array or function. */
  long cell(int symbol, long[] key) {
    if (scalars != null) {
      return scalars.cell(symbol, key);
    }
    return symbols[symbol] == 0 ? apply(symbol, key) : z3.select(symbols[symbol], key);
  }

  /** A cell of an array term. */
  long select(Term array, long[] key) {
    return scalars == null ? z3.select(of(array), key) : scalars.select(array, key);
  }

  /** What must be asserted besides, once every key of the formula has been read at. */
  List<Long> close() {
    return scalars == null ? List.of() : scalars.close();
  }

  /**
   * All keys of a class that compares constant arrays, if its formula may name them all; else none.
   * Z3's own equality of such arrays gives models that are none.
   */
  List<long[]> fewKeys(ArrayClasses.Family family) {
    if (family.defaults().isEmpty()) {
      return List.of();
    }
    return fewKeys.computeIfAbsent(
        family.number(),
        number -> {
          long witnesses =
              analysis.arrays().comparisons().stream()
                  .filter(pair -> analysis.arrays().of(pair.left()).number() == number)
                  .count();
          return !family.isCoveredBy(family.indices().size() + (int) witnesses)
              ? List.of()
              : IntStream.iterate(0, code -> !family.isCoveredBy(code), code -> code + 1)
                  .mapToObj(code -> key(code, family.sort()))
                  .toList();
        });
  }

  /** Whether two arrays are equal. */
  long same(Term left, Term right) {
    List<long[]> keys = fewKeys(analysis.arrays().of(left));
    if (keys.isEmpty()) {
      return scalars == null ? z3.equal(of(left), of(right)) : scalars.same(left, right);
    }
    return z3.and(
        keys.stream().mapToLong(key -> z3.equal(select(left, key), select(right, key))).toArray());
  }

  private long cellByCell(Term comparison) {
    List<Long> pairs = new ArrayList<>();
    for (int i = 0; i < comparison.arity(); i++) {
      for (int j = 0; j < i; j++) {
        long same = same(comparison.arg(j), comparison.arg(i));
        pairs.add(comparison.op() == Op.EQ ? same : z3.not(same));
      }
    }
    return z3.and(pairs);
  }

  private long[] key(int code, Sort table) {
    long rest = code;
    long[] key = new long[table.arguments().size()];
    for (int i = 0; i < key.length; i++) {
      Sort sort = table.arguments().get(i);
      key[i] = z3.value(sort, BigInteger.valueOf(rest % (long) sort.size()));
      rest /= (long) sort.size();
    }
    return key;
  }

  private long apply(int symbol, long[] args) {
    return z3.keep(Native.mkApp(z3.context(), declarations[symbol], args.length, args));
  }

  private long declare(Sort sort) {
    boolean function = sort.kind() == Sort.Kind.FUNCTION;
    long[] arguments = function ? z3.sorts(sort.arguments()) : new long[0];
    long value = z3.sort(function ? sort.value() : sort);
    return z3.keep(Native.mkFreshFuncDecl(z3.context(), "s", arguments.length, arguments, value));
  }

  /**
   * A term of any formula, given its arguments.
   *
   * @param variables translates a SYMBOL, an APPLY or a SELECT
   */
  long translate(Term term, long[] args, ToLongFunction<Term> variables) {
    long context = z3.context();
    int width = term.arity() == 0 ? 0 : term.arg(0).sort().width();
    return z3.keep(
        switch (term.op()) {
          case TRUE, FALSE -> z3.truth(term.op() == Op.TRUE);
          case NUMERAL -> z3.value(term.sort(), term.numeral());
          case SYMBOL, APPLY, SELECT -> variables.applyAsLong(term);
          case NOT -> z3.not(args[0]);
          case AND -> z3.and(args);
          case OR -> z3.or(args);
          case XOR -> args.length == 1 ? args[0] : z3.not(z3.equal(args[0], args[1]));
          case IMPLIES -> z3.or(z3.not(args[0]), args[1]);
          case ITE -> z3.ite(args[0], args[1], args[2]);
          case EQ -> z3.equal(args[0], args[1]);
          case DISTINCT ->
              args.length < 2 ? z3.truth(true) : Native.mkDistinct(context, args.length, args);
          case LE, REAL_LE -> z3.atMost(args[0], args[1]);
          case GE, REAL_GE -> z3.atLeast(args[0], args[1]);
          case LT, REAL_LT -> Native.mkLt(context, args[0], args[1]);
          case GT, REAL_GT -> Native.mkGt(context, args[0], args[1]);
          case ADD, REAL_ADD -> z3.sum(args);
          case SUB, REAL_SUB -> Native.mkSub(context, args.length, args);
          case MUL, REAL_MUL -> z3.product(args);
          case NEG, REAL_NEG -> Native.mkUnaryMinus(context, args[0]);
          case ABS, REAL_ABS ->
              z3.ite(
                  z3.atLeast(args[0], z3.value(term.sort(), ZERO)),
                  args[0],
                  z3.keep(Native.mkUnaryMinus(context, args[0])));
          case DIV, REAL_DIV -> Native.mkDiv(context, args[0], args[1]);
          case MOD -> Native.mkMod(context, args[0], args[1]);
          case FRACTION -> z3.value(Sort.REAL, term.ratio().key());
          case TO_REAL -> Native.mkInt2real(context, args[0]);
          case TO_INT -> Native.mkReal2int(context, args[0]);
          case IS_INT -> Native.mkIsInt(context, args[0]);
          case ORDINAL, ELEMENT -> args[0];
          case BV_NOT -> Native.mkBvnot(context, args[0]);
          case BV_NEG -> Native.mkBvneg(context, args[0]);
          case BV_AND -> vectors.fold(Native::mkBvand, args);
          case BV_OR -> vectors.fold(Native::mkBvor, args);
          case BV_XOR -> vectors.fold(Native::mkBvxor, args);
          case BV_ADD -> vectors.fold(Native::mkBvadd, args);
          case BV_MUL -> vectors.fold(Native::mkBvmul, args);
          case BV_NAND -> vectors.fold(Native::mkBvnand, args);
          case BV_NOR -> vectors.fold(Native::mkBvnor, args);
          case BV_XNOR -> vectors.fold(Native::mkBvxnor, args);
          case BV_SUB -> vectors.fold(Native::mkBvsub, args);
          case BV_UDIV -> vectors.fold(Native::mkBvudiv, args);
          case BV_UREM -> vectors.fold(Native::mkBvurem, args);
          case BV_SDIV -> vectors.fold(Native::mkBvsdiv, args);
          case BV_SREM -> vectors.fold(Native::mkBvsrem, args);
          case BV_SMOD -> vectors.fold(Native::mkBvsmod, args);
          case BV_SHL -> vectors.fold(Native::mkBvshl, args);
          case BV_LSHR -> vectors.fold(Native::mkBvlshr, args);
          case BV_ASHR -> vectors.fold(Native::mkBvashr, args);
          case BV_ULE -> vectors.fold(Native::mkBvule, args);
          case BV_UGE -> vectors.fold(Native::mkBvuge, args);
          case BV_UGT -> vectors.fold(Native::mkBvugt, args);
          case BV_SLE -> vectors.fold(Native::mkBvsle, args);
          case BV_SLT -> vectors.fold(Native::mkBvslt, args);
          case BV_SGE -> vectors.fold(Native::mkBvsge, args);
          case BV_SGT -> vectors.fold(Native::mkBvsgt, args);
          case BV_ULT, BV_USUBO -> vectors.fold(Native::mkBvult, args);
          case BV_ROL, BV_ROR -> vectors.rotated(args[0], args[1], width, term.op() == Op.BV_ROL);
          case CONCAT -> vectors.fold(Native::mkConcat, args);
          case EXTRACT ->
              vectors.extract(
                  args[0], term.indices().get(0).intValue(), term.indices().get(1).intValue());
          case ZERO_EXTEND, SIGN_EXTEND ->
              vectors.resized(
                  args[0],
                  width,
                  term.sort().width(),
                  term.op() == Op.SIGN_EXTEND ? SIGNED : UNSIGNED);
          case REPEAT -> Native.mkRepeat(context, term.sort().width() / width, args[0]);
          case ROTATE_LEFT -> Native.mkRotateLeft(context, turn(term), args[0]);
          case ROTATE_RIGHT -> Native.mkRotateRight(context, turn(term), args[0]);
          case BV_COMP -> vectors.asBit(z3.equal(args[0], args[1]));
          case BV_REDOR -> Native.mkBvredor(context, args[0]);
          case BV_REDAND -> Native.mkBvredand(context, args[0]);
          case BV_UADDO -> vectors.overflows(Native::mkBvadd, args, width, UNSIGNED);
          case BV_SADDO -> vectors.overflows(Native::mkBvadd, args, width, SIGNED);
          case BV_SSUBO -> vectors.overflows(Native::mkBvsub, args, width, SIGNED);
          case BV_UMULO -> vectors.productOverflows(args, width, UNSIGNED);
          case BV_SMULO -> vectors.productOverflows(args, width, SIGNED);
          case BV_NEGO -> vectors.isLeast(args[0], width);
          case BV_SDIVO ->
              z3.and(
                  vectors.isLeast(args[0], width),
                  z3.equal(args[1], vectors.constant(ONE.negate(), width)));
          case UBV_TO_INT, SBV_TO_INT ->
              Native.mkBv2int(context, args[0], term.op() == Op.SBV_TO_INT);
          case INT_TO_BV -> Native.mkInt2bv(context, term.sort().width(), args[0]);
          case STORE ->
              z3.store(
                  args[0], Arrays.copyOfRange(args, 1, args.length - 1), args[args.length - 1]);
          case CONST_ARRAY -> z3.constantArray(term.sort(), args[0]);
        });
  }

  private static int turn(Term rotation) {
    return rotation.indices().get(0).mod(BigInteger.valueOf(rotation.sort().width())).intValue();
  }

  private long variable(Term term) {
    if (term.op() == Op.SELECT) {
      return scalars == null ? reads.of(term) : scalars.select(term.arg(0), of(term.key()));
    }
    int symbol = analysis.formula().symbolOf(term);
    return term.op() == Op.APPLY ? cell(symbol, of(term.args())) : symbols[symbol];
  }

  private long definedness(Term term) {
    long all = defined(term.args());
    return switch (Connective.of(term)) {
      case ATOM ->
          switch (term.op().meaning().definedness()) {
            case STRICT -> all;
            case NONZERO_DIVISOR ->
                z3.and(all, z3.not(z3.equal(of(term.arg(1)), z3.value(term.sort(), ZERO))));
            case LAZY ->
                throw new IllegalArgumentException("Only a connective can be lazy: " + term);
          };
      case ITE ->
          z3.and(
              defined(term.arg(0)),
              z3.ite(of(term.arg(0)), defined(term.arg(1)), defined(term.arg(2))));
      case AND, OR ->
          z3.or(
              all,
              z3.or(term.args().stream().mapToLong(arg -> is(arg, term.op() == Op.OR)).toArray()));
      case IMPLIES -> z3.or(all, is(term.arg(0), false), is(term.arg(1), true));
      case TRUE, FALSE, NOT, XOR, IFF, DISTINCT -> all;
    };
  }

  private long is(Term term, boolean value) {
    return z3.and(defined(term), value ? of(term) : z3.not(of(term)));
  }
}
