package org.megaspark.ask;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.flat.Rewritten;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.recast.Recast;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Wish;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;
import org.megaspark.work.OutOfReach;
import org.megaspark.z3.Engine;

/**
 * Finds a minimal set of assertions that have no solution together. Each is put under a switch that
 * Z3 may assume. Runs of them are left out, shorter after a model and longer after a refutation,
 * whose core drops more. Invariant: those that are needed and those that are open clash.
 */
public final class Clash {
  /** As many as fit some lines of a message. */
  private static final int MOST_NAMED = 200;

  private final Formula formula;
  private final Effort effort;
  private final List<Integer> needed = new ArrayList<>();
  private final List<Integer> open;
  private boolean isMinimal = true;

  private Clash(Formula formula, Effort effort) {
    this.formula = formula;
    this.effort = effort;
    open = new ArrayList<>(IntStream.range(0, formula.assertions().size()).boxed().toList());
  }

  /** The message of a formula that is known to have no solution. */
  public static String of(Formula formula, Effort effort, SplittableRandom random) {
    Clash clash = new Clash(formula, effort);
    if (clash.open.size() > 1) {
      try {
        clash.shrink(random);
      } catch (OutOfReach tooLarge) {
        clash.isMinimal = false;
      }
    }
    return clash.text();
  }

  private void shrink(SplittableRandom random) {
    Formula guarded = switched();
    Rewritten flat = Recast.flat(guarded);
    Formula switched = flat.formula();
    FormulaAnalysis analysis = new FormulaAnalysis(switched);
    Ranges ranges = new Ranges(analysis);
    Domain domain =
        Domain.unprojected(analysis, Widths.uniform(switched.symbols().size(), Long.SIZE));
    List<Wish> switches =
        guarded.assertions().stream().map(each -> Wish.is(flat.image(each.arg(0)), true)).toList();
    try (Portfolio portfolio =
        new Portfolio(
            "z3 for the clash",
            Engine.suiting(domain, ranges),
            new Seeds(domain),
            ranges,
            effort,
            random)) {
      // The first question leaves none out, for the sake of its core.
      for (int run = 0; !open.isEmpty() && !effort.isOver(); ) {
        run = Math.min(run, open.size());
        List<Wish> assumed =
            Stream.concat(needed.stream(), open.stream().skip(run)).map(switches::get).toList();
        Answer answer = portfolio.insist(assumed, Portfolio.FOREVER);
        if (answer instanceof Answer.Refuted refuted && !refuted.ofRationals()) {
          Set<Wish> core = new HashSet<>(refuted.core());
          open.removeIf(assertion -> !core.contains(switches.get(assertion)));
          run = Math.max(1, 2 * run);
        } else if (run == 1) {
          needed.add(open.remove(0));
          isMinimal &= answer instanceof Answer.Found;
        } else {
          run = Math.max(1, run / 2);
        }
      }
    }
    isMinimal &= open.isEmpty();
  }

  /** No script can write the name of a switch, which starts with a bar. */
  private Formula switched() {
    Terms builder = new Terms();
    List<Term> copies = formula.copiedTo(builder);
    List<Symbol> symbols = new ArrayList<>(formula.symbols());
    List<Term> guarded = new ArrayList<>();
    for (Term assertion : formula.assertions()) {
      Symbol own = new Symbol("|" + guarded.size(), Sort.BOOL);
      symbols.add(own);
      guarded.add(builder.of(Op.IMPLIES, builder.symbol(own), copies.get(assertion.id())));
    }
    return Formula.of(symbols, builder.of(Op.AND, guarded));
  }

  private String text() {
    List<Integer> all = Stream.concat(needed.stream(), open.stream()).sorted().toList();
    String names =
        all.stream().limit(MOST_NAMED).map(formula::label).collect(Collectors.joining(", "))
            + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    if (all.size() == 1) {
      return "this assertion has no solution by itself: " + names;
    } else if (isMinimal) {
      return "these assertions clash, and each is needed for that: " + names;
    }
    String cause = effort.isOver() ? "the time limit ended" : "the solver gave up";
    return all.size() == formula.assertions().size()
        ? cause + " the search for a minimal set of assertions that clash"
        : "these assertions clash, and " + cause + " the search for fewer: " + names;
  }
}
