package org.megaspark.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Spelling;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.SortRule;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;

/**
 * The names that datatypes bring, and the terms over them. A tester and a {@code match} become
 * comparisons with an enumeration's constants. Enumerations may share a constructor's name.
 */
final class Constructors {
  private record Constructor(Sort sort, int position) {}

  private static final String TESTER = "is-";

  private final Dag dag;

  /** By the constructor's name, and then by its sort's. */
  private final Map<String, Map<String, Constructor>> byName = new HashMap<>();

  private final Map<String, Type.Refused> refusedWords = new HashMap<>();
  private int count;

  Constructors(Dag dag) {
    this.dag = dag;
  }

  void add(Sort enumeration, int offset) {
    List<String> names = enumeration.constructors();
    count += names.size();
    Limit.NAMES.check(count, offset);
    for (int i = 0; i < names.size(); i++) {
      byName
          .computeIfAbsent(names.get(i), name -> new LinkedHashMap<>(2))
          .put(enumeration.name(), new Constructor(enumeration, i));
    }
  }

  /** Notes a word in a refused datatype, which may be a constructor or a selector. */
  void addRefused(String word, Type.Refused datatype, int offset) {
    refusedWords.putIfAbsent(word, datatype);
    Limit.NAMES.check(refusedWords.size(), offset);
  }

  Set<String> names() {
    return byName.keySet();
  }

  /** The refusal of a name that only a refused datatype has. */
  Optional<Fault> refusal(String name, int offset) {
    String word = name.startsWith(TESTER) ? name.substring(TESTER.length()) : name;
    return Optional.ofNullable(byName.containsKey(word) ? null : refusedWords.get(word))
        .map(
            datatype ->
                Fault.unsupported(
                    offset,
                    "%s belongs to %s; %s are not supported"
                        .formatted(Fault.quote(name), datatype.sort(), datatype.family())));
  }

  /** The sort's constant of this name, or null if it has none. */
  @Nullable Term constant(String name, Sort sort) {
    Constructor found = byName.getOrDefault(name, Map.of()).get(sort.name());
    return found == null || !found.sort().equals(sort) ? null : constant(found);
  }

  private Term constant(Constructor constructor) {
    return dag.constant(constructor.sort(), BigInteger.valueOf(constructor.position()));
  }

  /** The constant or the {@code is-c} that the call names, or null if it is neither. */
  @Nullable Term apply(Call call) throws Fault {
    String name = call.name();
    if (call.arity() == 1 && name.startsWith(TESTER)) {
      String tested = name.substring(TESTER.length());
      return byName.containsKey(tested) ? test(tested, call) : null;
    }
    Map<String, Constructor> found = byName.get(name);
    if (found == null || call.arity() > 0 || name.equals("true") || name.equals("false")) {
      return null;
    }
    Constructor first = found.values().iterator().next();
    if (found.size() > 1) {
      throw Fault.invalid(
          call.offset(),
          "%s is a constructor of %s sorts; say which, as in %s"
              .formatted(
                  Fault.quote(name),
                  found.size(),
                  Fault.quote("(as " + TermText.name(name) + " " + first.sort() + ")")));
    }
    return constant(first);
  }

  /** Whether the call's one argument is the constructor. */
  Term test(String name, Call call) throws Fault {
    call.requireArity(1);
    Term subject = call.args().get(0);
    Term constant = constant(name, subject.sort());
    if (constant == null) {
      throw Fault.invalid(
          call.offset(),
          "%s is no constructor of the sort %s%s"
              .formatted(
                  Fault.quote(name),
                  Fault.quote(subject.sort().toString()),
                  Spelling.hint(name, subject.sort().constructors())));
    }
    return dag.of(Op.EQ, subject, constant);
  }

  /**
   * The term of the first case that fits the subject.
   *
   * @param patterns one for each argument of {@code cases}; one that is no constructor fits all
   */
  Term match(Term subject, List<String> patterns, Call cases) throws Fault {
    List<String> all = subject.sort().constructors();
    Map<Term, Integer> caseOf = new LinkedHashMap<>();
    int last = 0;
    for (; last < patterns.size(); last++) {
      Term constant = constant(patterns.get(last), subject.sort());
      if (constant == null || (!caseOf.containsKey(constant) && caseOf.size() == all.size() - 1)) {
        break;
      }
      caseOf.putIfAbsent(constant, last);
    }
    if (last == patterns.size()) {
      Set<String> covered = Set.copyOf(patterns);
      String missing = all.stream().filter(name -> !covered.contains(name)).findFirst().orElse("");
      throw Fault.invalid(
          cases.offset(),
          "this 'match' has no case for " + Fault.quote(missing) + "; add one, or a case for _");
    }
    List<Term> results = cases.checked(Arity.atLeast(1), SortRule.EQUALITY, dag);
    List<Map.Entry<Term, Integer>> tests = new ArrayList<>(caseOf.entrySet());
    Term result = results.get(last);
    for (int i = tests.size() - 1; i >= 0; i--) {
      Term fits = dag.of(Op.EQ, subject, tests.get(i).getKey());
      result = dag.of(Op.ITE, fits, results.get(tests.get(i).getValue()), result);
    }
    return result;
  }
}
