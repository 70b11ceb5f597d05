package org.megaspark.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.recast.Lift;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/**
 * A {@link Lift} in SMT-LIB: there are values of the recast symbols that give the user's. A region
 * over those is then a term that holds of exactly its rows.
 */
final class SmtLibLift {
  private final Lift lift;
  private final List<Symbol> users;
  private final FreshNames fresh;
  private final List<Symbol> symbols;
  private final List<String> bound = new ArrayList<>();
  private final List<String> links = new ArrayList<>();

  SmtLibLift(Lift lift, List<Symbol> users, FreshNames fresh) {
    this.lift = lift;
    this.users = users;
    this.fresh = fresh;
    symbols = LiftedNames.of(lift, users, fresh);
    for (int position = 0; position < symbols.size(); position++) {
      Sort sort = symbols.get(position).sort();
      if (position >= users.size() || isChanged(position)) {
        // A function cannot be bound, but an array can.
        Symbol own =
            new Symbol(
                position < users.size() ? fresh.of("r", position) : symbols.get(position).name(),
                sort.isTable() ? Sort.array(sort.arguments(), sort.value()) : sort);
        symbols.set(position, own);
        bound.add("(" + own.name() + " " + own.sort() + ")");
      }
    }
    IntStream.range(0, users.size())
        .filter(this::isChanged)
        .forEach(symbol -> links.add(link(symbol)));
  }

  List<Symbol> symbols() {
    return symbols;
  }

  /** The lines of a term over the user's symbols, given those of one over the {@link #symbols}. */
  List<String> around(List<String> region) {
    if (bound.isEmpty()) {
      return region;
    }
    List<String> lines =
        new ArrayList<>(List.of("  (exists (" + String.join(" ", bound) + ") (and"));
    links.forEach(link -> lines.add("    " + link));
    region.forEach(line -> lines.add("  " + line));
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + "))");
    return lines;
  }

  private boolean isChanged(int symbol) {
    Sort sort = users.get(symbol).sort();
    return sort.isNested() || sort.scalars().contains(Sort.REAL) || lift.parts(symbol).size() > 1;
  }

  private String link(int symbol) {
    String cell = TermText.name(users.get(symbol).name());
    Sort sort = users.get(symbol).sort();
    if (!sort.isTable()) {
      OptionalInt divisor = lift.divisor(symbol);
      String numerator = symbols.get(symbol).name();
      return "(= "
          + cell
          + " "
          + (divisor.isEmpty()
              ? real(numerator)
              : "(/ (to_real "
                  + numerator
                  + ") (to_real "
                  + symbols.get(divisor.getAsInt()).name()
                  + "))")
          + ")";
    }
    List<List<Symbol>> keys = new ArrayList<>();
    for (Sort level = sort; level.isTable(); level = level.value()) {
      int before = keys.stream().mapToInt(List::size).sum();
      List<Sort> sorts = level.arguments();
      keys.add(
          IntStream.range(0, sorts.size())
              .mapToObj(i -> new Symbol(fresh.of("key", before + i), sorts.get(i)))
              .toList());
      cell =
          (level.kind() == Sort.Kind.FUNCTION ? "(" : "(select ")
              + cell
              + keys.get(keys.size() - 1).stream()
                  .map(key -> " " + key.name())
                  .collect(Collectors.joining())
              + ")";
    }
    return keys.stream()
            .flatMap(List::stream)
            .map(key -> "(" + key.name() + " " + key.sort() + ")")
            .collect(Collectors.joining(" ", "(forall (", ") "))
        + "(= "
        + cell
        + " "
        + stacked(symbol, keys)
        + "))";
  }

  /** Each layer over those before it, as {@link Layer} says. */
  private String stacked(int symbol, List<List<Symbol>> keys) {
    Sort sort = users.get(symbol).sort().innermost();
    String blank = TermText.qualified(sort, sort.zero());
    List<Integer> parts =
        lift.parts(symbol).stream()
            .sorted(Comparator.comparingInt(part -> -lift.layer(part).beyond()))
            .toList();
    String value = cell(parts.get(0), keys, sort, blank);
    for (int part : parts.subList(1, parts.size())) {
      value =
          "(let ((%1$s %3$s) (%2$s %4$s)) (ite (= %1$s %5$s) %2$s (ite (= %1$s %2$s) %5$s %1$s)))"
              .formatted(
                  fresh.of("cell", 0),
                  fresh.of("cell", 1),
                  cell(part, keys, sort, blank),
                  value,
                  blank);
    }
    return value;
  }

  private String cell(int part, List<List<Symbol>> levels, Sort sort, String blank) {
    List<Symbol> keys =
        IntStream.range(0, levels.size())
            .filter(level -> !lift.layer(part).isBeyond(level))
            .mapToObj(levels::get)
            .flatMap(List::stream)
            .toList();
    String name = symbols.get(part).name();
    String cell =
        keys.isEmpty()
            ? name
            : keys.stream()
                .map(key -> key.sort().isReal() ? "(to_int " + steps(key) + ")" : key.name())
                .collect(Collectors.joining(" ", "(select " + name + " ", ")"));
    cell = sort.isReal() ? real(cell) : cell;
    for (Symbol key : keys) {
      cell =
          key.sort().isReal()
              ? "(ite (is_int " + steps(key) + ") " + cell + " " + blank + ")"
              : cell;
    }
    return cell;
  }

  private String steps(Symbol key) {
    return "(* " + lift.scale().denominator() + ".0 " + key.name() + ")";
  }

  private String real(String numerator) {
    return "(/ (to_real " + numerator + ") " + lift.scale().denominator() + ".0)";
  }
}
