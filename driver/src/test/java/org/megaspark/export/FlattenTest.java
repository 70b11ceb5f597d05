package org.megaspark.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.export.TableSlice.Range;
import org.megaspark.inspect.Inspected;
import org.megaspark.inspect.Inspected.Result;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** {@code --flatten}, against DuckDB's reading of the Parquet files. */
class FlattenTest {
  private static final String TABLES =
      """
      (declare-datatype Colour ((red) (green)))
      (declare-const i Int)
      (declare-const mem (Array Int Int))
      (declare-const regs (Array (_ BitVec 2) (_ BitVec 8)))
      (declare-fun f (Bool Int) Colour)
      (declare-const price (Array Colour (Array Int Int)))
      (declare-const ram (Array (_ BitVec 32) Bool))
      (declare-const |mem[9]| Bool)
      (assert (<= -2 i 3))
      (assert (= mem (store ((as const (Array Int Int)) 7) i (select mem i))))
      (assert (<= 10 (select mem i) 99))
      (assert (bvult (select regs #b01) (select regs #b11)))
      (assert (distinct (f true i) (f false 1)))
      (assert (< 0 (select (select price red) i) (select (select price green) 1) 50))
      (assert (select ram #x00000011))
      """;

  @TempDir static Path folder;
  private static Path corpus;

  @BeforeAll
  static void sample() throws IOException {
    corpus = Inspected.sample(folder, Map.of("tables", TABLES), "-n", "200", "--strategy=megab");
  }

  @Test
  void eachCellIsItsEntryOrTheDefault() throws Exception {
    String csv =
        output("export", corpus, "--flatten=mem[-1..1],regs,f[][1]", "--flatten=price[][0..1]");
    assertThat(csv.lines().findFirst())
        .hasValue(
            "i,mem[-1],mem[0],mem[1],mem[rest],regs[0],regs[1],regs[2],regs[3],"
                + "f[false][1],f[true][1],f[rest],"
                + "price[red][0],price[red][1],price[green][0],price[green][1],price[rest],"
                + "ram,mem[9]");

    List<String> same = new ArrayList<>(List.of("c.i = p.i::text"));
    for (int key = -1; key <= 1; key++) {
      same.add(is("mem[" + key + "]", cell("p.mem", "e.arg0 = " + key)));
    }
    for (int key = 0; key < 4; key++) {
      same.add(is("regs[" + key + "]", cell("p.regs", "e.arg0 = " + key)));
    }
    for (boolean key : List.of(false, true)) {
      same.add(is("f[" + key + "][1]", cell("p.f", "e.arg0 = " + key + " and e.arg1 = 1")));
    }
    for (String colour : List.of("red", "green")) {
      for (int key = 0; key <= 1; key++) {
        String inner = cell("p.price", "e.arg0 = '" + colour + "'");
        same.add(is("price[" + colour + "][" + key + "]", cell(inner, "e.arg0 = " + key)));
      }
    }
    same.add(
        is(
            "mem[rest]",
            "to_json({'default': p.mem.default, 'entries': [e for e in p.mem.entries if abs(e.arg0) > 1]})"));

    assertThat(count(csv, String.join(" and ", same))).isEqualTo(200);
    assertThat(count(csv, "c.\"mem[0]\" = '7'")).as("rows at the default").isBetween(1, 199);
    assertThat(count(csv, "c.\"price[rest]\" is null"))
        .isEqualTo(count(csv, "c.\"price[rest]\" is null and p.i in (0, 1)"))
        .isEqualTo(count(csv, "p.i in (0, 1)"))
        .isBetween(1, 199);
  }

  @Test
  void hexadecimalNamesAndCells() {
    assertThat(
            output(
                "export", corpus, "--format=csv-hex", "--flatten=ram[0x10..17],regs", "--limit=1"))
        .contains(",regs[0x0],", ",ram[0x00000010],ram[0x00000011],ram[rest],")
        .containsPattern("(,0x\\p{XDigit}{2}){4},")
        .containsPattern(",false,true,,(true|false)\n");
  }

  @Test
  void aQuickLookFlattensToo() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("pair.smt2"),
            "(declare-fun f (Bool) Int) (assert (< 0 (f true) (f false) 3))");

    assertThat(run("sample", script, "--flatten=f", "--quiet"))
        .isEqualTo(new Result(0, "f[false],f[true]\n2,1\n", ""));
  }

  @Test
  void theRestOfANestedTableKeepsWhatNoColumnHas() {
    Sort inner = Sort.array(List.of(Sort.REAL), Sort.INT);
    Table halves =
        Table.of(
            Value.of(0),
            Map.of(
                List.of(Ratio.of(BigInteger.ONE).key()), Value.of(5),
                List.of(Ratio.of(BigInteger.ONE, BigInteger.TWO).key()), Value.of(6)));
    Table nested =
        Table.of(
            Table.constant(Value.of(9)),
            Map.of(List.of(BigInteger.ZERO), halves, List.of(BigInteger.TEN), halves));
    Optional<Range> two = Optional.of(new Range(BigInteger.ZERO, BigInteger.ONE));

    assertThat(
            print(Sort.array(List.of(Sort.INT), inner), "t", List.of(two, two), nested)
                .replace("\"", ""))
        .isEqualTo(
            """
            t[0][0],t[0][1],t[1][0],t[1][1],t[rest]
            0,5,9,9,{default:{default:9,entries:[]},entries:[\
            {arg0:0,value:{default:0,entries:[{arg0:1/2,value:6}]}},\
            {arg0:10,value:{default:0,entries:[{arg0:1/2,value:6},{arg0:1,value:5}]}}]}
            """);
  }

  @Test
  void namesStayTextInASpreadsheet() {
    Sort names = Sort.enumeration("E", List.of("=1+1", "a;@b"));

    assertThat(
            print(Sort.array(List.of(names), names), "-t", List.of(), Table.constant(Value.of(0))))
        .isEqualTo("'-t[=1+1],\"'-t[a;'@b]\"\n'=1+1,'=1+1\n");
  }

  @Test
  void theLimitCountsEveryColumn() {
    assertThat(
            output("export", corpus, "--flatten=ram[1..16377]", "--limit=1")
                .lines()
                .findFirst()
                .orElseThrow()
                .split(",", -1))
        .hasSize(16_384);
    assertThat(run("export", corpus, "--flatten=ram[0..16377]").code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '"',
      textBlock =
          """
          --flatten=mem -> an index of sort Int needs a range, as in 'mem[0..7]'
          --flatten=price -> as in 'price[][0..7]'
          --flatten=ram -> over 16,384 columns; give smaller ranges, as in 'ram[0..7]'
          --flatten=mem[0..99999999999999999999] -> over 16,384 columns
          --flatten=regs[0..4] -> (_ BitVec 2) has no such values as 0..4
          --flatten=regs[-1] -> has no such values as -1..-1
          --flatten=f[0..1][0] -> an index of sort Bool takes no range
          --flatten=mem[0][0] -> it has 1 index, not 2
          --flatten=mem[0],mem[1] -> it is named twice
          --flatten=mem[9] -> two columns would be named 'mem[9]'
          --flatten=|mem[9]| -> it is of sort Bool, not an array or a function
          --flatten=men -> its arrays and functions are mem, regs, f, price, ram
          --flatten=mem[3..1] -> expected the lower end first
          --flatten=mem[0:3] -> expected one range in each pair of brackets
          --flatten=mem[0..3 -> expected names with any ranges
          --flatten=regs, -> expected names with any ranges
          --flatten=regs --format=jsonl -> it is for csv and csv-hex
          """)
  void aRefusalComesBeforeAnyOutput(String flags, String reason) {
    List<Object> words = new ArrayList<>(List.of("export", corpus));
    words.addAll(List.of(flags.split(" ", -1)));
    Result refused = run(words.toArray());

    assertThat(refused.err()).contains(reason).hasLineCount(1);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.code()).isEqualTo(2);
  }

  @Test
  void sampleRefusesBeforeItSearches() throws IOException {
    Path unsat = Files.writeString(folder.resolve("unsat.smt2"), "(assert false)");

    assertThat(run("sample", unsat, "--flatten=a").err()).contains("it has no array or function");
    assertThat(run("sample", unsat, "--flatten=a", "--out", folder.resolve("out")).err())
        .contains("Cannot use --flatten with --out");
  }

  private static String cell(String table, String condition) {
    return "coalesce([e.value for e in (%1$s).entries if %2$s][1], (%1$s).default)"
        .formatted(table, condition);
  }

  private static String is(String column, String value) {
    return "c.\"" + column + "\" = (" + value + ")::text";
  }

  /** How many rows meet a condition on their CSV, {@code c}, and their Parquet, {@code p}. */
  private static int count(String csv, String condition) throws IOException, SQLException {
    String query =
        "select count(*) from read_csv('%s', header = true, all_varchar = true) c"
            + " positional join '%s/tables/samples/*.parquet' p where %s";
    Path file = Files.writeString(folder.resolve("rows.csv"), csv);
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet result = statement.executeQuery(query.formatted(file, corpus, condition))) {
      result.next();
      return result.getInt(1);
    }
  }

  private static String print(Sort sort, String name, List<Optional<Range>> ranges, Table table) {
    StringWriter text = new StringWriter();
    RowStyle style =
        new RowStyle(RowFormat.CSV, OptionalInt.empty(), List.of(new TableSlice(name, ranges)));
    try (RowPrinter printer =
        new RowPrinter(new PrintWriter(text), style, List.of(new Symbol(name, sort)))) {
      printer.print(Model.of(List.of(table)));
    }
    return text.toString();
  }
}
