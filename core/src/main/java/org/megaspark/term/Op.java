package org.megaspark.term;

import static java.math.BigInteger.ONE;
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
import java.util.List;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The operator table. A row has the names that scripts use, the standard one first; the arity; how
 * many indices follow the name in {@code (_ name i j)}; the sort rule; and the exact meaning.
 *
 * <p>Reading, printing and evaluating need nothing else. A new row fails the build until it has a
 * lane form, a Z3 form and a rule for implicants.
 */
@SuppressWarnings("ImmutableEnumChecker") // the columns are records and functions with no state
public enum Op {
  // Terms that a script does not write by an operator's name. A numeral's index is its value.
  NUMERAL("", exactly(0), 1, STATED, strict(args -> Value.of(args.term().numeral()))),
  SYMBOL("", exactly(0), 0, STATED, strict(Arguments::symbol)),
  APPLY(
      "",
      atLeast(1),
      0,
      STATED,
      strict(args -> args.symbol().table().at(args.key(0, args.size())))),
  CONST_ARRAY("", exactly(1), 0, STATED, strict(args -> Table.constant(args.value(0)))),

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

  // Arrays, with one or more indices.
  SELECT(
      "select",
      atLeast(2),
      0,
      READ,
      strict(args -> args.value(0).table().at(args.key(1, args.size())))),
  STORE("store", atLeast(3), 0, WRITE, strict(Op::stored));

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

  /** Whether its terms have no value where their second argument is 0. */
  public boolean divides() {
    return meaning.definedness() == Meaning.Definedness.NONZERO_DIVISOR;
  }

  private static Value stored(Arguments args) {
    int last = args.size() - 1;
    return args.value(0).table().with(args.key(1, last), args.value(last));
  }
}
