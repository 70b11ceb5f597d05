package org.megaspark.script;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Spelling;
import org.megaspark.term.Sort;
import org.megaspark.value.Numbers;

/** Reads sorts, and knows those that the script has named. Its depth is bounded by a limit. */
final class SortParser {
  private record Definition(int parameters, Type type) {}

  private static final int MOST_ARGUMENTS = 1_000;

  private final Lexer lexer;
  private final Map<String, Definition> named = new HashMap<>();

  SortParser(Lexer lexer) {
    this.lexer = lexer;
    for (String name : List.of("Bool", "bool")) {
      named.put(name, new Definition(0, new Type.Simple(Sort.BOOL)));
    }
    named.put("Int", new Definition(0, new Type.Simple(Sort.INT)));
    named.put("Real", new Definition(0, new Type.Simple(Sort.REAL)));
  }

  Type parse() throws Fault {
    return parse(Map.of(), 0);
  }

  /** Reads the arguments of a {@code define-sort}. */
  void define() throws Fault {
    int offset = lexer.offset();
    String name = lexer.takeName("the name of a sort");
    Map<String, Type> parameters = new HashMap<>();
    lexer.take(Token.OPEN, "'(' to start the sort's parameters");
    int count = 0;
    while (lexer.token() != Token.CLOSE) {
      Limit.BINDINGS.check(count, lexer.offset());
      parameters.put(lexer.takeName("a parameter or ')'"), new Type.Parameter(count++));
    }
    lexer.advance();
    add(name, new Definition(count, parse(parameters, 0)), offset);
  }

  /** Reads the arguments of a {@code declare-sort}. Z3 lets an arity of 0 be left out. */
  void declare() throws Fault {
    int offset = lexer.offset();
    String name = lexer.takeName("the name of a sort");
    declare(
        name,
        lexer.token() == Token.CLOSE || lexer.is("0")
            ? new Type.Simple(Sort.declared(name))
            : Type.refused(name, "declared sorts with parameters"),
        offset);
    lexer.skipRest();
  }

  void declare(String name, Type type, int offset) throws Fault {
    add(name, new Definition(0, type), offset);
  }

  private void add(String name, Definition definition, int offset) throws Fault {
    if (name.equals("Int") || name.equals("Bool") || name.equals("Array")) {
      throw Fault.invalid(offset, "the sort " + name + " is built in; choose another name");
    }
    Limit.NAMES.check(named.size(), offset);
    named.put(name, definition);
  }

  private Type parse(Map<String, Type> parameters, int depth) throws Fault {
    int offset = lexer.offset();
    Limit.SORT_NESTING.check(depth, offset);
    if (lexer.token() != Token.OPEN) {
      String name = lexer.takeName("a sort");
      Type parameter = parameters.get(name);
      return parameter != null ? parameter : resolve(name, List.of(), offset);
    }
    lexer.advance();
    boolean indexed = lexer.is("_");
    if (indexed) {
      lexer.advance();
    }
    String name = lexer.takeName("the name of a sort");
    if (indexed && (name.equals("BitVec") || name.equals("bv")) && lexer.token() == Token.NUMERAL) {
      return vector(offset);
    }
    List<Type> arguments = new ArrayList<>();
    while (lexer.token() != Token.CLOSE) {
      if (indexed) {
        lexer.skip();
      } else if (arguments.size() < MOST_ARGUMENTS) {
        arguments.add(parse(parameters, depth + 1));
      } else {
        throw Fault.unsupported(offset, "a sort takes at most " + MOST_ARGUMENTS + " arguments");
      }
    }
    lexer.advance();
    if (indexed && !named.containsKey(name) && !name.equals("Array") && !name.equals("BitVec")) {
      // No script can declare an indexed sort, so it is some theory's.
      return Type.refused(name, OtherTheories.ofSort(name).orElse("indexed sorts"));
    }
    return resolve(name, arguments, offset);
  }

  /** Reads the rest of {@code (_ BitVec n)}. One past the limit is refused only if it is used. */
  private Type vector(int offset) throws Fault {
    BigInteger width = lexer.takeNumeral("a width");
    lexer.take(Token.CLOSE, "')' after the width");
    return Numbers.saturated(width) > Limit.WIDTH.most()
        ? new Type.Refused(
            "the sort (_ BitVec " + width + ")", Limit.WIDTH.excess("bit-vectors", "bits"))
        : new Type.Simple(Sort.bitVector(BitVectorSpellings.width(width, offset)));
  }

  private Type resolve(String name, List<Type> arguments, int offset) throws Fault {
    if (name.equals("Array")) {
      if (arguments.size() < 2) {
        throw Fault.invalid(offset, "Array takes an index and a cell sort, as in (Array Int Int)");
      }
      return Type.array(arguments);
    }
    Definition definition = named.get(name);
    if (definition == null && name.equals("BitVec")) {
      throw Fault.invalid(offset, "BitVec takes its width as an index, as in (_ BitVec 8)");
    } else if (definition == null) {
      return Type.refused(
          name, OtherTheories.ofSort(name).orElseThrow(() -> unknown(name, offset)));
    }
    if (!(definition.type() instanceof Type.Refused)
        && definition.parameters() != arguments.size()) {
      throw Fault.invalid(
          offset,
          "the sort %s takes %s, found %s"
              .formatted(
                  Fault.quote(name), Call.arguments(definition.parameters()), arguments.size()));
    }
    return definition.type().applied(arguments);
  }

  private Fault unknown(String name, int offset) {
    return Fault.invalid(
        offset, "unknown sort " + Fault.quote(name) + Spelling.hint(name, named.keySet()));
  }
}
