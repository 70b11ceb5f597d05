package org.megaspark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.search.Strategy;
import org.megaspark.term.Formula;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Runs a MeGASampler binary, and counts its distinct rows that satisfy the formula. */
record Peer(Runs runs, Path binary, Formula formula) {
  /** Its algorithms. */
  enum Mode {
    MEGA("MeGA", Strategy.MEGA),
    MEGAB("MeGAb", Strategy.MEGAB),
    SMT("SMT", Strategy.SMTINT);

    final String word;

    /** Our strategy for the same algorithm. */
    final Strategy ours;

    Mode(String word, Strategy ours) {
      this.word = word;
      this.ours = ours;
    }

    String sampler() {
      return "peer " + word;
    }
  }

  /** A solver call can outlast the binary's own time limit. */
  private static final int GRACE_SECONDS = 30;

  Comparison.Outcome run(Path file, Mode mode, long samples, int seconds)
      throws IOException, InterruptedException {
    Path out = runs.fresh("peer");
    Runs.Usage usage =
        runs.run(
            1,
            (long) seconds + GRACE_SECONDS,
            List.of(
                binary.toAbsolutePath(),
                "--algorithm",
                mode.word,
                "--samples",
                Math.min(samples, Integer.MAX_VALUE),
                "--time",
                seconds,
                "--json",
                "--output-dir",
                out,
                file.toAbsolutePath()));
    Evaluator evaluator = new Evaluator(formula);
    Coverage coverage = new Coverage(formula);
    Set<Model> rows = new HashSet<>();
    long rejected = 0;
    Path lines = out.resolve(file.getFileName() + ".samples");
    if (Files.exists(lines)) {
      try (BufferedReader reader = Files.newBufferedReader(lines)) {
        for (String line; (line = reader.readLine()) != null; ) {
          Optional<Model> row = parse(line, formula.symbols()).filter(evaluator::holds);
          if (row.isEmpty()) {
            rejected++;
          } else if (rows.add(row.orElseThrow())) {
            coverage.add(evaluator.evaluate(row.get()));
          }
        }
      }
    }
    Path json = out.resolve(file.getFileName() + ".json");
    JsonNode counts =
        new ObjectMapper().readTree(Files.exists(json) ? Files.readString(json) : "{}");
    return new Comparison.Outcome(
        mode.sampler(),
        "exit " + usage.exitCode() + (rejected == 0 ? "" : ", " + rejected + " lines rejected"),
        rows.size(),
        counts.path("epochs").asLong(),
        counts.path("maxsmt calls").asLong() + counts.path("smt calls").asLong(),
        coverage,
        usage);
  }

  /**
   * Reads {@code 1: x:-3;a:[1,0,2->5,];}. A symbol that the line lacks is 0. Empty if it is cut.
   */
  static Optional<Model> parse(String line, List<Symbol> symbols) {
    Map<String, String> texts = new HashMap<>();
    for (String pair : line.substring(line.indexOf(": ") + 1).strip().split(";", -1)) {
      int colon = pair.lastIndexOf(':');
      texts.put(pair.substring(0, Math.max(0, colon)), pair.substring(colon + 1));
    }
    try {
      List<Value> values =
          symbols.stream().map(symbol -> value(symbol, texts.get(symbol.name()))).toList();
      return line.endsWith(";") ? Optional.of(Model.of(values)) : Optional.empty();
    } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
      return Optional.empty();
    }
  }

  private static Value value(Symbol symbol, @Nullable String text) {
    if (text == null) {
      return symbol.sort().zero();
    } else if (!symbol.sort().isTable()) {
      return Value.of(number(text));
    }
    String[] parts = text.substring(1, text.length() - 1).split(",|->", -1);
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    for (int at = 2; at + 1 < parts.length; at += 2) {
      cells.put(List.of(number(parts[at])), Value.of(number(parts[at + 1])));
    }
    return Table.of(Value.of(number(parts[1])), cells);
  }

  /** Z3 prints a negative number as {@code (- 3)}. */
  private static BigInteger number(String text) {
    return new BigInteger(text.replaceAll("[() ]", ""));
  }
}
