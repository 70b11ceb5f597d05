package org.megaspark.script;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.term.Arity;
import org.megaspark.term.Sort;
import org.megaspark.term.SortRule;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/** A name applied to arguments, with the offset of each, so that a sort error names its place. */
record Call(String name, int offset, List<Term> args, IntUnaryOperator offsetOfArg) {
  static String arguments(int count) {
    return count + (count == 1 ? " argument" : " arguments");
  }

  static Fault wrongSort(int offset, String wanted, Term found) {
    return Fault.invalid(
        offset,
        "expected %s, found %s of sort %s"
            .formatted(wanted, Fault.quote(Dag.shown(found)), found.sort()));
  }

  static Term ofSort(Term term, Sort sort, int offset) throws Fault {
    if (!term.sort().equals(sort)) {
      throw wrongSort(offset, "a term of sort " + sort, term);
    }
    return term;
  }

  int arity() {
    return args.size();
  }

  void requireArity(int count) throws Fault {
    require(Arity.exactly(count));
  }

  void require(Arity arity) throws Fault {
    if (!arity.allows(arity())) {
      throw wrongArity(
          (arity.least() == arity.most() ? "" : "at least ") + arguments(arity.least()));
    }
  }

  void requireIndices(int count, List<BigInteger> indices) throws Fault {
    if (indices.size() != count) {
      throw Fault.invalid(
          offset,
          "'%s' takes %s here, found %s"
              .formatted(name, count == 1 ? "1 index" : count + " indices", indices.size()));
    }
  }

  /** The arguments, if they fit an operator. Where it allows, a Bool among numbers becomes one. */
  List<Term> checked(Arity arity, SortRule rule, Dag dag) throws Fault {
    return checked(arity, rule, List.of(), dag);
  }

  /** The same for an operator with these indices. */
  List<Term> checked(Arity arity, SortRule rule, List<BigInteger> indices, Dag dag) throws Fault {
    require(arity);
    SortRule.Typing typing;
    try {
      typing = rule.of(indices, Terms.sortsOf(args));
    } catch (SortRule.Mismatch mismatch) {
      throw wrongSort(mismatch.position(), mismatch.wanted());
    } catch (SortRule.BadIndex index) {
      throw Fault.invalid(offset, Fault.quote(name) + " takes " + index.getMessage());
    }
    Limit.WIDTH.check(typing.result().width(), offset);
    requireArity(typing.arguments().size());
    List<Term> checked = new ArrayList<>(arity());
    for (int i = 0; i < arity(); i++) {
      Sort wanted = typing.arguments().get(i);
      boolean counts =
          typing.countsBools()
              && (wanted.isInt() || wanted.isReal())
              && args.get(i).sort().isBool();
      checked.add(
          counts ? dag.coerced(dag.counting(args.get(i), ONE), wanted) : coerced(i, wanted, dag));
    }
    return checked;
  }

  /** The arguments, if they fit a function's parameters. */
  List<Term> checked(List<Sort> parameters, Dag dag) throws Fault {
    requireArity(parameters.size());
    List<Term> checked = new ArrayList<>(arity());
    for (int i = 0; i < arity(); i++) {
      checked.add(coerced(i, parameters.get(i), dag));
    }
    return checked;
  }

  /** An Int may stand for a Real. The reverse would have to round, so it is an error. */
  private Term coerced(int position, Sort sort, Dag dag) throws Fault {
    Term coerced = dag.coerced(args.get(position), sort);
    return coerced.sort().equals(sort) ? coerced : arg(position, sort);
  }

  Term arg(int position, Sort sort) throws Fault {
    if (!args.get(position).sort().equals(sort)) {
      throw wrongSort(position, "a term of sort " + sort);
    }
    return args.get(position);
  }

  private Fault wrongSort(int position, String wanted) {
    return wrongSort(
        offsetOfArg.applyAsInt(position), wanted + " for " + Fault.quote(name), args.get(position));
  }

  private Fault wrongArity(String wanted) {
    return Fault.invalid(offset, Fault.quote(name) + " takes " + wanted + ", found " + arity());
  }
}
