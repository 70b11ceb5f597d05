package org.megaspark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Heard;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.Strategy;

/** Searches for the tests of containment. Run as a program, it is a parent to kill. */
final class PoolSearches {
  static final String EASY = "(declare-const x Int)(declare-const y Int)(assert (< 0 x y 1000))";

  /** Has no solution, and Z3 cannot show it. */
  static final String UNDECIDABLE =
      """
      (declare-const a Int)(declare-const b Int)(declare-const c Int)
      (assert (and (> a 1) (> b 1) (> c 1) (= (+ (* a a a a a) (* b b b b b)) (* c c c c c))))
      """;

  /** Every region is tiny and there is no end of them, so the search runs to its time limit. */
  static final String ENDLESS =
      "(declare-const x Int)(declare-const y Int)(assert (= (* x x) (+ (* y y) x y)))";

  private PoolSearches() {}

  static SearchRequest request(String script, long rows, Duration limit) throws ScriptException {
    var formula = ScriptReader.read(script.getBytes(UTF_8)).formula();
    return new SearchRequest(
        formula,
        Strategy.MEGAB,
        1,
        OptionalInt.empty(),
        List.of(),
        limit,
        rows,
        Optional.empty(),
        List.of());
  }

  static SearchResult run(SolverPool pool, String script, long rows, Duration limit, Heard heard)
      throws ScriptException, SolverLostException, InterruptedException {
    return pool.search(script.getBytes(UTF_8), request(script, rows, limit), heard);
  }

  public static void main(String[] arguments) throws Exception {
    try (SolverPool pool = new SolverPool(1, 1L << 30)) {
      run(pool, EASY, 1, Duration.ofHours(1), new Heard());
      System.out.println("searching");
      run(pool, UNDECIDABLE, 1, Duration.ofHours(1), new Heard());
    }
  }
}
