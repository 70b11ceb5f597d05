package org.megaspark.script;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Command;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.ScriptException.Kind;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Reads the commands that give names a meaning. What is unsupported in them is kept as a refusal,
 * which stops the reading only if an assertion comes to use the name. Each method starts at the
 * command's first argument, and stops at its closing parenthesis.
 */
final class Declarations {
  private final Lexer lexer;
  private final SortParser sorts;
  private final TermParser terms;
  private final DatatypeParser datatypes;
  private final Scope scope;
  private final Dag dag;

  Declarations(
      Lexer lexer,
      SortParser sorts,
      TermParser terms,
      DatatypeParser datatypes,
      Scope scope,
      Dag dag) {
    this.lexer = lexer;
    this.sorts = sorts;
    this.terms = terms;
    this.datatypes = datatypes;
    this.scope = scope;
    this.dag = dag;
  }

  void read(Command command) throws Fault {
    int offset = lexer.offset();
    switch (command) {
      case DEFINE_SORT -> sorts.define();
      case DECLARE_SORT -> sorts.declare();
      case DECLARE_SORT_PARAMETER -> {
        String name = lexer.takeName("the name of a sort");
        sorts.declare(name, Type.refused(name, "sort parameters"), offset);
        lexer.skipRest();
      }
      case DECLARE_CONST -> declare(lexer.takeName("a name to declare"), List.of(), offset);
      case DECLARE_FUN -> declare(lexer.takeName("a name to declare"), argumentSorts(), offset);
      case DEFINE_CONST, DEFINE_FUN -> define(command, offset);
      case DEFINE_FUN_REC -> refuseRecursive();
      case DEFINE_FUNS_REC -> {
        lexer.take(Token.OPEN, "'(' to start the functions");
        while (lexer.token() != Token.CLOSE) {
          lexer.take(Token.OPEN, "'(' to start a function");
          refuseRecursive();
          lexer.advance();
        }
        lexer.advance();
        lexer.skipRest();
      }
      case DECLARE_DATATYPE -> datatypes.readOne();
      case DECLARE_DATATYPES -> datatypes.readSeveral();
      case MODEL_ADD -> refuseEliminated();
      default -> throw new IllegalArgumentException("Not a declaration: " + command);
    }
  }

  /** Keeps the {@code :named} terms of a withdrawn assertion. Its faults wait for their use. */
  void readNamesOfAssertion() throws Fault {
    int offset = lexer.offset();
    try {
      terms.parseWithdrawn();
    } catch (Fault fault) {
      scope.unbindTo(0);
      refuseNames(offset, fault);
    }
  }

  /** Skips from the offset to the command's end, and gives the fault to the terms named there. */
  private void refuseNames(int offset, Fault fault) throws Fault {
    lexer.seek(offset);
    for (int depth = 0; depth > 0 || lexer.token() != Token.CLOSE; ) {
      boolean named = lexer.is(":named");
      depth += lexer.token().nesting();
      lexer.advance();
      if (named && lexer.token() == Token.SYMBOL) {
        scope.addFallback(
            lexer.uncheckedName(), new Scope.RefusedDefinition(fault), lexer.offset());
      }
    }
  }

  /** Z3 would take the name for a free symbol, and then overwrite its value in each model. */
  private void refuseEliminated() throws Fault {
    if (lexer.token() == Token.SYMBOL) {
      String name = lexer.uncheckedName();
      String reason =
          Fault.quote(name)
              + " comes only from a 'model-add', which is ignored; write that as a 'define-fun'";
      scope.addFallback(name, new Scope.RefusedDeclaration(reason), lexer.offset());
    }
    lexer.skipRest();
  }

  private List<Type> argumentSorts() throws Fault {
    lexer.take(Token.OPEN, "'(' to start the sorts of the arguments");
    List<Type> arguments = new ArrayList<>();
    while (lexer.token() != Token.CLOSE) {
      Limit.BINDINGS.check(arguments.size(), lexer.offset());
      arguments.add(sorts.parse());
    }
    lexer.advance();
    return arguments;
  }

  private void declare(String name, List<Type> arguments, int offset) throws Fault {
    Type result = sorts.parse();
    Scope.Meaning meaning;
    try {
      meaning = new Scope.Declared(new Symbol(name, sort(name, arguments, result, offset)));
    } catch (Fault refusal) {
      meaning = new Scope.RefusedDeclaration(refusal.reason());
    }
    scope.add(name, meaning, offset);
  }

  private static Sort sort(String name, List<Type> arguments, Type result, int offset)
      throws Fault {
    String quoted = Fault.quote(name);
    List<Sort> scalars = new ArrayList<>();
    for (Type argument : arguments) {
      Sort sort = argument.supported("an argument of " + quoted, offset);
      if (sort.isTable()) {
        throw Fault.unsupported(
            offset, quoted + " takes an Array; functions that take an array are not supported");
      }
      scalars.add(sort);
    }
    Sort value = result.supported(quoted, offset);
    if (scalars.isEmpty()) {
      return value;
    }
    // A function is one more level of tables around its result.
    if (result.depth() >= Limit.TABLE_DEPTH.most()) {
      throw Fault.unsupported(
          offset,
          "%s returns too deep a sort; with the function as one, %s are not supported"
              .formatted(quoted, Limit.TABLE_DEPTH.excess("arrays", "levels")));
    }
    return Sort.function(scalars, value);
  }

  private void define(Command command, int offset) throws Fault {
    String name = lexer.takeName("a name to define");
    Scope.Meaning meaning;
    int laterBefore = terms.laterFeatures();
    boolean hasLaterSort = false;
    try {
      List<Term> placeholders = command == Command.DEFINE_FUN ? bindParameters() : List.of();
      int sortAt = lexer.offset();
      Sort sort = sorts.parse().supported(Fault.quote(name), sortAt);
      hasLaterSort =
          !StoredScript.isOfFirstRelease(sort)
              || !Terms.sortsOf(placeholders).stream().allMatch(StoredScript::isOfFirstRelease);
      meaning = new Scope.Defined(placeholders, terms.parse(sort));
    } catch (Fault fault) {
      // The first release ignored a definition that it could not read, and its corpora must open.
      if (fault.kind() == Kind.INVALID && !hasLaterSort && terms.laterFeatures() == laterBefore) {
        throw fault;
      }
      meaning = new Scope.RefusedDefinition(fault);
      refuseNames(offset, fault);
    }
    scope.unbindTo(0);
    scope.add(name, meaning, offset);
  }

  private List<Term> bindParameters() throws Fault {
    lexer.take(Token.OPEN, "'(' to start the parameters");
    List<Term> placeholders = new ArrayList<>();
    while (lexer.token() != Token.CLOSE) {
      lexer.take(Token.OPEN, "a parameter such as (x Int), or ')'");
      int offset = lexer.offset();
      Limit.BINDINGS.check(placeholders.size() + 1L, offset);
      String name = lexer.takeName("the name of a parameter");
      Sort sort = sorts.parse().supported(Fault.quote(name), offset);
      lexer.take(Token.CLOSE, "')' to end the parameter");
      Term placeholder = dag.placeholder(placeholders.size(), sort);
      placeholders.add(placeholder);
      scope.bind(name, placeholder);
    }
    lexer.advance();
    return placeholders;
  }

  private void refuseRecursive() throws Fault {
    int offset = lexer.offset();
    String name = lexer.takeName("a name to define");
    Fault fault = OtherTheories.refusal(offset, "recursive definitions", name);
    scope.add(name, new Scope.RefusedDefinition(fault), offset);
    lexer.skipRest();
  }
}
