package org.megaspark.expand;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.megaspark.expand.Binders.Quantifier;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Turns a {@code forall} into the {@code and} of its instances, and an {@code exists} into their
 * {@code or}. The instances that its {@link Guards} decide are left out, and the rest must be few.
 * The outermost quantifier goes first, one variable at a time, so a bound may be another variable.
 */
public final class QuantifierExpansion {
  private final Dag dag;
  private final Binders binders;
  private final InstanceFolding folding;
  private final Map<Term, Term> folded = new HashMap<>();
  private final Map<Term, Term> expanded = new HashMap<>();

  /** Since the outermost quantifier began. */
  private long instances;

  private int outermostOffset;
  private long steps;

  public QuantifierExpansion(Dag dag) {
    this.dag = dag;
    binders = dag.binders();
    folding = new InstanceFolding(dag);
  }

  /**
   * The assertion with no quantifier; the same term if it has none.
   *
   * @throws Fault if a variable has no constant range, or too many values
   */
  public Term of(Term assertion) throws Fault {
    return within(assertion, 0);
  }

  /** The depth is the number of variables around the term that have been given a value. */
  private Term within(Term root, int depth) throws Fault {
    return BottomUp.rewrite(
        root,
        binders::isQuantified,
        binders::isQuantifier,
        expanded,
        (term, args) ->
            binders.isQuantifier(term) ? expand(term, depth) : folding.over(term, args));
  }

  private Term expand(Term term, int depth) throws Fault {
    Quantifier quantifier = binders.quantifier(term);
    if (depth == 0) {
      instances = 0;
      outermostOffset = quantifier.offset();
      dag.moveTo(outermostOffset);
    }
    // An inner one was folded with the outermost.
    Term body =
        depth == 0
            ? BottomUp.rewrite(
                Binders.bodyOf(term), part -> part.arity() > 0, folded, folding::over)
            : Binders.bodyOf(term);
    return expand(quantifier, Binders.variablesOf(term), body, depth + 1);
  }

  private Term expand(Quantifier quantifier, List<Term> variables, Term body, int depth)
      throws Fault {
    Limit.QUANTIFIER_DEPTH.check(depth, quantifier.offset());
    count(variables.size());
    List<Term> used =
        new ArrayList<>(variables.stream().filter(binders.freeIn(body)::contains).toList());
    if (used.isEmpty()) {
      return within(body, depth);
    }
    VariableRanges ranges = Guards.of(dag, body, !quantifier.isUniversal(), this::count);
    if (ranges.isEmpty()) {
      return dag.bool(quantifier.isUniversal());
    }
    Term variable = narrowest(quantifier, used, ranges);
    used.remove(variable);
    List<Term> parts = new ArrayList<>();
    for (BigInteger value : ranges.of(variable).members()) {
      Map<Term, Term> copies = new HashMap<>();
      copies.put(variable, dag.constant(variable.sort(), value));
      Term instance =
          BottomUp.rewrite(
              body, part -> binders.freeIn(part).contains(variable), copies, folding::over);
      count(copies.size());
      parts.add(
          used.isEmpty() ? within(instance, depth) : expand(quantifier, used, instance, depth + 1));
    }
    return folding.junction(quantifier.isUniversal() ? Op.AND : Op.OR, parts);
  }

  /** The variable with the fewest values, which are counted as instances. */
  private Term narrowest(Quantifier quantifier, List<Term> variables, VariableRanges ranges)
      throws Fault {
    Term best = variables.get(0);
    BigInteger fewest = null;
    for (Term variable : variables) {
      BigInteger size = ranges.of(variable).size();
      if (size != null && (fewest == null || size.compareTo(fewest) < 0)) {
        best = variable;
        fewest = size;
      }
    }
    if (fewest == null) {
      throw unbounded(quantifier, best, ranges.of(best));
    } else if (Numbers.saturated(fewest) > Limit.INSTANCES.most() - instances) {
      throw tooMany(quantifier, best, fewest);
    }
    instances += fewest.longValue();
    return best;
  }

  private void count(int more) {
    steps += more;
    Limit.EXPANSION_STEPS.check(steps, outermostOffset);
  }

  private static Fault unbounded(Quantifier quantifier, Term variable, IntegerSet values) {
    String name = Dag.shown(variable);
    String start = "the quantifier '%s' is not supported here: ".formatted(quantifier.word());
    if (!variable.sort().isInt()) {
      return Fault.unsupported(
          quantifier.offset(),
          start
              + "%s has the sort %s; only Bools, enumerations, bit-vectors and guarded Ints can be expanded"
                  .formatted(Fault.quote(name), Fault.quote(variable.sort().toString())));
    }
    String lacks =
        !values.openAbove() ? "lower bound" : values.openBelow() ? "bounds" : "upper bound";
    return Fault.unsupported(
        quantifier.offset(),
        start
            + "%s has no constant %s; %s"
                .formatted(Fault.quote(name), lacks, advice(quantifier, variable)));
  }

  private Fault tooMany(Quantifier quantifier, Term variable, BigInteger values) {
    String name = Fault.quote(Dag.shown(variable));
    String cause =
        instances > 0
            ? "with the quantifiers and variables around " + name + "; narrow their ranges"
            : "as %s has %s values; %s"
                .formatted(
                    name,
                    values.bitLength() < Long.SIZE
                        ? String.format(Locale.ROOT, "%,d", values)
                        : "at least 2^" + (values.bitLength() - 1),
                    advice(quantifier, variable));
    return Fault.unsupported(
        quantifier.offset(),
        String.format(
            Locale.ROOT,
            "the quantifier '%s' passes the limit of %,d instances, %s",
            quantifier.word(),
            Limit.INSTANCES.most(),
            cause));
  }

  private static String advice(Quantifier quantifier, Term variable) {
    Sort sort = variable.sort();
    String guard = sort.isBitVector() ? "(bvult i (_ bv10 " + sort.width() + "))" : "(<= 0 i 9)";
    return "guard it with constants, as in (%s %s ...)"
        .formatted(quantifier.isUniversal() ? "=>" : "and", guard);
  }
}
