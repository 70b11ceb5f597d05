package org.megaspark.clause;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.work.Allowance;

/**
 * The clauses of a formula, simplified by their {@link Backbone}, with one solution. The formula's
 * symbols are the first variables.
 */
public final class ClauseProblem {
  /** Finding what the compared symbols determine may take one part in so many of the work. */
  private static final int PROVING_SHARE = 3;

  private final Cnf cnf;
  private final int symbols;
  private final BitSet compared = new BitSet();
  private final boolean[] solution;
  private final BitSet fixed;
  private @Nullable Gates gates;

  /** {@code model} must satisfy the formula that {@link Tseitin} has made the clauses of. */
  public ClauseProblem(Cnf cnf, IntPredicate compares, Model model) {
    symbols = model.size();
    IntStream.range(0, symbols).filter(compares).forEach(compared::set);
    solution = new boolean[cnf.variables()];
    IntStream.range(0, symbols)
        .forEach(symbol -> solution[symbol] = model.scalar(symbol).signum() != 0);
    if (symbols < cnf.variables()) {
      complete(cnf);
    }
    Backbone backbone = Backbone.of(cnf, solution);
    this.cnf = backbone.simplified();
    fixed = backbone.fixed();
  }

  /** Gives the connectives their values. */
  private void complete(Cnf clauses) {
    Ints values = new Ints();
    IntStream.range(0, symbols)
        .forEach(symbol -> values.add(Cnf.literal(symbol, solution[symbol])));
    Cdcl solver = new Cdcl(clauses);
    if (solver.solve(values, all(), Long.MAX_VALUE / 2) != Cdcl.Result.FOUND) {
      throw new IllegalStateException("a formula's model breaks its clauses");
    }
    IntStream.of(all()).forEach(variable -> solution[variable] = solver.value(variable));
  }

  /** Empty unless the formula is {@link Tseitin#isClausal}. */
  public static Optional<ClauseProblem> of(Formula formula, IntPredicate compares, Model model) {
    return Tseitin.isClausal(formula)
        ? Optional.of(new ClauseProblem(Tseitin.of(formula, compares), compares, model))
        : Optional.empty();
  }

  public Cnf cnf() {
    return cnf;
  }

  public int symbols() {
    return symbols;
  }

  /** The symbols on which rows differ, ascending. */
  public int[] compared() {
    return compared.stream().toArray();
  }

  /** A copy, to change. */
  public boolean[] solution() {
    return solution.clone();
  }

  /** They are looked for within the present attempt, and kept. */
  public Gates gates(Allowance allowance) {
    if (gates == null) {
      gates = GateFinder.find(cnf, compared, allowance.left() / PROVING_SHARE, allowance);
    }
    return gates;
  }

  /** A rung that decides the inputs first and no fixed variable, as far as those are known. */
  public RandomSolving solving() {
    Gates known = gates;
    IntPredicate leads = known == null ? compared::get : variable -> !known.gates().get(variable);
    int[] free = IntStream.of(all()).filter(variable -> !fixed.get(variable)).toArray();
    int[] inputs = IntStream.of(free).filter(leads).toArray();
    int[] order =
        IntStream.concat(Arrays.stream(inputs), IntStream.of(free).filter(leads.negate()))
            .toArray();
    BitSet start = new BitSet();
    IntStream.of(all()).filter(variable -> solution[variable]).forEach(start::set);
    return new RandomSolving(
        cnf, IntStream.range(0, symbols).toArray(), order, inputs.length, start, new int[0], 0);
  }

  private int[] all() {
    return IntStream.range(0, solution.length).toArray();
  }
}
