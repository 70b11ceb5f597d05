package org.megaspark.dimacs;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.megaspark.scan.Fault;

/**
 * The relatives of DIMACS CNF. Read as plain clauses they would give wrong rows, or ignore a wish.
 */
final class OtherDialects {
  private static final String MAXSAT =
      "weighted clauses (WCNF) are not supported; save the hard ones under 'p cnf', with no weights";
  private static final String WEIGHTS =
      "weights of literals are not supported; remove them, and steer the rows with --share";
  private static final String QUANTIFIERS = "quantifiers (QDIMACS) are not supported";
  private static final String CARDINALITY =
      "cardinality constraints are not supported in DIMACS; write them in SMT-LIB, with (_ at-least k)";
  private static final String PROJECTED =
      "'p pcnf' and 'vp' lines are not supported; write 'p cnf' and 'c p show'";

  private static final String GRAPH = "the file is a DIMACS graph; encode its problem as clauses";

  private static final Map<String, String> HEADERS =
      Map.of(
          "wcnf", MAXSAT,
          "pcnf", PROJECTED,
          "knf", CARDINALITY,
          "cnf+", CARDINALITY,
          "inccnf", "incremental files (iCNF) are not supported",
          "gcnf", "groups of clauses (GCNF) are not supported",
          "dnf", "DNF is not supported; write it in SMT-LIB",
          "sat", "the DIMACS 'sat' format is not supported; write it in SMT-LIB",
          "edge", GRAPH,
          "col", GRAPH);

  private static final Map<String, String> LINES =
      Map.of(
          "h", MAXSAT,
          "w", WEIGHTS,
          "a", QUANTIFIERS,
          "e", QUANTIFIERS,
          "d", QUANTIFIERS,
          "r", "random quantifiers (SDIMACS) are not supported",
          "k", CARDINALITY,
          "b", CARDINALITY,
          "vp", PROJECTED);

  private OtherDialects() {}

  /** The refusal of the word after {@code p}. */
  static Optional<Fault> ofHeader(DimacsWords words) {
    return lookUp(HEADERS, words);
  }

  /** The refusal of a line's first word. */
  static Optional<Fault> ofLine(DimacsWords words) {
    return lookUp(LINES, words);
  }

  static Fault weights(int offset) {
    return Fault.unsupported(offset, WEIGHTS);
  }

  private static Optional<Fault> lookUp(Map<String, String> reasons, DimacsWords words) {
    return Optional.ofNullable(reasons.get(words.text().toLowerCase(Locale.ROOT)))
        .map(reason -> Fault.unsupported(words.offset(), reason));
  }
}
