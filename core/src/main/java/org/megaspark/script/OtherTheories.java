package org.megaspark.script;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Knows the names of the theories that are refused, to tell them from misspelt names. */
final class OtherTheories {
  private record Theory(String family, Pattern sorts, Pattern operators) {
    Theory(String family, String sorts, String operators) {
      this(family, Pattern.compile(sorts), Pattern.compile(operators));
    }
  }

  private static final String NONE = "(?!)";

  private static final List<Theory> THEORIES =
      List.of(
          new Theory("reals", "Real", "/|to_real|to_int|is_int|real\\..+|(a?(sin|cos|tan)h?)|exp"),
          new Theory("powers", NONE, "\\^|\\*\\*|int\\.pow2"),
          new Theory(
              "bit-vectors",
              "BitVec",
              "bv\\d+|bv[a-z]{2,}|bv2\\w+|\\w+2bv|[us]bv_to_int|int_to_bv|concat|extract|repeat"
                  + "|(zero|sign)_extend|rotate_(left|right)"),
          new Theory(
              "floating-point numbers",
              "FloatingPoint|Float\\d+|RoundingMode",
              "fp(\\..+)?|to_fp\\w*"),
          new Theory("strings", "String|RegLan|RegEx|Unicode", "(str|re|char)\\..+|int\\.to\\.str"),
          new Theory("sequences", "Seq", "seq\\..+"),
          new Theory("sets and bags", "Set|Bag|Relation", "(set|bag|rel)\\..+"),
          new Theory("finite fields", "FiniteField", "ff\\..+"),
          new Theory("datatypes", "List|Tuple", "is|update-field|tuple(\\..+)?"),
          new Theory("operators on whole arrays", NONE, "map|as-array|default|array-ext|eqrange"));

  private OtherTheories() {}

  /** The family of a refused sort, in the plural: "reals". */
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
