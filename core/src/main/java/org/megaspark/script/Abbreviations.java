package org.megaspark.script;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.SortRule;
import org.megaspark.term.Term;
import org.megaspark.value.Ratio;

/** Names that have no row in the operator table, since they stand for terms over those that do. */
final class Abbreviations {
  private static final Map<String, Op> COUNTING =
      Map.of("at-most", Op.LE, "at-least", Op.GE, "pble", Op.LE, "pbge", Op.GE, "pbeq", Op.EQ);

  static final Set<String> INDEXED =
      Stream.of(Set.of("divisible"), COUNTING.keySet(), BitVectorSpellings.INDEXED)
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  /** A power is written out, and 2 to this one already passes an Int's usual bits. */
  private static final int MOST_EXPONENT = 64;

  private final Dag dag;
  private final BitVectorSpellings vectors;

  Abbreviations(Dag dag) {
    this.dag = dag;
    vectors = new BitVectorSpellings(dag);
  }

  /** The term, or null if the call is no abbreviation. */
  @Nullable Term expand(Call call) throws Fault {
    return switch (call.name()) {
      case "and", "&&" -> call.arity() == 0 ? dag.bool(true) : null;
      case "or" -> call.arity() == 0 ? dag.bool(false) : null;
      case "iff" -> dag.nested(Op.EQ, List.of(), call.checked(Arity.chain(), SortRule.LOGIC, dag));
      case "rem" -> {
        // Z3's remainder takes the sign of the divisor.
        Term mod = dag.of(Op.MOD, call.checked(Arity.exactly(2), SortRule.ARITHMETIC, dag));
        Term positive = dag.of(Op.GE, mod.arg(1), dag.numeral(ZERO));
        yield dag.of(Op.ITE, positive, mod, dag.of(Op.NEG, mod));
      }
      case "^" -> power(call);
      default -> vectors.expand(call);
    };
  }

  /** Expands one of the {@link #INDEXED} names. */
  Term expand(Call call, List<BigInteger> indices) throws Fault {
    if (BitVectorSpellings.INDEXED.contains(call.name())) {
      return vectors.expand(call, indices);
    }
    boolean weighted = call.name().startsWith("pb");
    call.requireIndices(weighted ? call.arity() + 1 : 1, indices);
    Term first = dag.numeral(indices.get(0));
    Op comparison = COUNTING.get(call.name());
    if (comparison == null) {
      return divisible(call, first);
    }
    List<Term> counts = new ArrayList<>();
    for (Term condition : call.checked(Arity.atLeast(1), SortRule.LOGIC, dag)) {
      counts.add(dag.counting(condition, weighted ? indices.get(counts.size() + 1) : ONE));
    }
    return dag.of(comparison, dag.of(Op.ADD, counts), first);
  }

  /** Z3's {@code x ** 2}, as a product. Z3 leaves 0 to the power of 0 open, so 0 is no exponent. */
  private Term power(Call call) throws Fault {
    call.requireArity(2);
    Term base = call.args().get(0);
    Term exponent = dag.coerced(call.args().get(1), Sort.REAL);
    Ratio times =
        exponent.op() == Op.FRACTION
            ? Ratio.of(exponent.indices().get(0), exponent.indices().get(1))
            : Ratio.NOUGHT;
    if (!times.isWhole()
        || times.signum() <= 0
        || times.numerator().compareTo(BigInteger.valueOf(MOST_EXPONENT)) > 0
        || !(base.sort().isInt() || base.sort().isReal())) {
      throw Fault.unsupported(
          call.offset(),
          "powers are not supported, except of a number to a whole constant from 1 to "
              + MOST_EXPONENT);
    }
    int factors = times.numerator().intValueExact();
    Op product = base.sort().isReal() ? Op.REAL_MUL : Op.MUL;
    return factors == 1 ? base : dag.of(product, Collections.nCopies(factors, base));
  }

  private Term divisible(Call call, Term divisor) throws Fault {
    if (divisor.numeral().signum() <= 0) {
      throw Fault.invalid(call.offset(), "'divisible' takes a positive numeral");
    }
    Term dividend = call.checked(Arity.exactly(1), SortRule.ARITHMETIC, dag).get(0);
    return dag.of(Op.EQ, dag.of(Op.MOD, dividend, divisor), dag.numeral(ZERO));
  }
}
