package org.megaspark.script;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.scan.Command;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.ScriptException.Kind;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;

/**
 * Reads the commands that give names a meaning. What is unsupported in them is kept as a refusal,
 * which stops the reading only if an assertion comes to use the name. Each method starts at the
 * command's first argument, and stops at its closing parenthesis.
 */
final class Declarations {
  private final Lexer lexer;
  private final SortParser sorts;
  private final TermParser terms;
  private final Scope scope;
  private final Dag dag;

  Declarations(Lexer lexer, SortParser sorts, TermParser terms, Scope scope, Dag dag) {
    this.lexer = lexer;
    this.sorts = sorts;
    this.terms = terms;
    this.scope = scope;
    this.dag = dag;
  }

  void read(Command command) throws Fault {
    int offset = lexer.offset();
    switch (command) {
      case DEFINE_SORT -> sorts.define();
      case DECLARE_SORT -> {
        sorts.refuse(lexer.takeName("the name of a sort"), "declared sorts", offset);
        skipRest();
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
        skipRest();
      }
      case DECLARE_DATATYPE -> refuseDatatype();
      case DECLARE_DATATYPES -> refuseDatatypes();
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
      depth += lexer.token() == Token.OPEN ? 1 : lexer.token() == Token.CLOSE ? -1 : 0;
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
    skipRest();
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
      scalars.add(sort.value());
    }
    Sort value = result.supported(quoted, offset);
    if (!scalars.isEmpty() && value.isTable()) {
      throw Fault.unsupported(
          offset, quoted + " returns an Array; functions that return an array are not supported");
    }
    return scalars.isEmpty() ? value : Sort.function(scalars, value.value());
  }

  private void define(Command command, int offset) throws Fault {
    String name = lexer.takeName("a name to define");
    Scope.Meaning meaning;
    try {
      List<Term> placeholders = command == Command.DEFINE_FUN ? bindParameters() : List.of();
      int sortAt = lexer.offset();
      Sort sort = sorts.parse().supported(Fault.quote(name), sortAt);
      meaning = new Scope.Defined(placeholders, terms.parse(sort));
    } catch (Fault fault) {
      if (fault.kind() == Kind.INVALID) {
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
    skipRest();
  }

  /** Reads {@code Name ...}. */
  private void refuseDatatype() throws Fault {
    String name = datatypeName();
    while (lexer.token() != Token.CLOSE) {
      noteWords(name);
    }
  }

  /** Reads {@code ((Name arity)...) (body...)}, or the older {@code (T...) ((Name ...)...)}. */
  private void refuseDatatypes() throws Fault {
    List<String> names = new ArrayList<>();
    lexer.take(Token.OPEN, "'(' to start the datatypes' names");
    while (lexer.token() != Token.CLOSE) {
      if (lexer.token() == Token.OPEN) {
        lexer.advance();
        names.add(datatypeName());
        skipRest();
      }
      lexer.advance();
    }
    lexer.advance();
    lexer.take(Token.OPEN, "'(' to start the datatypes");
    for (int i = 0; lexer.token() != Token.CLOSE; i++) {
      if (i < names.size()) {
        noteWords(names.get(i));
      } else {
        lexer.take(Token.OPEN, "'(' to start a datatype");
        refuseDatatype();
        lexer.advance();
      }
    }
    lexer.advance();
  }

  private String datatypeName() throws Fault {
    int offset = lexer.offset();
    String name = lexer.takeName("the name of a datatype");
    sorts.refuse(name, "datatypes", offset);
    return name;
  }

  /** Skips one expression, and notes each name in it. */
  private void noteWords(String datatype) throws Fault {
    int depth = 0;
    do {
      int offset = lexer.offset();
      if (lexer.token() == Token.SYMBOL) {
        scope.addDatatypeWord(lexer.takeName("a name"), datatype, offset);
      } else {
        depth += lexer.token() == Token.OPEN ? 1 : lexer.token() == Token.CLOSE ? -1 : 0;
        lexer.advance();
      }
    } while (depth > 0);
  }

  private void skipRest() throws Fault {
    while (lexer.token() != Token.CLOSE) {
      lexer.skip();
    }
  }
}
