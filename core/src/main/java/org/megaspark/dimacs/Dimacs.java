package org.megaspark.dimacs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.scan.LineLabels;
import org.megaspark.scan.OtherFormats;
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
 * A DIMACS file, as a formula over the Bools x1, x2, ... with an assertion for each clause. Such a
 * file is known by its text, which no SMT-LIB script starts with; so a pipe or another process
 * needs no file name.
 */
public final class Dimacs {
  /** A header under a title that is no comment is looked for in so many lines. */
  private static final int MOST_TITLE_LINES = 100;

  private final ClauseFile file;

  private Dimacs(ClauseFile file) {
    this.file = file;
  }

  /** Whether the text is meant as DIMACS, or as one of its relatives. It may still be invalid. */
  public static boolean recognizes(Source source) {
    DimacsWords words = new DimacsWords(source);
    if (isScript(source)
        || !(words.hasWord() || words.nextLine())
        || OtherFormats.guess(source, words.offset()).isPresent()) {
      return false;
    } else if (words.is("c") || words.is("p") || words.is("h") || isClause(words)) {
      return true;
    }
    for (int line = 0; line < MOST_TITLE_LINES && words.nextLine(); line++) {
      if (words.is("c") || (words.take("p") && words.is("cnf"))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text starts as SMT-LIB does, with a command or one of its comments. */
  public static boolean isScript(Source source) {
    DimacsWords words = new DimacsWords(source);
    return (words.hasWord() || words.nextLine())
        && (words.startsWith('(') || words.startsWith(';') || words.text().startsWith("#|"));
  }

  /** Reads the clauses, in a few bytes for each literal. */
  public static Dimacs read(Source source, Warnings warnings) throws ScriptException {
    try {
      return new Dimacs(ClauseParser.parse(source, warnings));
    } catch (Fault fault) {
      throw source.located(fault);
    } catch (Limit.Passed passed) {
      throw source.located(passed.fault());
    }
  }

  /** The sampling set of any text: empty unless it is valid DIMACS that has one. */
  public static List<String> samplingSetOf(Source source) {
    try {
      return recognizes(source) ? read(source, new Warnings()).samplingSet() : List.of();
    } catch (ScriptException reportedWhenItIsRead) {
      return List.of();
    }
  }

  /** The column of a variable. */
  public static String name(int variable) {
    return "x" + variable;
  }

  /** The names in the {@code c ind} and {@code c p show} lines, in the order of the columns. */
  public List<String> samplingSet() {
    return file.shown().stream().mapToObj(Dimacs::name).toList();
  }

  public List<Symbol> symbols() {
    return IntStream.rangeClosed(1, file.variables())
        .mapToObj(variable -> new Symbol(name(variable), Sort.BOOL))
        .toList();
  }

  /** No fewer than the terms of the formula. */
  public long mostTerms() {
    int size = file.literals().length;
    return 1L
        + Math.min(size, 2L * file.variables())
        + (file.xors().isEmpty() ? file.lines().length : size);
  }

  /** Each clause is labelled with its line. */
  public Formula formula() {
    List<Symbol> symbols = symbols();
    int[] lines = file.lines();
    return Formula.of(
        symbols, conjunction(symbols), clause -> LineLabels.of(lines, clause, "clause"));
  }

  private Term conjunction(List<Symbol> symbols) {
    Terms terms = new Terms();
    List<Term> clauses = new ArrayList<>();
    List<Term> literals = new ArrayList<>();
    @Nullable Term[] made = new Term[2 * symbols.size() + 1];
    for (int literal : file.literals()) {
      if (literal != 0) {
        Term term = made[symbols.size() + literal];
        if (term == null) {
          Term variable = terms.symbol(symbols.get(Math.abs(literal) - 1));
          term = literal > 0 ? variable : terms.of(Op.NOT, variable);
          made[symbols.size() + literal] = term;
        }
        literals.add(term);
      } else {
        boolean isOr = literals.size() > 1 && !file.xors().get(clauses.size());
        clauses.add(isOr ? terms.of(Op.OR, literals) : parity(terms, literals));
        literals.clear();
      }
    }
    return clauses.isEmpty() ? terms.bool(true) : terms.of(Op.AND, clauses);
  }

  /** A balanced tree, so that a long XOR clause is not deep. */
  private static Term parity(Terms terms, List<Term> literals) {
    int size = literals.size();
    if (size < 2) {
      return size == 0 ? terms.bool(false) : literals.get(0);
    }
    return terms.of(
        Op.XOR,
        parity(terms, literals.subList(0, size / 2)),
        parity(terms, literals.subList(size / 2, size)));
  }

  private static boolean isClause(DimacsWords words) {
    long last = DimacsWords.NO_NUMBER;
    for (; words.number() != DimacsWords.NO_NUMBER; words.next()) {
      last = words.number();
    }
    return last == 0 && !words.hasWord();
  }
}
