package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megaspark.dimacs.Dimacs;
import org.megaspark.expand.Dag;
import org.megaspark.expand.QuantifierExpansion;
import org.megaspark.scan.Command;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Outline;
import org.megaspark.scan.ScriptBytes;
import org.megaspark.scan.ScriptException;
import org.megaspark.scan.Source;
import org.megaspark.scan.Warnings;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/**
 * Reads the formula that a script poses at its first query: one conjunction of the assertions in
 * force, with the query's assumptions as one more. What a script uses decides whether it is
 * supported, never its {@code set-logic}. Time and memory follow the size of the text and the DAG.
 */
public final class ScriptReader {
  /** The outcome of both passes. It does not hold on to their tables, which are large. */
  private record Parsed(List<Symbol> symbols, Term root, Labels labels) {}

  private final Lexer lexer;
  private final Dag dag;
  private final Scope scope;
  private final TermParser terms;
  private final QuantifierExpansion quantifiers;
  private final Declarations declarations;
  private final List<Term> assertions = new ArrayList<>();
  private final Labels.Builder labels = new Labels.Builder();
  private final Source source;

  private ScriptReader(Source source, Outline outline, long allowedTerms) {
    this.source = source;
    dag = new Dag(allowedTerms);
    quantifiers = new QuantifierExpansion(dag);
    lexer = new Lexer(source);
    SortParser sorts = new SortParser(lexer);
    Operators operators = new Operators(dag);
    Constructors constructors = new Constructors(dag);
    scope = new Scope(dag, operators, constructors, outline.lastResetOfAssertions());
    terms = new TermParser(lexer, sorts, scope, dag, operators, constructors);
    DatatypeParser datatypes = new DatatypeParser(lexer, sorts, constructors);
    declarations = new Declarations(lexer, sorts, terms, datatypes, scope, dag);
  }

  /**
   * Reads a script or a {@link Dimacs} file, already unpacked, in UTF-8, UTF-16, UTF-32 or
   * Windows-1252.
   *
   * @throws ScriptException if it is neither, uses what is not supported, or passes a limit
   */
  public static Script read(byte[] bytes) throws ScriptException {
    return read(bytes, Long.MAX_VALUE, List.of());
  }

  /**
   * A formula whose assertions are the script's whole formula and then these Bool terms, of which
   * there is at least one. They may use its names.
   *
   * @throws BadTerm if one of the terms is at fault
   */
  public static Formula readWith(byte[] bytes, List<String> terms) throws ScriptException {
    return read(bytes, Long.MAX_VALUE, terms).formula();
  }

  /**
   * Like {@link #read}, but gives up once it has built about this many terms. Definitions can make
   * millions of a short text, so a caller that shares its heap cannot go by the length alone.
   */
  public static Optional<Script> readWithin(byte[] bytes, long terms) throws ScriptException {
    try {
      return Optional.of(read(bytes, terms, List.of()));
    } catch (Dag.Outgrown tooLarge) {
      return Optional.empty();
    }
  }

  private static Script read(byte[] bytes, long allowedTerms, List<String> more)
      throws ScriptException {
    ScriptBytes.withinLimit(bytes.length);
    Source source = Source.of(bytes);
    Warnings warnings = new Warnings();
    if (Dimacs.recognizes(source)) {
      Dimacs clauses = Dimacs.read(source, warnings);
      if (clauses.mostTerms() > allowedTerms) {
        throw new Dag.Outgrown();
      }
      Formula formula = more.isEmpty() ? clauses.formula() : with(clauses.formula(), more);
      return new Script(formula, warnings.located(source), clauses.samplingSet());
    }
    try {
      Parsed parsed = parse(source, warnings, allowedTerms, more);
      return new Script(
          Formula.of(parsed.symbols(), parsed.root(), parsed.labels()::of),
          warnings.located(source),
          List.of());
    } catch (Fault fault) {
      throw source.located(fault);
    } catch (Limit.Passed passed) {
      throw source.located(passed.fault());
    }
  }

  /** The terms are read in a script that only declares the formula's Bools. */
  private static Formula with(Formula clauses, List<String> more) throws ScriptException {
    StringBuilder declarations = new StringBuilder("(assert true)");
    clauses
        .symbols()
        .forEach(symbol -> declarations.append("(declare-const " + symbol.name() + " Bool)"));
    Formula terms = readWith(declarations.toString().getBytes(UTF_8), more);
    Terms builder = new Terms();
    List<Term> parts = new ArrayList<>(terms.copiedTo(builder).get(terms.root().id()).args());
    parts.set(0, clauses.copiedTo(builder).get(clauses.root().id()));
    return Formula.of(clauses.symbols(), builder.of(Op.AND, parts));
  }

  private static Parsed parse(
      Source source, Warnings warnings, long allowedTerms, List<String> more) throws Fault {
    Outline outline = Outline.of(source, warnings);
    try {
      return new ScriptReader(source, outline, allowedTerms)
          .readAll(outline.entries(), warnings, more);
    } catch (Fault fault) {
      // Withdrawn assertions can be most of a script, so only one that may need a name reads them.
      List<Outline.Entry> withdrawn = outline.withdrawn();
      if (withdrawn.isEmpty()) {
        throw fault;
      }
      return new ScriptReader(source, outline, allowedTerms)
          .readAll(outline.entriesWith(withdrawn), warnings, more);
    }
  }

  private Parsed readAll(List<Outline.Entry> entries, Warnings warnings, List<String> more)
      throws Fault {
    for (Outline.Entry entry : entries) {
      lexer.seek(entry.offset());
      if (entry.withdrawn()) {
        declarations.readNamesOfAssertion();
      } else {
        readCommand(entry);
      }
    }
    Term root = conjunction();
    scope.refuseReplacedSymbols(root);
    if (!more.isEmpty()) {
      root =
          dag.of(
              Op.AND, Stream.concat(Stream.of(root), more.stream().map(this::readAlone)).toList());
    }
    return new Parsed(scope.symbols(warnings), root, labels.build(source));
  }

  private Term readCondition() throws Fault {
    return quantifiers.of(terms.parse(Sort.BOOL));
  }

  private Term readAlone(String text) {
    Source own = Source.of(text.getBytes(UTF_8));
    try {
      lexer.open(own);
      Term term = readCondition();
      if (lexer.token() != Token.END) {
        throw lexer.unexpected("the end of the term");
      }
      scope.refuseReplacedSymbols(term);
      return term;
    } catch (Fault fault) {
      throw new BadTerm(text, own.located(fault));
    } catch (Limit.Passed passed) {
      throw new BadTerm(text, own.located(passed.fault()));
    }
  }

  private void readCommand(Outline.Entry entry) throws Fault {
    switch (entry.command()) {
      case ASSERT -> assertions.add(readCondition());
      case CHECK_SAT -> readAssumptions();
      case CHECK_SAT_ASSUMING -> {
        lexer.take(Token.OPEN, "'(' to start the assumptions");
        readAssumptions();
        lexer.advance();
      }
      default -> declarations.read(entry.command());
    }
    if (labels.size() < assertions.size()) {
      labels.add(entry.start(), entry.command() == Command.ASSERT ? terms.outerName() : null);
    }
    if (lexer.token() != Token.CLOSE) {
      throw lexer.unexpected("')' to end the command");
    }
  }

  private void readAssumptions() throws Fault {
    List<Term> assumptions = new ArrayList<>(List.of(dag.bool(true)));
    while (lexer.token() != Token.CLOSE) {
      Limit.ARGUMENTS.check(assumptions.size(), lexer.offset());
      assumptions.add(readCondition());
    }
    assertions.add(dag.of(Op.AND, assumptions));
  }

  private Term conjunction() {
    return assertions.isEmpty() ? dag.bool(true) : dag.of(Op.AND, assertions);
  }
}
