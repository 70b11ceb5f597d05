package org.megaspark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.unpack.SuiteBuilder;

class QuickLookTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  @Test
  void printsEverySolutionAndSaysThatThereAreNoMore() throws IOException {
    assertThat(look(out, formula("(assert (< 3 (* 2 x) 9))"))).isZero();
    assertThat(out.toString().lines())
        .startsWith("x")
        .containsExactlyInAnyOrder("x", "2", "3", "4");
    assertThat(err.toString()).contains("f.smt2: exhausted, 3 rows");
  }

  @ParameterizedTest
  @CsvSource({
    "(assert (< x x)), 0, 'f.smt2: unsat, 0 rows'",
    "(assert (< x y)), 3, f.smt2:2:14: ",
  })
  void withNoRowsOnlyStandardErrorSpeaks(String assertion, int exit, String message)
      throws IOException {
    assertThat(look(out, formula(assertion))).isEqualTo(exit);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(message);
  }

  @Test
  void aQuietRunSpeaksOnlyIfThereAreNoRows() throws IOException {
    assertThat(look(out, formula("(assert (< 0 x))"), "-q", "-n", "1e1")).isZero();
    assertThat(out.toString()).hasLineCount(11);
    assertThat(err.toString()).isEmpty();

    assertThat(look(out, formula("(assert (< x x))"), "-q")).isZero();
    assertThat(out.toString()).hasLineCount(11);
    assertThat(err.toString()).contains("f.smt2: unsat, 0 rows").hasLineCount(1);
  }

  @Test
  void stopsWhenTheOutputTakesNoMore() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThat(look(closed, formula("(assert (< 0 x))"), "--samples", "1b")).isZero();
  }

  @Test
  void moreThanOneFormulaNeedsACorpus() throws IOException {
    String file = formula("");
    assertThat(look(out, file, file)).isEqualTo(ExitCode.USAGE);
    assertThat(look(out, folder.toString())).isEqualTo(ExitCode.USAGE);
    assertThat(look(out, folder + "/*.smt2")).isEqualTo(ExitCode.USAGE);
    assertThat(err.toString().lines()).hasSize(3).allMatch(line -> line.endsWith("--out DIR"));
  }

  @Test
  void anArchiveMustHoldJustOneFormula() throws IOException {
    SuiteBuilder suite =
        new SuiteBuilder().add("a.smt2.bz2", SuiteBuilder.pack("bz2", "(assert y)"));
    Path zip = Files.write(folder.resolve("s.zip"), suite.as("zip"));
    assertThat(look(out, zip.toString())).isEqualTo(ExitCode.PARTIAL);
    assertThat(err.toString()).contains("s.zip!/a.smt2.bz2:1:9: 'y' is not declared");

    Files.write(zip, suite.add("b.cnf", "").as("zip"));
    assertThat(look(out, zip.toString())).isEqualTo(ExitCode.USAGE);
    assertThat(err.toString()).contains("the 2 formulas in " + zip + ": give one file");
  }

  private String formula(String assertion) throws IOException {
    return Files.writeString(folder.resolve("f.smt2"), "(declare-const x Int)\n" + assertion)
        .toString();
  }

  private int look(Writer to, String... arguments) {
    String[] line = Stream.concat(Stream.of("sample"), Stream.of(arguments)).toArray(String[]::new);
    return Main.run(new PrintWriter(to), new PrintWriter(err), line);
  }
}
