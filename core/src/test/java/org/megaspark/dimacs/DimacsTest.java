package org.megaspark.dimacs;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;
import org.megaspark.term.Symbol;

@Timeout(60)
class DimacsTest {
  private static final String PLAIN = "(and (or x1 (not x2)) (or x2 x3))";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p cnf 4 2\n1 -2 0\n2 3 0\n",
        "c first\n\nc\np cnf 4 2\nc between\n1\nc within\n-2\n0 2\n3 0 c after\nc last",
        "p cnf 4 2\n1 -2 0 2 3",
        "p  cnf 4  2 \n 1 -2 0\n 2 3 0\n%\n0\n\n",
        "p cnf 4 2\r\n1\t-2\t0\r\n\t2 3 0\r\n\u001a",
        "p cnf 4 2\r1 -2 0\r2 3 0\r",
        "\uFEFFp cnf 4 2\n+1\u00a0-2 0\n2 03 0\n",
        "c-----\ncomment\nP CNF 4 2\n1 -2 0\n2 3 0\n",
        "p cnf 4 2\nc ind is not a sampling set\nc weights vary\np cnf 4 2\n1 -2 0\n2 3 0\n"
      })
  void readsAFileAsPeopleSaveIt(String text) throws ScriptException {
    for (Script script : List.of(read(text), ScriptReader.read(text.getBytes(UTF_16)))) {
      assertThat(script.formula().root()).hasToString(PLAIN);
      assertThat(script.formula().symbols())
          .extracting(Symbol::name)
          .containsExactly("x1", "x2", "x3", "x4");
      assertThat(script.warnings()).isEmpty();
      assertThat(script.samplingSet()).isEmpty();
    }
  }

  @Test
  void readsXorClausesWithOrWithoutASpace() throws ScriptException {
    assertThat(read("p cnf 3 4\nx1 2 3 0\nx 1 -2 0\nx-3 0\n1 2 0").formula().root())
        .hasToString("(and (xor x1 (xor x2 x3)) (xor x1 (not x2)) (not x3) (or x1 x2))");
  }

  @Test
  void joinsTheLinesOfASamplingSet() throws ScriptException {
    assertThat(read("c ind 10 2 0\np cnf 10 1\n1 0\nc p show 2 3\nc ind 1 0\n").samplingSet())
        .containsExactly("x1", "x2", "x3", "x10");
  }

  @Test
  void labelsEachClauseWithItsLine() throws ScriptException {
    Formula formula = read("c\r\np cnf 2 4\r\n1\r\n2 0\r\n-1 0 -2 0\r\n\r\nx 1 2 0").formula();
    assertThat(IntStream.range(0, 4).mapToObj(formula::label))
        .containsExactly("line 3", "line 5 (clause 1 there)", "line 5 (clause 2 there)", "line 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '"',
      textBlock =
          """
          p cnf 2 1|1 5 7 0 ==> 7 ==> line 2, column 3: variable 5 is past the header's count of 2; the columns go up to the greatest one used
          p cnf 2 3|1 2 0 ==> 2 ==> line 1, column 3: the header's count of clauses is 3, and the file has 1; it may be cut short
          p cnf 2 0|1 2 0 ==> 2 ==> line 1, column 3: the header's count of clauses is 0, and the file has 1; all of them count
          p cnf 2 2|1 0|0 ==> 2 ==> line 3, column 1: a 0 by itself is the empty clause, which is false
          p cnf 2 1|1 0|p cnf 3 1|3 0 ==> 3 ==> line 3, column 3: a second header; all clauses of the file count together
          p cnf 2 0|c p show 0 ==> 2 ==> line 2, column 1: the sampling set is empty, and is ignored
          """)
  void warnsOfWhatHintsAtDamage(String text, int symbols, String warning) throws ScriptException {
    Script script = read(text.replace('|', '\n'));
    assertThat(script.formula().symbols()).hasSize(symbols);
    assertThat(script.warnings()).containsExactly(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '"',
      textBlock =
          """
          p wcnf 2 1 9|9 1 2 0 ==> UNSUPPORTED ==> line 1, column 3: weighted clauses (WCNF)
          c new style|h 1 2 0|3 1 0 ==> UNSUPPORTED ==> line 2, column 1: weighted clauses (WCNF)
          p cnf 2 1|c p weight 1 0.3 0|1 2 0 ==> UNSUPPORTED ==> line 2, column 1: weights of literals
          p cnf 2 1|w 1 0.3|1 2 0 ==> UNSUPPORTED ==> line 2, column 1: weights of literals
          p cnf 2 1|a 1 0|e 2 0|1 2 0 ==> UNSUPPORTED ==> line 2, column 1: quantifiers (QDIMACS)
          p inccnf|1 2 0 ==> UNSUPPORTED ==> line 1, column 3: incremental files (iCNF)
          p edge 2 1|e 1 2 ==> UNSUPPORTED ==> line 1, column 3: the file is a DIMACS graph
          p cnf 2000000000 1|1 0 ==> UNSUPPORTED ==> line 1, column 7: the script passes the limit of 500,000 variables
          p cnf 2 1|-99999999999999999999999 0 ==> UNSUPPORTED ==> line 2, column 1: the script passes the limit of 500,000 variables
          1 2 0|-1 0 ==> INVALID ==> line 1, column 1: expected the header 'p cnf VARIABLES CLAUSES'
          My formula|p cnf 1 1|1 0 ==> INVALID ==> line 1, column 1: expected the header 'p cnf VARIABLES CLAUSES', or a comment that starts with 'c', found 'My'
          c nothing else ==> INVALID ==> line 1, column 1: the file has only comments
          p cnf 2 ==> INVALID ==> line 1, column 8: expected the number of clauses, found the end of the line
          p cnf 2 1|1,2,0 ==> INVALID ==> line 2, column 1: expected a literal, or the 0 that ends a clause, found '1,2,0'
          p cnf 2 1|1 - 2 0 ==> INVALID ==> line 2, column 3: expected a literal
          p cnf 2 2|1 2|x 1 2 0 ==> INVALID ==> line 3, column 1: expected a literal, or the 0 that ends a clause, found 'x'
          p cnf 2 2|1 2|-1 2 ==> INVALID ==> line 2, column 1: no 0 ends this clause or any after it
          p cnf 2 2|1 0|%|2 0 ==> INVALID ==> line 4, column 1: expected nothing after the '%'
          c ind 1 3 0|p cnf 2 1|1 0 ==> INVALID ==> line 1, column 9: the sampling set names variable 3, and the formula has only 2
          c ind 1 -2 0|p cnf 2 1|1 0 ==> INVALID ==> line 1, column 9: expected a variable of the sampling set
          """)
  void refusesByNameAndPlace(String text, ScriptException.Kind kind, String message) {
    assertThatThrownBy(() -> read(text.replace('|', '\n')))
        .isInstanceOfSatisfying(ScriptException.class, e -> assertThat(e.kind()).isEqualTo(kind))
        .hasMessageStartingWith(message);
  }

  @Test
  void refusesTooManyClausesWhereTheyPassTheLimit() {
    assertThatThrownBy(() -> read("p cnf 1 1\n" + "1 0\n".repeat(2_000_000)))
        .hasMessage("line 1500002, column 1: the script passes the limit of 1,500,000 clauses");
  }

  @Test
  void aScriptThatQuotesAHeaderIsStillAScript() throws ScriptException {
    assertThat(read("(set-info :source |\np cnf 1 1\n|)(declare-const c Bool)").formula().symbols())
        .extracting(Symbol::name)
        .containsExactly("c");
  }

  @Test
  void termsMayUseTheColumns() throws ScriptException {
    byte[] text = "p cnf 4 2\n1 -2 0\n2 3 0".getBytes(UTF_8);
    assertThat(ScriptReader.readWith(text, List.of("(= x1 x4)", "x2")).root())
        .hasToString("(and " + PLAIN + " (= x1 x4) x2)");
    assertThatThrownBy(() -> ScriptReader.readWith(text, List.of("x5")))
        .hasMessageContaining("'x5' is not declared");
  }

  private static Script read(String text) throws ScriptException {
    return ScriptReader.read(text.getBytes(UTF_8));
  }
}
