package org.megaspark.dimacs;

import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.scan.Source;
import org.megaspark.scan.Warnings;

/**
 * Reads the lines of a DIMACS file. What has one reading is accepted, with a warning if it hints at
 * damage; what has two is refused.
 */
final class ClauseParser {
  private static final int NONE = -1;
  private static final String HEADER = "the header 'p cnf VARIABLES CLAUSES'";

  private final DimacsWords words;
  private final Warnings warnings;
  private final IntStream.Builder literals = IntStream.builder();
  private final IntStream.Builder starts = IntStream.builder();
  private final BitSet xors = new BitSet();
  private final BitSet shown = new BitSet();
  private int header = NONE;
  private int statedVariables;
  private long statedClauses;
  private int variables;
  private int clauses;
  private int size;
  private int xorSize;
  private int greatestShownAt;
  private int firstShowing = NONE;

  /** Where the clause starts that still lacks its 0, and how many lines it has. */
  private int open = NONE;

  private int openLines;

  private ClauseParser(Source source, Warnings warnings) {
    words = new DimacsWords(source);
    this.warnings = warnings;
  }

  static ClauseFile parse(Source source, Warnings warnings) throws Fault {
    ClauseParser parser = new ClauseParser(source, warnings);
    parser.readLines();
    parser.finish();
    return new ClauseFile(
        parser.variables,
        parser.literals.build().toArray(),
        source.lines(parser.starts.build().toArray()),
        parser.xors,
        parser.shown);
  }

  private void readLines() throws Fault {
    for (boolean more = words.hasWord() || words.nextLine(); more; more = words.nextLine()) {
      if (words.startsWith('c')) {
        readComment();
      } else if (words.take("p")) {
        readHeader();
      } else if (header == NONE) {
        throw OtherDialects.ofLine(words)
            .orElseGet(() -> words.unexpected(HEADER + ", or a comment that starts with 'c'"));
      } else if (words.is("%")) {
        readEnding();
      } else {
        readClauses();
      }
    }
  }

  private void readComment() throws Fault {
    int start = words.offset();
    if (!words.take("c")) {
      return;
    }
    boolean isPragma = words.take("p");
    boolean weighs = words.take(isPragma ? "weight" : "weights");
    boolean shows = !weighs && words.take(isPragma ? "show" : "ind");
    // With no number after them, these words are the start of a sentence.
    if (weighs && words.text().matches("[-+.]?[0-9].*")) {
      throw OtherDialects.weights(start);
    } else if (shows && words.number() != DimacsWords.NO_NUMBER) {
      firstShowing = firstShowing == NONE ? start : firstShowing;
      readShown();
    }
  }

  private void readShown() throws Fault {
    for (; words.hasWord() && !words.is("c"); words.next()) {
      long variable = words.number();
      if (variable < 0) {
        throw words.unexpected("a variable of the sampling set, or 0");
      }
      Limit.VARIABLES.check(variable, words.offset());
      greatestShownAt = variable >= shown.length() ? words.offset() : greatestShownAt;
      shown.set((int) variable, variable > 0);
    }
  }

  private void readHeader() throws Fault {
    int start = words.offset();
    if (!words.take("cnf")) {
      throw OtherDialects.ofHeader(words).orElseGet(() -> words.unexpected("'cnf' after 'p'"));
    }
    Limit.VARIABLES.check(words.number(), words.offset());
    int variableCount = (int) count("the number of variables");
    long clauseCount = count("the number of clauses");
    if (words.hasWord() && !words.startsWith('c')) {
      throw words.unexpected("the end of the header");
    }
    if (header != NONE && (clauses > 0 || variableCount != statedVariables)) {
      warnings.add("header", start, "a second header; all clauses of the file count together");
    }
    header = start;
    statedVariables = Math.max(statedVariables, variableCount);
    statedClauses = clauses + clauseCount;
    variables = Math.max(variables, statedVariables);
  }

  private long count(String what) throws Fault {
    long count = words.number();
    if (count < 0) {
      throw words.unexpected(what);
    }
    words.next();
    return count;
  }

  /** SATLIB's files end with a percent sign and a 0, which is no empty clause. */
  private void readEnding() throws Fault {
    for (words.next(); words.hasWord() || words.nextLine(); ) {
      if (words.startsWith('c')) {
        readComment();
        words.nextLine();
      } else if (!words.take("0") && !words.take("%")) {
        throw words.unexpected("nothing after the '%' that ends the clauses");
      }
    }
  }

  private void readClauses() throws Fault {
    int line = words.offset();
    openLines++;
    for (; words.hasWord() && !words.startsWith('c'); words.next()) {
      if (open == NONE && words.startsWith('x')) {
        xors.set(clauses);
        begin();
        words.skipLetter();
      }
      long literal = words.number();
      if (literal == DimacsWords.NO_NUMBER) {
        Fault usual = words.unexpected("a literal, or the 0 that ends a clause");
        throw words.offset() == line ? OtherDialects.ofLine(words).orElse(usual) : usual;
      }
      add(literal);
    }
    readComment();
  }

  private void add(long literal) {
    if (open == NONE) {
      begin();
      if (literal == 0) {
        warnings.add("empty", open, "a 0 by itself is the empty clause, which is false");
      }
    }
    long variable = Math.abs(literal);
    Limit.VARIABLES.check(variable, words.offset());
    if (variable > variables && variables == statedVariables) {
      warnings.add(
          "variables",
          words.offset(),
          text(
              "variable %,d is past the header's count of %,d; the columns go up to the greatest one used",
              variable, statedVariables));
    }
    variables = Math.max(variables, (int) variable);
    literals.add((int) literal);
    if (literal == 0) {
      open = NONE;
    } else {
      Limit.LITERALS.check(++size, words.offset());
      Limit.XOR_LITERALS.check(xors.get(clauses - 1) ? ++xorSize : 0, words.offset());
    }
  }

  private void begin() {
    open = words.offset();
    openLines = 1;
    Limit.CLAUSES.check(++clauses, open);
    starts.add(open);
  }

  private void finish() throws Fault {
    if (header == NONE) {
      throw Fault.invalid(0, "the file has only comments; DIMACS needs " + HEADER);
    } else if (open != NONE && openLines > 1 && clauses < statedClauses) {
      throw Fault.invalid(
          open,
          "no 0 ends this clause or any after it; end each clause with a 0, or mend the header");
    } else if (shown.length() - 1 > variables) {
      throw Fault.invalid(
          greatestShownAt,
          text(
              "the sampling set names variable %,d, and the formula has only %,d",
              shown.length() - 1, variables));
    } else if (open != NONE) {
      literals.add(0);
    }
    // Some writers leave the XOR clauses out of the count.
    if (clauses != statedClauses && clauses - xors.cardinality() != statedClauses) {
      warnings.add(
          "clauses",
          header,
          text("the header's count of clauses is %,d, and the file has %,d", statedClauses, clauses)
              + (clauses < statedClauses ? "; it may be cut short" : "; all of them count"));
    }
    if (firstShowing != NONE && shown.isEmpty()) {
      warnings.add("shown", firstShowing, "the sampling set is empty, and is ignored");
    }
  }

  private static String text(String format, long first, long second) {
    return String.format(Locale.ROOT, format, first, second);
  }
}
