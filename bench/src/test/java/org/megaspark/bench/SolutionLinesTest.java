package org.megaspark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.script.ScriptReader;

class SolutionLinesTest {
  private static final String CLAUSES = "p cnf 12 2\n1 -2 0\n3 11 -12 0\n";

  @ParameterizedTest
  @CsvSource({"c, 0xfff", "c ind 1 2 5 12 0, 0x813"})
  void countsAsBruteForceDoes(String comment, String mask) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder();
    Set<Integer> distinct = new HashSet<>();
    List<BitSet> rows = new ArrayList<>();
    int wrong = 0;
    int needed = 0;
    for (int line = 1; line <= 5000; line++) {
      int bits = random.nextInt(1 << 12);
      BitSet row = BitSet.valueOf(new long[] {bits});
      for (int variable = 1; variable <= 12; variable++) {
        text.append(row.get(variable - 1) ? variable : -variable).append(' ');
      }
      text.append("0\n");
      if (!((row.get(0) || !row.get(1)) && (row.get(2) || row.get(10) || !row.get(11)))) {
        wrong++;
      } else if (distinct.add(bits & Integer.decode(mask))) {
        rows.add(row);
        needed = line;
      }
    }
    SolutionLines lines = read(comment + "\n" + CLAUSES, text.toString());
    assertThat(lines.distinct()).isEqualTo(rows.size());
    assertThat(lines.rejected()).isEqualTo(wrong);
    assertThat(lines.needed()).isEqualTo(needed);
    assertThat(lines.first()).isEqualTo(rows.subList(0, 10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1 3",
        "1 13 0",
        "1 0 3 0",
        "1 - 0",
        "1 --3 0",
        "1-3 0",
        "v 1 0",
        "9876543210987654321098 0"
      })
  void rejectsAMalformedLineAndGoesOn(String line) throws Exception {
    SolutionLines lines = read(CLAUSES, line + "\n4 0\n");
    assertThat(lines.rejected()).isOne();
    assertThat(lines.first()).hasToString("[{3}]");
  }

  @Test
  void passesOverALineThatWasCutOff() throws Exception {
    SolutionLines lines = read(CLAUSES, "1 0\n1 2 0");
    assertThat(lines.distinct()).isOne();
    assertThat(lines.rejected()).isZero();
  }

  private static SolutionLines read(String clauses, String text) throws Exception {
    return SolutionLines.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        ScriptReader.read(clauses.getBytes(UTF_8)),
        10);
  }
}
