package org.megaspark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.inspect.Samples.Stretch;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;

class BudgetTest {
  @ParameterizedTest
  @CsvSource({
    // formulas, columns, files, rows a file, stretches
    "1, 2, 1, 5, 1",
    "1, 2, 2, 500000, 1",
    "1, 2, 125, 8000000, 8",
    "1, 35, 100000, 10000000, 8",
    "1, 8000, 7, 16000, 7",
    "3000, 35, 125, 8000000, 1",
    "3000, 8000, 7, 16000, 1"
  })
  void theWorkFollowsNeitherRowsNorColumns(
      int formulas, int columns, int files, long rows, int expected) throws ScriptException {
    String script =
        IntStream.range(0, columns)
            .mapToObj(i -> "(declare-const x" + i + " Int)")
            .collect(Collectors.joining());
    Formula formula = ScriptReader.read(script.getBytes(UTF_8)).formula();
    Budget budget = Budget.ofOneIn(formulas);
    List<Stretch> stretches = budget.spread(formula, Collections.nCopies(files, rows));
    long decoded = stretches.stream().mapToLong(stretch -> stretch.to() - stretch.from()).sum();
    long held =
        stretches.stream()
            .mapToLong(stretch -> (stretch.to() - stretch.from() - 1) / stretch.stride() + 1)
            .sum();

    assertThat(stretches)
        .hasSize(expected)
        .allMatch(stretch -> stretch.from() % rows == 0 && stretch.to() <= files * rows);
    assertThat(decoded * columns).isLessThanOrEqualTo(Math.max(budget.cells(), 100L * columns));
    assertThat(held).isBetween(Math.min(5, rows), (long) budget.heldRows(formula) + expected);
    int shown = Math.min(columns, budget.variables());
    assertThat(shown * (budget.points(shown) + 2 * budget.boxes(shown)))
        .isLessThanOrEqualTo(budget.numbers());
  }
}
