package org.megaspark.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Spelling;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/** Reads the names that are written as lists: those with a sort, and those with indices. */
final class QualifiedNames {
  /** What is in the first place of an application. */
  interface Head {
    Term apply(Call call) throws Fault;
  }

  record Named(String name, Head head) {}

  private final Lexer lexer;
  private final SortParser sorts;
  private final Scope scope;
  private final Dag dag;
  private final Operators operators;
  private final Constructors constructors;

  QualifiedNames(
      Lexer lexer,
      SortParser sorts,
      Scope scope,
      Dag dag,
      Operators operators,
      Constructors constructors) {
    this.lexer = lexer;
    this.sorts = sorts;
    this.scope = scope;
    this.dag = dag;
    this.operators = operators;
    this.constructors = constructors;
  }

  /** Reads the rest of {@code (as name sort)} or {@code (_ name numerals...)}. */
  Named read(int offset) throws Fault {
    boolean indexed = lexer.is("_");
    if (!indexed && !lexer.is("as")) {
      throw lexer.is("lambda")
          ? OtherTheories.refusal(offset, "lambda terms", lexer.text())
          : Fault.invalid(offset, "expected an operator after '(', found another '('");
    }
    lexer.advance();
    if (lexer.token() == Token.OPEN) {
      return nested(indexed, offset);
    }
    String name = lexer.takeName("a name");
    Head head = indexed ? indexed(name, offset) : ascribed(name, offset);
    lexer.take(Token.CLOSE, "')'");
    return new Named(name, head);
  }

  /** Reads {@code (as (_ name ...) sort)}. Refuses {@code (_ term ...)}, which applies the term. */
  private Named nested(boolean indexed, int offset) throws Fault {
    if (indexed) {
      throw OtherTheories.refusal(offset, OtherTheories.HIGHER_ORDER, "_");
    }
    Fault noName = lexer.unexpected("a name");
    lexer.advance();
    if (!lexer.is("_")) {
      throw noName;
    }
    Named inner = read(offset);
    Sort sort = sorts.parse().supported(Fault.quote(inner.name()), offset);
    lexer.take(Token.CLOSE, "')'");
    return new Named(inner.name(), call -> Call.ofSort(inner.head().apply(call), sort, offset));
  }

  /** No script can declare an indexed name, so one that is not misspelt is some theory's. */
  private Fault unknownIndexed(String name, int offset) {
    String hint = Spelling.hint(name, Operators.INDEXED);
    return scope
        .refusal(name, offset)
        .orElseGet(
            () ->
                hint.isEmpty()
                    ? Fault.unsupported(
                        offset, "the indexed name " + Fault.quote(name) + " is not supported")
                    : Fault.invalid(offset, "unknown indexed name " + Fault.quote(name) + hint));
  }

  private Head indexed(String name, int offset) throws Fault {
    if (name.equals("is")) {
      return tester(offset);
    }
    boolean isLiteral = BitVectorSpellings.namesLiteral(name);
    if (!isLiteral && !Operators.INDEXED.contains(name)) {
      throw unknownIndexed(name, offset);
    }
    List<BigInteger> indices = new ArrayList<>();
    while (lexer.token() != Token.CLOSE) {
      Limit.BINDINGS.check(indices.size(), offset);
      indices.add(lexer.takeNumeral("a numeral or ')'"));
    }
    return call ->
        isLiteral
            ? BitVectorSpellings.literal(call, indices, dag)
            : operators.applyIndexed(call, indices);
  }

  /** Reads the index of {@code (_ is c)}, which Z3 prints as {@code (c () Sort)}. */
  private Head tester(int offset) throws Fault {
    boolean hasSignature = lexer.token() == Token.OPEN;
    if (hasSignature) {
      lexer.advance();
    }
    String name = lexer.takeName("the name of a constructor");
    if (hasSignature) {
      lexer.skipRest();
      lexer.advance();
    }
    Optional<Fault> refusal = constructors.refusal(name, offset);
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return call -> constructors.test(name, call);
  }

  private Head ascribed(String name, int offset) throws Fault {
    Sort sort = sorts.parse().supported(Fault.quote(name), offset);
    if (!name.equals("const") || !sort.isTable()) {
      return call -> {
        Term constant = call.arity() == 0 ? constructors.constant(name, sort) : null;
        return constant == null || scope.isBound(name)
            ? Call.ofSort(scope.apply(call), sort, offset)
            : constant;
      };
    }
    return call -> dag.constantArray(sort, call.checked(List.of(sort.value()), dag).get(0));
  }
}
