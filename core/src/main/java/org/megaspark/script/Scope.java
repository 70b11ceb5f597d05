package org.megaspark.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Spelling;
import org.megaspark.scan.Warnings;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * What names stand for. A local binding hides a name of the script's, which hides a constructor and
 * then a built-in operator wherever the number of arguments fits. A <em>fallback</em> hides
 * nothing, and clashes with nothing: it is what a name means that would otherwise be unknown.
 */
final class Scope {
  /** What a name of the script's stands for. */
  sealed interface Meaning {}

  record Declared(Symbol symbol) implements Meaning {}

  /** A {@code define-fun} or a named term. */
  record Defined(List<Term> placeholders, Term body) implements Meaning {}

  /** A declaration that can stand, with a warning, as long as nothing uses it. */
  record RefusedDeclaration(String reason) implements Meaning {}

  /** A definition with something unsupported inside, which is reported if it is used. */
  record RefusedDefinition(Fault fault) implements Meaning {}

  private record Global(Meaning meaning, int offset) {}

  private record Local(String name, Term term, @Nullable Local hidden) {}

  private final Dag dag;
  private final Operators operators;
  private final Constructors constructors;
  private final int lastResetOfAssertions;
  private final Map<String, Global> globals = new LinkedHashMap<>();
  private final Map<String, Global> fallbacks = new HashMap<>();

  /** The symbols whose names were given another meaning after a reset, and where. */
  private final Map<Symbol, Integer> replaced = new HashMap<>();

  private final Map<String, Local> locals = new HashMap<>();
  private final Deque<Local> bound = new ArrayDeque<>();

  Scope(Dag dag, Operators operators, Constructors constructors, int lastResetOfAssertions) {
    this.dag = dag;
    this.operators = operators;
    this.constructors = constructors;
    this.lastResetOfAssertions = lastResetOfAssertions;
  }

  void add(String name, Meaning meaning, int offset) throws Fault {
    Global earlier = globals.remove(name);
    if (earlier != null
        && (earlier.offset() > lastResetOfAssertions || offset < lastResetOfAssertions)) {
      if (earlier.meaning() instanceof Declared first
          && meaning instanceof Declared second
          && !first.equals(second)) {
        throw Fault.unsupported(
            offset, Fault.quote(name) + " has two sorts; overloaded names are not supported");
      }
      throw Fault.invalid(offset, Fault.quote(name) + " is already declared or defined");
    }
    if (earlier != null && earlier.meaning() instanceof Declared old) {
      replaced.put(old.symbol(), offset);
    }
    if (meaning instanceof Declared declared) {
      replaced.remove(declared.symbol());
    }
    globals.put(name, new Global(meaning, offset));
    Limit.NAMES.check(globals.size(), offset);
  }

  /** Of two for one name the later in the text counts, and of two from one place the first. */
  void addFallback(String name, Meaning meaning, int offset) {
    fallbacks.merge(
        name, new Global(meaning, offset), (old, next) -> old.offset() < offset ? next : old);
    Limit.NAMES.check(fallbacks.size(), offset);
  }

  /** A definition can outlive a symbol that it uses, and a row has no column for that symbol. */
  void refuseReplacedSymbols(Term root) throws Fault {
    if (replaced.isEmpty()) {
      return;
    }
    for (Symbol symbol : Dag.symbolsBelow(root)) {
      Integer offset = replaced.get(symbol);
      if (offset != null) {
        throw Fault.invalid(
            offset,
            Fault.quote(symbol.name())
                + " gets a new meaning here, but an assertion also uses the one from before"
                + " 'reset-assertions'; rename one of them");
      }
    }
  }

  /** The supported declarations in order. Each of the others gets a warning. */
  List<Symbol> symbols(Warnings warnings) {
    List<Symbol> symbols = new ArrayList<>();
    for (Global global : globals.values()) {
      if (global.meaning() instanceof Declared declared) {
        symbols.add(declared.symbol());
      } else if (global.meaning() instanceof RefusedDeclaration refused) {
        warnings.add("unused", global.offset(), "left out, as it is unused: " + refused.reason());
      }
    }
    return symbols;
  }

  void bind(String name, Term term) {
    Local local = new Local(name, term, locals.get(name));
    locals.put(name, local);
    bound.push(local);
  }

  boolean isBound(String name) {
    return locals.containsKey(name);
  }

  int bindings() {
    return bound.size();
  }

  /** Undoes the latest bindings until that many are left. */
  void unbindTo(int count) {
    while (bound.size() > count) {
      Local local = bound.pop();
      locals.compute(local.name(), (name, latest) -> local.hidden());
    }
  }

  Term apply(Call call) throws Fault {
    Local local = locals.get(call.name());
    if (local != null && call.arity() == 0) {
      return local.term();
    }
    Global global = globals.get(call.name());
    if (global == null || !fits(global.meaning(), call.arity())) {
      Term constructed = constructors.apply(call);
      Term builtIn = constructed == null ? operators.apply(call) : constructed;
      if (builtIn != null) {
        return builtIn;
      }
    }
    if (local != null || (global == null && constructors.names().contains(call.name()))) {
      call.requireArity(0);
    }
    Global found = global == null ? fallbacks.get(call.name()) : global;
    if (found == null) {
      throw unknown(call.name(), call.offset());
    }
    return apply(found.meaning(), call);
  }

  private static boolean fits(Meaning meaning, int arity) {
    if (meaning instanceof Declared declared) {
      return arity == parameters(declared.symbol()).size();
    }
    return !(meaning instanceof Defined defined) || arity == defined.placeholders().size();
  }

  private Term apply(Meaning meaning, Call call) throws Fault {
    if (meaning instanceof Declared declared) {
      return dag.apply(declared.symbol(), call.checked(parameters(declared.symbol()), dag));
    }
    if (meaning instanceof Defined defined) {
      List<Term> args = call.checked(Terms.sortsOf(defined.placeholders()), dag);
      return dag.expand(defined.body(), defined.placeholders(), args);
    }
    if (meaning instanceof RefusedDeclaration refused) {
      throw Fault.unsupported(call.offset(), refused.reason());
    }
    throw ((RefusedDefinition) meaning).fault();
  }

  private static List<Sort> parameters(Symbol symbol) {
    return symbol.sort().kind() == Sort.Kind.FUNCTION ? symbol.sort().arguments() : List.of();
  }

  /** Why a name has no meaning here. */
  private Fault unknown(String name, int offset) {
    return foreign(name, offset)
        .orElseGet(
            () -> Fault.invalid(offset, Fault.quote(name) + " is not declared" + hint(name)));
  }

  /** Why the name cannot be applied, whatever its arguments are; empty if it can or is unknown. */
  Optional<Fault> refusal(String name, int offset) {
    if (locals.containsKey(name)) {
      return Optional.empty();
    }
    Global global = globals.get(name);
    if (global == null) {
      return foreign(name, offset);
    }
    if (global.meaning() instanceof RefusedDeclaration refused) {
      return Optional.of(Fault.unsupported(offset, refused.reason()));
    }
    return global.meaning() instanceof RefusedDefinition refused
        ? Optional.of(refused.fault())
        : Optional.empty();
  }

  /** The refusal of a name that a datatype or another theory has. */
  private Optional<Fault> foreign(String name, int offset) {
    return constructors
        .refusal(name, offset)
        .or(
            () ->
                OtherTheories.ofOperator(name)
                    .filter(family -> !Operators.isInTable(name))
                    .map(family -> OtherTheories.refusal(offset, family, name)));
  }

  private String hint(String name) {
    List<String> known = new ArrayList<>(Operators.WORDS);
    known.addAll(globals.keySet());
    known.addAll(constructors.names());
    known.addAll(locals.keySet());
    return Spelling.hint(name, known);
  }
}
