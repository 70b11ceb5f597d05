package org.megaspark.implicant;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Walks a formula from the root and gathers the literals that keep it true. After {@link #keep} a
 * Bool term stays defined and keeps its seed value; after {@link #form} a scalar term stays defined
 * and equals the form. Of a disjunction's true members one is kept, at random, as in the paper.
 */
final class Literals {
  private final FormulaAnalysis analysis;
  private final Valuation valuation;
  private final SplittableRandom random;
  private final Constraints constraints;
  private final Unknowns unknowns;
  private final Grounding grounding;
  private final VectorLiterals vectors;
  private final BitSet kept = new BitSet();
  private final Map<Term, Linear> leaves = new HashMap<>();

  Literals(FormulaAnalysis analysis, Valuation valuation, Seed seed, SplittableRandom random) {
    this.analysis = analysis;
    this.valuation = valuation;
    this.random = random;
    constraints = new Constraints(seed);
    unknowns = constraints.unknowns();
    grounding = new Grounding(analysis, valuation, seed, constraints, this);
    vectors = new VectorLiterals(analysis, valuation, constraints, this);
  }

  Implicant implicant() {
    keep(analysis.formula().root());
    return constraints.with(grounding.finish());
  }

  void keep(Term term) {
    if (kept.get(term.id())) {
      return;
    }
    kept.set(term.id());
    boolean value = valuation.is(term, true);
    switch (term.op()) {
      case TRUE, FALSE, NOT, XOR -> term.args().forEach(this::keep);
      case AND, OR -> {
        if (value == (term.op() == Op.AND)) {
          term.args().forEach(this::keep);
        } else {
          keepOne(term.args().stream().filter(arg -> valuation.is(arg, value)).toList());
        }
      }
      case IMPLIES -> {
        if (value) {
          keepOne(
              IntStream.range(0, 2)
                  .filter(i -> valuation.is(term.arg(i), i == 1))
                  .mapToObj(term::arg)
                  .toList());
        } else {
          term.args().forEach(this::keep);
        }
      }
      case ITE -> keep(branch(term));
      case SYMBOL, SELECT, APPLY -> constraints.zero(unknowns.pinned(form(term)));
      case EQ, DISTINCT -> keepComparison(term);
      case LE, LT, GE, GT ->
          constraints.atMostZero(FormulaAnalysis.bound(term.op(), expanded(term), value));
      default -> vectors.number(term);
    }
  }

  Linear form(Term term) {
    if (term.sort().isBitVector()) {
      return vectors.form(term);
    } else if (term.sort().isIntLike() && term.op() != Op.SYMBOL) {
      return expanded(term);
    } else if (term.isVariable()) {
      return variable(term);
    }
    keep(term);
    return Linear.constant(valuation.number(term));
  }

  /** The form of a symbol, or of a read of a table. */
  Linear variable(Term term) {
    return term.op() == Op.SYMBOL ? Linear.of(analysis.formula().symbolOf(term)) : leaf(term);
  }

  /** Keeps the condition of an {@code ite}, and returns the branch that it takes. */
  Term branch(Term ite) {
    keep(ite.arg(0));
    return ite.arg(valuation.is(ite.arg(0), true) ? 1 : 2);
  }

  <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A member that is kept already costs no further literal. */
  private void keepOne(List<Term> choices) {
    if (choices.stream().noneMatch(choice -> kept.get(choice.id()))) {
      keep(anyOf(choices));
    }
  }

  private void keepComparison(Term term) {
    switch (term.arg(0).sort().kind()) {
      case BOOL -> term.args().forEach(this::keep);
      case INT, ENUMERATION, DECLARED -> {
        if (term.arity() == 2) {
          constraints.keepSign(expanded(term));
        } else {
          keepDistinct(term);
        }
      }
      case BIT_VECTOR -> {
        if (term.arity() == 2) {
          vectors.keepComparison(term.arg(0), term.arg(1));
        } else {
          keepDistinct(term);
        }
      }
      case ARRAY, FUNCTION -> grounding.keepComparison(term);
      case REAL -> throw new IllegalArgumentException("Reals are widened on a grid: " + term);
    }
  }

  /**
   * Sorted by their seed values, neighbours decide a {@code distinct}: k literals, not k squared.
   */
  private void keepDistinct(Term term) {
    List<Linear> sorted =
        term.args().stream()
            .sorted(Comparator.comparing(valuation::number))
            .map(this::form)
            .toList();
    List<Linear> gaps =
        IntStream.range(1, sorted.size())
            .mapToObj(i -> sorted.get(i).minus(sorted.get(i - 1)))
            .toList();
    if (valuation.is(term, true)) {
      gaps.forEach(constraints::keepSign);
    } else {
      constraints.zero(
          anyOf(gaps.stream().filter(gap -> unknowns.value(gap).signum() == 0).toList()));
    }
  }

  private Linear expanded(Term term) {
    FormulaAnalysis.Expansion expansion = analysis.expand(term);
    for (Term leaf : expansion.partialLeaves()) {
      leaf(leaf);
    }
    return expansion.form().substitute(analysis::isLeaf, unknown -> leaf(analysis.leaf(unknown)));
  }

  private Linear leaf(Term term) {
    Linear known = leaves.get(term);
    if (known == null) {
      known =
          switch (term.op()) {
            case ITE -> form(branch(term));
            case ABS -> magnitude(form(term.arg(0)));
            case MUL -> product(term);
            case DIV, MOD -> division(term);
            case SELECT, APPLY -> grounding.read(term);
            default -> vectors.number(term);
          };
      leaves.put(term, known);
    }
    return known;
  }

  private Linear magnitude(Linear form) {
    int sign = unknowns.value(form).signum();
    Linear magnitude = sign > 0 || (sign == 0 && random.nextBoolean()) ? form : form.negate();
    constraints.atMostZero(magnitude.negate());
    return magnitude;
  }

  private Linear product(Term term) {
    BigInteger scale = ONE;
    List<Linear> factors = new ArrayList<>();
    for (Term arg : term.args()) {
      Linear factor = form(arg);
      if (factor.isConstant()) {
        scale = scale.multiply(factor.offset());
      } else {
        factors.add(factor);
      }
    }
    if (factors.size() <= 1) {
      return factors.isEmpty() ? Linear.constant(scale) : factors.get(0).times(scale);
    }
    return Linear.of(unknowns.intern(new Unknown.Product(factors))).times(scale);
  }

  /** A division is linear once its divisor or its quotient is pinned. */
  private Linear division(Term term) {
    Linear dividend = form(term.arg(0));
    Linear divisor = form(term.arg(1));
    BigInteger by = valuation.number(term.arg(1));
    Linear quotient;
    Linear remainder;
    if (dividend.isConstant() || (!divisor.isConstant() && random.nextBoolean())) {
      quotient = Linear.constant(Numbers.euclideanDiv(valuation.number(term.arg(0)), by));
      remainder = dividend.plus(quotient.offset().negate(), divisor);
    } else {
      constraints.identical(divisor, Linear.constant(by));
      Constraints.Division division = constraints.divide(dividend, by);
      quotient = division.quotient();
      remainder = division.remainder();
    }
    constraints.atMostZero(remainder.negate());
    constraints.atMostZero(remainder.plus(BigInteger.valueOf(-by.signum()), divisor).plus(ONE));
    return term.op() == Op.DIV ? quotient : remainder;
  }
}
