package org.megaspark.flat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * The flat symbols that stand for those of {@link Nests}, and the keys that tell tables with
 * defaults apart. A table keeps its name and its position, for the {@link Layer} that has all its
 * keys. Until the end its terms go by other names, which no script can write, so that none is taken
 * for a read that has yet to be expanded.
 */
final class NestLayers {
  private final Formula formula;
  private final Nests nests;
  private final Terms builder;
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Layer> defaults = new ArrayList<>();
  private final Map<Integer, SortedMap<Integer, Symbol>> byTable = new HashMap<>();
  private final Map<Symbol, Symbol> names = new HashMap<>();
  private final Set<Term> restrictions = new LinkedHashSet<>();

  /** The levels must have all their keys. */
  NestLayers(Formula formula, Nests nests, Terms builder) {
    this.formula = formula;
    this.nests = nests;
    this.builder = builder;
    symbols.addAll(formula.symbols());
    for (int table = 0; table < formula.symbols().size(); table++) {
      Symbol whole = formula.symbols().get(table);
      if (nests.hasSymbol(table)) {
        symbols.set(table, add(new Layer(table, 0), whole.name()));
        int open = 0;
        Sort sort = whole.sort();
        for (int level = 0; sort.isTable(); level++, sort = sort.value()) {
          open |= hasBeyond(nests.ofSymbol(table), sort) ? 1 << level : 0;
        }
        for (int beyond = open; beyond != 0; beyond = (beyond - 1) & open) {
          defaults.add(new Layer(table, beyond));
          symbols.add(add(new Layer(table, beyond), Flattening.defaultName(symbols.size())));
        }
      }
    }
  }

  /** The formula's, and then those of the {@link #defaults}. */
  List<Symbol> symbols() {
    return symbols;
  }

  List<Layer> defaults() {
    return defaults;
  }

  /** The symbol under its final name. */
  Symbol named(Symbol symbol) {
    return names.getOrDefault(symbol, symbol);
  }

  /** Each default that has been read is blank, or what a constant array holds. */
  Set<Term> restrictions() {
    return restrictions;
  }

  Term cell(int table, Route route) {
    Term value = null;
    for (Map.Entry<Integer, Symbol> entry : Objects.requireNonNull(byTable.get(table)).entrySet()) {
      Layer layer = new Layer(table, entry.getKey());
      List<List<Term>> keys =
          IntStream.range(0, route.length())
              .filter(level -> !layer.isBeyond(level))
              .mapToObj(route.keys()::get)
              .toList();
      if (!keys.contains(Route.BEYOND)) {
        Term cell = read(entry.getValue(), new Route(keys).terms());
        value = value == null ? cell : Layer.over(cell, value, builder);
      }
    }
    Objects.requireNonNull(value);
    if (route.keys().get(route.length() - 1).isEmpty()) {
      restrict(table, value);
    }
    return value;
  }

  /**
   * Every route of a sort through the keys of its levels, and past them where a default can count.
   */
  List<Route> allRoutes(int nest, Sort sort, NestCells size) {
    if (!sort.isTable()) {
      return List.of(Route.HERE);
    }
    Nests.Level level = nests.level(nest, sort);
    List<List<Term>> keys = new ArrayList<>(level.keys);
    if (hasBeyond(nest, sort)) {
      keys.add(Route.BEYOND);
    } else if (level.hasDefaults()) {
      keys = allKeys(sort.arguments());
    }
    List<Route> inner = allRoutes(nest, sort.value(), size);
    size.step((long) keys.size() * inner.size());
    return keys.stream().flatMap(key -> inner.stream().map(Route.of(key)::then)).toList();
  }

  /** Keys so few that terms could name them all are listed instead. */
  private boolean hasBeyond(int nest, Sort sort) {
    Nests.Level level = nests.level(nest, sort);
    return level.hasDefaults() && !sort.isCoveredBy(level.keys.size());
  }

  private List<List<Term>> allKeys(List<Sort> sorts) {
    if (sorts.isEmpty()) {
      return List.of(List.of());
    }
    List<List<Term>> rests = allKeys(sorts.subList(1, sorts.size()));
    return LongStream.range(0, (long) sorts.get(0).size())
        .mapToObj(value -> builder.constant(sorts.get(0), BigInteger.valueOf(value)))
        .flatMap(
            first ->
                rests.stream().map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()))
        .toList();
  }

  private Symbol add(Layer layer, String name) {
    Sort sort = layer.sortIn(formula.symbols().get(layer.symbol()).sort());
    Symbol interim = new Symbol("||" + names.size(), sort);
    names.put(interim, new Symbol(name, sort));
    byTable
        .computeIfAbsent(layer.symbol(), table -> new TreeMap<>(Comparator.reverseOrder()))
        .put(layer.beyond(), interim);
    return named(interim);
  }

  private Term read(Symbol layer, List<Term> key) {
    return layer.sort().kind() == Sort.Kind.ARRAY
        ? builder.of(
            Op.SELECT, Stream.concat(Stream.of(builder.symbol(layer)), key.stream()).toList())
        : builder.apply(layer, key);
  }

  private void restrict(int table, Term fallback) {
    Sort innermost = formula.symbols().get(table).sort();
    while (innermost.isNested()) {
      innermost = innermost.value();
    }
    restrictions.add(
        builder.of(
            Op.OR,
            Stream.concat(
                    Stream.of(builder.constant(fallback.sort(), BigInteger.ZERO)),
                    nests.level(nests.ofSymbol(table), innermost).constants.stream())
                .map(allowed -> builder.of(Op.EQ, fallback, allowed))
                .toList()));
  }
}
