package org.megaspark.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/** A formula that was made from another, and what became of that one's scalar terms. */
public final class Rewritten {
  private final Formula formula;
  private final List<@Nullable Term> images;

  private Rewritten(Formula formula, List<@Nullable Term> images) {
    this.formula = formula;
    this.images = images;
  }

  public static Rewritten unchanged(Formula formula) {
    return new Rewritten(formula, new ArrayList<>(formula.terms()));
  }

  /**
   * The conjunction of some terms. An image that they lack is set equal to itself, so that rows
   * still vary the cells which it reads.
   *
   * @param images by the id of the old term; null for one that has none
   */
  static Rewritten of(
      List<Symbol> symbols, List<Term> conjuncts, List<@Nullable Term> images, Terms builder) {
    List<Term> all = new ArrayList<>(conjuncts);
    BitSet reached = new BitSet();
    all.forEach(conjunct -> reach(conjunct, reached));
    for (int id = images.size() - 1; id >= 0; id--) {
      Term image = images.get(id);
      if (image != null && !reached.get(image.id())) {
        all.add(builder.of(Op.EQ, image, image));
        reach(all.get(all.size() - 1), reached);
      }
    }
    Term root = all.size() == 1 ? all.get(0) : builder.of(Op.AND, all);
    reach(root, reached);
    Formula formula = Formula.of(symbols, root);
    int[] ids = reached.stream().toArray();
    List<@Nullable Term> kept = new ArrayList<>();
    for (Term image : images) {
      kept.add(image == null ? null : formula.terms().get(Arrays.binarySearch(ids, image.id())));
    }
    return new Rewritten(formula, kept);
  }

  public Formula formula() {
    return formula;
  }

  /** The term that has the value of an old scalar term, wherever that has one. */
  public Term image(Term old) {
    return Objects.requireNonNull(images.get(old.id()));
  }

  /** This and then a rewriting of its formula. */
  public Rewritten then(Rewritten next) {
    List<@Nullable Term> both = new ArrayList<>();
    for (Term image : images) {
      both.add(image == null ? null : next.images.get(image.id()));
    }
    return new Rewritten(next.formula, both);
  }

  private static void reach(Term root, BitSet reached) {
    for (Deque<Term> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Term term = open.pop();
      if (!reached.get(term.id())) {
        reached.set(term.id());
        open.addAll(term.args());
      }
    }
  }
}
