package org.megaspark.flat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.work.OutOfReach;

/**
 * Replaces each nested table by a flat one that has the keys of all its levels. Stores become
 * {@code ite}s, and each comparison is made cell by cell, as in the array property fragment of
 * Bradley, Manna and Sipma. Invariants: if the formula has a model, so has the flat one, with the
 * same values of all scalar terms; and a flat model with entries only where it is read is a model
 * of the formula, once its tables are {@linkplain Stacking stacked}.
 */
public final class Flattening {
  /** How many cells the reads and comparisons may pass in all: some seconds, and a gigabyte. */
  static final int MOST_CELLS = 2_000_000;

  static void checkSize(long cells) {
    if (cells > MOST_CELLS) {
      throw new OutOfReach(
          String.format(
              Locale.ROOT,
              "the reads and comparisons of the nested arrays pass over %,d cells, which is the limit",
              MOST_CELLS));
    }
  }

  /**
   * What comes of it.
   *
   * @param defaults the layers whose symbols follow the formula's; the symbols after those are
   *     helpers
   * @param compares whether it has made any comparison
   */
  public record Flat(Rewritten rewritten, List<Layer> defaults, boolean compares) {}

  private final Formula formula;
  private final Terms builder = new Terms();
  private final List<Term> terms;
  private final Nests nests;
  private final List<Symbol> helpers = new ArrayList<>();
  private final Map<Term, List<Route>> witnesses = new HashMap<>();
  private final NestLayers layers;
  private final NestCells cells;
  private final Map<Term, List<NestComparison>> comparisons = new LinkedHashMap<>();
  private final Map<Term, Term> expansions = new HashMap<>();
  private final Terms result = new Terms();
  private final Map<Term, Term> images = new HashMap<>();

  private Flattening(FormulaAnalysis analysis) {
    formula = analysis.formula();
    terms = formula.copiedTo(builder);
    nests = new Nests(formula, terms);
    Set<Term> asserted = Set.copyOf(formula.conjuncts());
    for (Term term : terms) {
      boolean isEqual = term.op() == Op.EQ && asserted.contains(formula.terms().get(term.id()));
      if (term.comparesArrays() && nests.has(term) && !isEqual) {
        witnesses.put(
            term,
            Stream.generate(() -> witness(term))
                .limit(term.arity() * (term.arity() - 1L) / 2)
                .toList());
      }
    }
    layers = new NestLayers(formula, nests, builder);
    cells = new NestCells(analysis, builder, layers::cell);
  }

  /** Nothing in the formula may divide by zero. It belongs on a thread with a deep stack. */
  public static Flat of(Formula formula) {
    return isNeeded(formula)
        ? new Flattening(new FormulaAnalysis(formula)).run()
        : new Flat(Rewritten.unchanged(formula), List.of(), /* compares= */ false);
  }

  private Flat run() {
    for (Term term : terms) {
      if (nests.has(term) && term.comparesArrays()) {
        comparisons.put(term, pairs(term));
      } else if (nests.has(term) && term.op() == Op.SELECT && !term.sort().isTable()) {
        expansions.put(term, cells.cell(term.arg(0), Route.of(term.key())));
      }
    }
    instantiate();
    List<Term> conjuncts = new ArrayList<>(List.of(terms.get(terms.size() - 1)));
    BitSet inKeys = inKeys();
    Set<Symbol> keys = Set.copyOf(helpers);
    comparisons.forEach(
        (term, pairs) -> {
          Term value = value(term, pairs);
          // The keys at which it compares may rest on it.
          Term standIn = inKeys.get(term.id()) ? helper(Sort.BOOL) : value;
          expansions.put(term, standIn);
          if (inKeys.get(term.id())) {
            conjuncts.add(builder.of(Op.EQ, standIn, value));
          }
          pairs.forEach(
              pair ->
                  pair.rest(key -> key.op() != Op.SYMBOL || !keys.contains(key.symbol()))
                      .ifPresent(conjuncts::add));
        });
    conjuncts.addAll(layers.restrictions());
    List<@Nullable Term> scalars = new ArrayList<>();
    terms.forEach(term -> scalars.add(term.sort().isTable() ? null : image(term)));
    List<Symbol> symbols = Stream.concat(layers.symbols().stream(), helpers.stream()).toList();
    return new Flat(
        Rewritten.of(symbols, conjuncts.stream().map(this::image).toList(), scalars, result),
        layers.defaults(),
        !comparisons.isEmpty());
  }

  private Route witness(Term comparison) {
    Route route = Route.HERE;
    for (Sort sort = comparison.arg(0).sort(); sort.isTable(); sort = sort.value()) {
      List<Term> key = sort.arguments().stream().map(this::helper).toList();
      nests.level(nests.of(comparison), sort).keys.add(key);
      route = route.then(Route.of(key));
    }
    checkSize(helpers.size());
    return route;
  }

  private Term helper(Sort sort) {
    helpers.add(new Symbol(helperName(helpers.size()), sort));
    return builder.symbol(helpers.get(helpers.size() - 1));
  }

  private List<NestComparison> pairs(Term term) {
    List<Route> own = witnesses.get(term);
    List<NestComparison> pairs = new ArrayList<>();
    for (int i = 0; i < term.arity(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(
            new NestComparison(
                term.arg(j),
                term.arg(i),
                own == null ? null : own.get(pairs.size()),
                cells,
                builder));
      }
    }
    return pairs;
  }

  /** Comparing reads more cells, which other comparisons must then allow for. */
  private void instantiate() {
    List<NestComparison> open = new ArrayList<>();
    for (NestComparison pair : comparisons.values().stream().flatMap(List::stream).toList()) {
      int nest = nests.of(pair.left);
      pair.include(Stream.ofNullable(pair.witness).toList());
      if (nests.hasDefaults(nest)) {
        pair.include(layers.allRoutes(nest, pair.left.sort(), cells));
      } else {
        open.add(pair);
      }
    }
    // Chains of equalities run either way through a script.
    for (boolean grew = true; grew; Collections.reverse(open)) {
      grew = false;
      for (NestComparison pair : open) {
        grew |= pair.include(cells.support(pair.left));
        grew |= pair.include(cells.support(pair.right));
      }
    }
  }

  private Term value(Term comparison, List<NestComparison> pairs) {
    List<Term> parts =
        pairs.stream()
            .map(NestComparison::equality)
            .map(equal -> comparison.op() == Op.EQ ? equal : builder.of(Op.NOT, equal))
            .toList();
    return parts.isEmpty()
        ? builder.bool(true)
        : parts.size() == 1 ? parts.get(0) : builder.of(Op.AND, parts);
  }

  /** The terms that are part of some key. */
  private BitSet inKeys() {
    BitSet within = new BitSet();
    for (int id = terms.size() - 1; id >= 0; id--) {
      (within.get(id) ? terms.get(id).args() : terms.get(id).key())
          .forEach(arg -> within.set(arg.id()));
    }
    return within;
  }

  private Term image(Term term) {
    Term image = images.get(term);
    if (image == null) {
      Term expansion = expansions.get(term);
      image = expansion != null ? image(expansion) : rebuilt(term);
      images.put(term, image);
    }
    return image;
  }

  private Term rebuilt(Term term) {
    List<Term> args = new ArrayList<>();
    for (Term arg : term.args()) {
      args.add(image(arg));
    }
    return term.op() == Op.SYMBOL || term.op() == Op.APPLY
        ? result.apply(layers.named(term.symbol()), args)
        : result.over(term, args);
  }

  /**
   * The name of a symbol that it adds, given its place among the helpers. No script can declare one
   * that starts with a bar.
   */
  public static String helperName(int number) {
    return "|helper" + number;
  }

  /** The same for a layer of defaults, given its position. */
  public static String defaultName(int position) {
    return "|default" + position;
  }

  /** Whether a formula has anything to flatten. */
  public static boolean isNeeded(Formula formula) {
    return formula.sorts().anyMatch(Sort::isNested);
  }
}
