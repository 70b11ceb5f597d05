package org.megaspark.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.inspect.Inspected.run;
import static org.megaspark.inspect.Inspected.z3;
import static org.megaspark.term.Sort.INT;
import static org.megaspark.term.Sort.REAL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.parquet.EverySort;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Reals, constructors, elements and tables of tables in each format. */
class SortTextTest {
  private static final OptionalInt EXACT = OptionalInt.empty();

  @Test
  void aRealIsAFractionUnlessDecimalsAreAskedFor() {
    List<Symbol> symbols =
        List.of(
            new Symbol("x", REAL),
            new Symbol("y", REAL),
            new Symbol("a", Sort.array(List.of(REAL), INT)));
    Table table =
        Table.constant(Value.of(0))
            .with(List.of(ratio(1, 2).key()), Value.of(1))
            .with(List.of(ratio(1, 8).key()), Value.of(2));
    List<Model> row = List.of(Model.of(List.of(ratio(-2, 3), ratio(4, 1), table)));
    OptionalInt two = OptionalInt.of(2);

    assertThat(print(RowFormat.CSV, EXACT, symbols, row)).startsWith("x,y,a\n-2/3,4,");
    assertThat(print(RowFormat.CSV, two, symbols, row)).startsWith("x,y,a\n-0.67,4.00,");
    assertThat(print(RowFormat.JSONL, EXACT, symbols, row).replace('"', '\''))
        .isEqualTo(
            "{'x':'-2/3','y':'4','a':{'default':0,'entries':[{'arg0':'1/8','value':2},{'arg0':'1/2','value':1}]}}\n");
    assertThat(print(RowFormat.JSONL, two, symbols, row))
        .contains("\"x\":-0.67,", "\"arg0\":0.12,");
    assertThat(print(RowFormat.JSONL_STRINGS, two, symbols, row)).contains("\"x\":\"-0.67\",");
  }

  @Test
  void decimalsAreRefusedWhereTheyCannotApply() {
    assertThat(run("export", "nowhere", "--decimals=3", "--format=smtlib").err())
        .contains("Cannot use --decimals with --format smtlib");
    assertThat(run("sample", "f.smt2", "--decimals=-1").err())
        .contains("Invalid --decimals: -1 (allowed: 0 to 1000)");
    assertThat(run("sample", "f.smt2", "--decimals=3", "--out=nowhere").err())
        .contains("Cannot use --decimals with --out");
  }

  @Test
  void aConstructorStaysText() throws IOException {
    String name = "=1;@a\n\"b\\";
    Sort sort = Sort.enumeration("E", List.of(name, ""));
    List<Symbol> symbols =
        List.of(
            new Symbol("e", sort),
            new Symbol("f", sort),
            new Symbol("a", Sort.array(List.of(INT), sort)));
    List<Model> row =
        List.of(Model.of(List.of(Value.of(0), Value.of(1), Table.constant(Value.of(0)))));

    assertThat(print(RowFormat.CSV, EXACT, symbols, row))
        .isEqualTo(
            "e,f,a\n\"'=1;'@a\n\"\"b\\\",\"\","
                + "\"{\"\"default\"\":\"\"=1\\u003b@a\\u000a\\\"\"b\\\\\"\",\"\"entries\"\":[]}\"\n");
    JsonNode json = new ObjectMapper().readTree(print(RowFormat.JSONL, EXACT, symbols, row));
    assertThat(List.of(json.path("e").asText(), json.at("/a/default").asText())).containsOnly(name);
  }

  @Test
  void formatsOfIntegersRefuseTheOtherSorts() {
    for (Sort sort :
        List.of(
            REAL,
            Sort.function(List.of(EverySort.enumeration(2)), INT),
            Sort.array(List.of(INT), Sort.array(List.of(INT), INT)))) {
      for (RowFormat format : List.of(RowFormat.MEGASAMPLER, RowFormat.DIMACS)) {
        assertThatThrownBy(() -> print(format, EXACT, List.of(new Symbol("x1", sort)), List.of()))
            .isInstanceOf(RefusedException.class)
            .hasMessageContainingAll("'x1'", "choose another --format");
      }
    }
  }

  @Test
  void z3GivesPrintedRowsTheVerdictsOfTheEvaluator() throws ScriptException {
    String declarations =
        """
        (declare-datatypes ((Colour 0) (|a b| 0)) (((red) (arg0) (|x y|)) ((red) (r) (|let|))))
        (declare-sort U 0)(declare-const c Colour)(declare-const d |a b|)(declare-const u U)
        (declare-const r Real)(declare-const m (Array Real (Array U Colour)))
        (declare-fun f (Colour Real) (Array |a b| Real))(declare-fun g (U) U)
        """;
    String assertion =
        "(assert (xor (= (select (select m (as r Real)) (g u)) c) (< (select (f c (as r Real)) d) 0.0)))";
    Formula formula = ScriptReader.read((declarations + assertion).getBytes(UTF_8)).formula();
    Random random = new Random(1);
    List<Model> rows =
        Stream.generate(
                () ->
                    Model.of(
                        formula.symbols().stream()
                            .map(symbol -> EverySort.value(symbol.sort(), 2, random))
                            .toList()))
            .limit(30)
            .toList();
    String script = print(RowFormat.SMTLIB, EXACT, formula.symbols(), rows);

    assertThat(z3(script.replace("(pop 1)", assertion + "(check-sat)(pop 1)")))
        .as(script)
        .contains("sat", "unsat")
        .isEqualTo(
            rows.stream().map(row -> new Evaluator(formula).holds(row) ? "sat" : "unsat").toList());
  }

  private static Ratio ratio(long numerator, long denominator) {
    return Ratio.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  private static String print(
      RowFormat format, OptionalInt decimals, List<Symbol> symbols, List<Model> rows) {
    StringWriter text = new StringWriter();
    try (RowPrinter printer =
        new RowPrinter(new PrintWriter(text), new RowStyle(format, decimals, List.of()), symbols)) {
      rows.forEach(printer::print);
    }
    return text.toString();
  }
}
