package org.megaspark.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.SortRule;
import org.megaspark.term.Term;

/**
 * Reads an application by the operator table: checks its arity and sorts, and builds its term.
 * Coverage is counted over a formula's nodes, so to compare with published figures the DAG is the
 * one that Z3's parser builds: nothing is simplified, and a Bool among Ints is {@code (ite b 1 0)}.
 */
final class Operators {
  private static final Map<String, List<Op>> PLAIN = byName(op -> op.indices() == 0);
  private static final Map<String, List<Op>> WITH_INDICES = byName(op -> op.indices() > 0);

  /** The names that a misspelt one is compared with. A shorter one is near too many. */
  static final Set<String> WORDS =
      PLAIN.values().stream()
          .map(rows -> rows.get(0).names().get(0))
          .filter(name -> name.length() > 2)
          .collect(Collectors.toUnmodifiableSet());

  /** The names that are written {@code (_ name numerals...)}. */
  static final Set<String> INDEXED =
      Stream.concat(WITH_INDICES.keySet().stream(), Abbreviations.INDEXED.stream())
          .collect(Collectors.toUnmodifiableSet());

  private final Dag dag;
  private final Abbreviations abbreviations;

  Operators(Dag dag) {
    this.dag = dag;
    abbreviations = new Abbreviations(dag);
  }

  /** Whether a row has this name, even if the rest of its theory is refused. */
  static boolean isInTable(String name) {
    return PLAIN.containsKey(name) || WITH_INDICES.containsKey(name);
  }

  /** The term, or null if the name is not built in. */
  @Nullable Term apply(Call call) throws Fault {
    Term expanded = abbreviations.expand(call);
    List<Op> rows = PLAIN.get(call.name());
    return expanded != null || rows == null ? expanded : apply(rows, List.of(), call);
  }

  /** Applies one of the {@link #INDEXED} names. */
  Term applyIndexed(Call call, List<BigInteger> indices) throws Fault {
    List<Op> rows = WITH_INDICES.get(call.name());
    return rows == null ? abbreviations.expand(call, indices) : apply(rows, indices, call);
  }

  private Term apply(List<Op> rows, List<BigInteger> indices, Call call) throws Fault {
    Op op = rows.size() == 1 ? rows.get(0) : overload(rows, call);
    call.requireIndices(op.indices(), indices);
    return dag.nested(op, indices, call.checked(op.arity(), op.sortRule(), indices, dag));
  }

  /** The first row whose arity fits, among those for Reals if an argument is one. */
  private static Op overload(List<Op> rows, Call call) throws Fault {
    call.require(
        Arity.atLeast(rows.stream().mapToInt(op -> op.arity().least()).min().orElseThrow()));
    boolean hasReal = false;
    for (Term arg : call.args()) {
      hasReal |= arg.sort().isReal();
    }
    for (Op op : rows) {
      if (op.arity().allows(call.arity()) && takesReals(op) == hasReal) {
        return op;
      }
    }
    return rows.get(0);
  }

  private static boolean takesReals(Op op) {
    return op.sortRule().equals(SortRule.REALS) || op.sortRule().equals(SortRule.REAL_TEST);
  }

  private static Map<String, List<Op>> byName(Predicate<Op> chosen) {
    Map<String, List<Op>> rows = new HashMap<>();
    for (Op op : Op.values()) {
      if (chosen.test(op)) {
        op.names().forEach(name -> rows.computeIfAbsent(name, any -> new ArrayList<>()).add(op));
      }
    }
    return rows;
  }
}
