package org.megaspark.script;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.megaspark.scan.Fault;

/** Knows the names of the theories that are refused, to tell them from misspelt names. */
final class OtherTheories {
  private record Theory(String family, Pattern sorts, Pattern operators) {
    Theory(String family, String sorts, String operators) {
      this(family, Pattern.compile(sorts), Pattern.compile(operators));
    }
  }

  static final String HIGHER_ORDER = "functions as values";
  static final String RECORDS = "datatypes with fields";

  private static final String NONE = "(?!)";

  /** The names are those of the standard, Z3 and cvc5. */
  private static final List<Theory> THEORIES =
      List.of(
          new Theory(
              "irrational constants and functions",
              NONE,
              "real\\..+|(a|arc)?(sin|cos|tan|csc|sec|cot)h?|exp|sqrt|pi|euler|root-obj"),
          new Theory("powers", NONE, "\\^0?|\\*\\*|int\\.(pow2|log2)"),
          new Theory("divisions with a value at zero", NONE, "(div|mod|rem|/)(0|_total)"),
          new Theory(
              "bit-vector divisions with an open value at zero", NONE, "bv[us](div|rem|mod)0"),
          new Theory("bitwise operators on integers", NONE, "p?iand"),
          new Theory(
              "floating-point numbers",
              "FloatingPoint|Float\\d+|RoundingMode",
              "fp(\\..+)?|to_fp\\w*|to_ieee_bv|[+-](oo|zero)|NaN|RN[EA]|RT[PNZ]"
                  + "|roundNearestTiesTo(Even|Away)|roundToward(Positive|Negative|Zero)"),
          new Theory(
              "strings",
              "String|StringSequence|RegLan|RegEx|Unicode",
              "(str|re|char)\\..+|int\\.to\\.str|[Cc]har"),
          new Theory("sequences", "Seq", "seq\\..+"),
          new Theory(
              "sets and bags",
              "Set|FiniteSet|Bag|Relation",
              "(set|bag|rel|table)\\..+|union|intersection|setminus|complement|subset"
                  + "|set-has-size"),
          new Theory("finite fields", "FiniteField", "ff\\..+"),
          new Theory(
              RECORDS, "List|Tuple|UnitTuple|Nullable", "update-field|tuple(\\..+)?|nullable\\..+"),
          new Theory("heaps", NONE, "sep(\\..+)?|pto|wand"),
          new Theory(
              "orders and closures",
              NONE,
              "(partial|linear|tree|piecewise-linear)-order|transitive-closure"),
          new Theory("choice terms", NONE, "choice|witness"),
          new Theory(HIGHER_ORDER, "->|=>", "@"),
          new Theory("operators on whole arrays", NONE, "map|as-array|default|array-ext|eqrange"));

  private OtherTheories() {}

  /** The family of a refused sort, in the plural: "strings". */
  static Optional<String> ofSort(String name) {
    return find(name, Theory::sorts);
  }

  /** The family of a refused operator, in the plural. */
  static Optional<String> ofOperator(String name) {
    return find(name, Theory::operators);
  }

  static Fault refusal(int offset, String family, String culprit) {
    return Fault.unsupported(offset, family + " are not supported, found " + Fault.quote(culprit));
  }

  private static Optional<String> find(String name, Function<Theory, Pattern> names) {
    return THEORIES.stream()
        .filter(theory -> names.apply(theory).matcher(name).matches())
        .findFirst()
        .map(Theory::family);
  }
}
