package org.megaspark.term;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.megaspark.term.Arity.atLeast;
import static org.megaspark.term.Arity.chain;
import static org.megaspark.term.Arity.exactly;
import static org.megaspark.term.Arity.left;
import static org.megaspark.term.Arity.right;
import static org.megaspark.term.Meaning.constant;
import static org.megaspark.term.Meaning.division;
import static org.megaspark.term.Meaning.fold;
import static org.megaspark.term.Meaning.order;
import static org.megaspark.term.Meaning.strict;
import static org.megaspark.term.Meaning.unary;
import static org.megaspark.term.SortRule.ARITHMETIC;
import static org.megaspark.term.SortRule.CHOICE;
import static org.megaspark.term.SortRule.EQUALITY;
import static org.megaspark.term.SortRule.LOGIC;
import static org.megaspark.term.SortRule.ORDER;
import static org.megaspark.term.SortRule.READ;
import static org.megaspark.term.SortRule.STATED;
import static org.megaspark.term.SortRule.WRITE;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The operator table. A row has the names that scripts use, the standard one first; the arity; how
 * many indices follow the name in {@code (_ name i j)}; the sort rule; and the exact meaning.
 *
 * <p>Reading, printing and evaluating need nothing else. A new row fails the build until it has a
 * lane form and a Z3 form.
 */
@SuppressWarnings("ImmutableEnumChecker") // the columns are records and functions with no state
public enum Op {
  // Terms that a script does not write by an operator's name. A numeral's index is its value;
  // it is an Int, a bit-vector or an element. A fraction has its numerator and denominator.
  NUMERAL("", exactly(0), 1, STATED, strict(args -> Value.of(args.term().numeral()))),
  FRACTION("", exactly(0), 2, STATED, RealTheory.CONSTANT),
  SYMBOL("", exactly(0), 0, STATED, strict(Arguments::symbol)),
  APPLY(
      "",
      atLeast(1),
      0,
      STATED,
      strict(args -> args.symbol().table().at(args.key(0, args.size())))),
  CONST_ARRAY("", exactly(1), 0, STATED, strict(args -> Table.constant(args.value(0)))),

  // An element's number, and the element of a number. Only a region's formula has these.
  ORDINAL("", exactly(1), 0, STATED, unary(number -> number, number -> number)),
  ELEMENT("", exactly(1), 0, STATED, unary(number -> number, number -> number)),

  // Core.
  TRUE("true", exactly(0), 0, LOGIC, constant(true)),
  FALSE("false", exactly(0), 0, LOGIC, constant(false)),
  NOT("not", exactly(1), 0, LOGIC, unary(ONE::subtract, bit -> 1 - bit)),
  AND("and &&", atLeast(1), 0, LOGIC, CoreTheory.AND),
  OR("or", atLeast(1), 0, LOGIC, CoreTheory.OR),
  XOR("xor", right(1), 0, LOGIC, fold(BigInteger::xor, (first, second) -> first ^ second)),
  IMPLIES("=> implies", right(2), 0, LOGIC, CoreTheory.IMPLIES),
  ITE("ite if if_then_else", exactly(3), 0, CHOICE, CoreTheory.ITE),
  EQ("= equals", chain(), 0, EQUALITY, CoreTheory.EQUAL),
  DISTINCT("distinct", atLeast(1), 0, EQUALITY, CoreTheory.DISTINCT),

  // Ints. Of two rows with one name, a script means the first whose arity fits.
  LE("<=", chain(), 0, ORDER, order(-1, 0)),
  LT("<", chain(), 0, ORDER, order(-1, -1)),
  GE(">=", chain(), 0, ORDER, order(0, 1)),
  GT(">", chain(), 0, ORDER, order(1, 1)),
  ADD("+", atLeast(1), 0, ARITHMETIC, fold(BigInteger::add, Int64::add)),
  NEG("- ~", exactly(1), 0, ARITHMETIC, unary(BigInteger::negate, value -> -value)),
  SUB("-", left(2), 0, ARITHMETIC, fold(BigInteger::subtract, Int64::subtract)),
  MUL("*", atLeast(1), 0, ARITHMETIC, fold(BigInteger::multiply, Int64::multiply)),
  ABS("abs", exactly(1), 0, ARITHMETIC, unary(BigInteger::abs, Math::abs)),
  DIV("div", left(2), 0, ARITHMETIC, division(Numbers::euclideanDiv, Int64::euclideanDiv)),
  MOD("mod", exactly(2), 0, ARITHMETIC, division(Numbers::euclideanMod, Int64::euclideanMod)),

  // Reals. A script means these rows, and not those for Ints, if an argument is a Real.
  REAL_LE("<=", chain(), 0, SortRule.REAL_TEST, RealTheory.order(-1, 0)),
  REAL_LT("<", chain(), 0, SortRule.REAL_TEST, RealTheory.order(-1, -1)),
  REAL_GE(">=", chain(), 0, SortRule.REAL_TEST, RealTheory.order(0, 1)),
  REAL_GT(">", chain(), 0, SortRule.REAL_TEST, RealTheory.order(1, 1)),
  REAL_ADD("+", atLeast(1), 0, SortRule.REALS, RealTheory.ADD),
  REAL_NEG("- ~", exactly(1), 0, SortRule.REALS, RealTheory.NEG),
  REAL_SUB("-", left(2), 0, SortRule.REALS, RealTheory.SUB),
  REAL_MUL("*", atLeast(1), 0, SortRule.REALS, RealTheory.MUL),
  REAL_ABS("abs", exactly(1), 0, SortRule.REALS, RealTheory.ABS),
  REAL_DIV("/", left(2), 0, SortRule.REALS, RealTheory.DIV),
  TO_REAL("to_real", exactly(1), 0, SortRule.TO_REAL, RealTheory.TO_REAL),
  TO_INT("to_int", exactly(1), 0, SortRule.TO_INT, RealTheory.TO_INT),
  IS_INT("is_int", exactly(1), 0, SortRule.REAL_TEST, RealTheory.IS_INT),

  // Bit-vectors.
  BV_NOT("bvnot", exactly(1), 0, BitVectorSorts.SAME, BitVectorTheory.NOT),
  BV_NEG("bvneg", exactly(1), 0, BitVectorSorts.SAME, BitVectorTheory.NEG),
  BV_AND("bvand", atLeast(1), 0, BitVectorSorts.SAME, BitVectorTheory.AND),
  BV_OR("bvor", atLeast(1), 0, BitVectorSorts.SAME, BitVectorTheory.OR),
  BV_XOR("bvxor", atLeast(1), 0, BitVectorSorts.SAME, BitVectorTheory.XOR),
  BV_ADD("bvadd", atLeast(1), 0, BitVectorSorts.SAME, BitVectorTheory.ADD),
  BV_MUL("bvmul", atLeast(1), 0, BitVectorSorts.SAME, BitVectorTheory.MUL),
  BV_NAND("bvnand", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.NAND),
  BV_NOR("bvnor", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.NOR),
  BV_XNOR("bvxnor", left(2), 0, BitVectorSorts.SAME, BitVectorTheory.XNOR),
  BV_SUB("bvsub", left(2), 0, BitVectorSorts.SAME, BitVectorTheory.SUB),
  BV_UDIV("bvudiv bvudiv_i bvudiv_total", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.UDIV),
  BV_UREM("bvurem bvurem_i bvurem_total", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.UREM),
  BV_SDIV("bvsdiv bvsdiv_i", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.SDIV),
  BV_SREM("bvsrem bvsrem_i", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.SREM),
  BV_SMOD("bvsmod bvsmod_i", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.SMOD),
  BV_SHL("bvshl", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.SHL),
  BV_LSHR("bvlshr", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.LSHR),
  BV_ASHR("bvashr", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.ASHR),
  BV_ROL("ext_rotate_left bvrol", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.ROL),
  BV_ROR("ext_rotate_right bvror", exactly(2), 0, BitVectorSorts.SAME, BitVectorTheory.ROR),
  CONCAT("concat", atLeast(1), 0, BitVectorSorts.JOINED, BitVectorTheory.CONCAT),
  EXTRACT("extract", exactly(1), 2, BitVectorSorts.SLICED, BitVectorTheory.EXTRACT),
  ZERO_EXTEND("zero_extend", exactly(1), 1, BitVectorSorts.EXTENDED, BitVectorTheory.KEEP),
  SIGN_EXTEND("sign_extend", exactly(1), 1, BitVectorSorts.EXTENDED, BitVectorTheory.KEEP_SIGNED),
  REPEAT("repeat", exactly(1), 1, BitVectorSorts.REPEATED, BitVectorTheory.REPEAT),
  ROTATE_LEFT("rotate_left", exactly(1), 1, BitVectorSorts.ROTATED, BitVectorTheory.ROTATE_LEFT),
  ROTATE_RIGHT("rotate_right", exactly(1), 1, BitVectorSorts.ROTATED, BitVectorTheory.ROTATE_RIGHT),
  BV_COMP("bvcomp", exactly(2), 0, BitVectorSorts.TO_BIT, BitVectorTheory.COMP),
  BV_REDOR("bvredor", exactly(1), 0, BitVectorSorts.TO_BIT, BitVectorTheory.REDOR),
  BV_REDAND("bvredand", exactly(1), 0, BitVectorSorts.TO_BIT, BitVectorTheory.REDAND),
  BV_ULE("bvule", exactly(2), 0, BitVectorSorts.TEST, order(-1, 0)),
  BV_ULT("bvult", exactly(2), 0, BitVectorSorts.TEST, order(-1, -1)),
  BV_UGE("bvuge", exactly(2), 0, BitVectorSorts.TEST, order(0, 1)),
  BV_UGT("bvugt", exactly(2), 0, BitVectorSorts.TEST, order(1, 1)),
  BV_SLE("bvsle", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SLE),
  BV_SLT("bvslt", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SLT),
  BV_SGE("bvsge", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SGE),
  BV_SGT("bvsgt", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SGT),
  BV_UADDO("bvuaddo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.UADDO),
  BV_USUBO("bvusubo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.USUBO),
  BV_UMULO("bvumulo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.UMULO),
  BV_SADDO("bvsaddo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SADDO),
  BV_SSUBO("bvssubo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SSUBO),
  BV_SMULO("bvsmulo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SMULO),
  BV_SDIVO("bvsdivo", exactly(2), 0, BitVectorSorts.TEST, BitVectorTheory.SDIVO),
  BV_NEGO("bvnego", exactly(1), 0, BitVectorSorts.TEST, BitVectorTheory.NEGO),
  UBV_TO_INT(
      "ubv_to_int bv2nat bv2int", exactly(1), 0, BitVectorSorts.TO_INT, BitVectorTheory.KEEP),
  SBV_TO_INT("sbv_to_int", exactly(1), 0, BitVectorSorts.TO_INT, BitVectorTheory.KEEP_SIGNED),
  INT_TO_BV(
      "int_to_bv int2bv nat2bv", exactly(1), 1, BitVectorSorts.FROM_INT, BitVectorTheory.KEEP),

  // Arrays, with one or more indices.
  SELECT(
      "select",
      atLeast(2),
      0,
      READ,
      strict(args -> args.value(0).table().at(args.key(1, args.size())))),
  STORE("store", atLeast(3), 0, WRITE, strict(Op::stored));

  private static final Map<Op, Op> ORDERS =
      new EnumMap<>(
          Map.of(
              BV_ULE, LE, BV_ULT, LT, BV_UGE, GE, BV_UGT, GT, BV_SLE, LE, BV_SLT, LT, BV_SGE, GE,
              BV_SGT, GT));

  private final List<String> names;
  private final Arity arity;
  private final int indices;
  private final SortRule sortRule;
  private final Meaning meaning;

  Op(String names, Arity arity, int indices, SortRule sortRule, Meaning meaning) {
    this.names = names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
    this.arity = arity;
    this.indices = indices;
    this.sortRule = sortRule;
    this.meaning = meaning;
  }

  public List<String> names() {
    return names;
  }

  public Arity arity() {
    return arity;
  }

  public int indices() {
    return indices;
  }

  public SortRule sortRule() {
    return sortRule;
  }

  public Meaning meaning() {
    return meaning;
  }

  public boolean isInequality() {
    return this == LE || this == LT || this == GE || this == GT;
  }

  /** Whether it compares two bit-vectors by size. */
  public boolean ordersVectors() {
    return ORDERS.containsKey(this);
  }

  /** Whether it compares two bit-vectors in two's complement. */
  public boolean ordersSigned() {
    return this == BV_SLE || this == BV_SLT || this == BV_SGE || this == BV_SGT;
  }

  /** For one that {@link #ordersVectors}, the inequality that says the same of their numbers. */
  public Op onNumbers() {
    return requireNonNull(ORDERS.get(this));
  }

  /** Whether its terms have no value where their second argument is 0. */
  public boolean divides() {
    return meaning.definedness() == Meaning.Definedness.NONZERO_DIVISOR;
  }

  private static Value stored(Arguments args) {
    int last = args.size() - 1;
    return args.value(0).table().with(args.key(1, last), args.value(last));
  }
}
