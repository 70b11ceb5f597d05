package org.megaspark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Evaluator;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.Search;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.Strategy;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;

/**
 * What each of {@code auto}'s techniques adds: the coverage of the seeds found without it, and the
 * rows that their regions hold if those are too few.
 */
record Ablation(long samples, int seconds) {
  void print(List<Path> files) throws IOException {
    List<String> headings = new ArrayList<>(List.of("file", "all"));
    Stream.of(Technique.values())
        .forEach(left -> headings.add("no " + left.name().toLowerCase(Locale.ROOT)));
    Markdown table = new Markdown(headings.toArray(String[]::new));
    for (Path file : files) {
      Formula formula;
      try {
        formula = ScriptReader.read(Files.readAllBytes(file)).formula();
      } catch (ScriptException refusal) {
        System.err.println("bench: skipping " + file + ": " + refusal.getMessage());
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(file.getFileName().toString()));
      // Without a warm-up, the first search would spend part of its time limit on the JIT.
      measure(formula, EnumSet.allOf(Technique.class));
      cells.add(measure(formula, EnumSet.allOf(Technique.class)));
      for (Technique left : Technique.values()) {
        cells.add(measure(formula, EnumSet.complementOf(EnumSet.of(left))));
      }
      System.err.println(table.row(cells.toArray(String[]::new)));
    }
    System.out.print(table);
  }

  private String measure(Formula formula, Set<Technique> techniques) {
    List<Region> regions = new ArrayList<>();
    Search.run(
        new SearchRequest(
            formula,
            Strategy.BOXES,
            1,
            OptionalInt.empty(),
            List.of(),
            Duration.ofSeconds(seconds),
            samples,
            Optional.empty(),
            List.of()),
        new SearchListener() {
          @Override
          public void widths(Widths widths) {}

          @Override
          public void region(Region region) {
            regions.add(region);
          }
        },
        techniques);
    Coverage coverage = new Coverage(formula);
    Evaluator evaluator = new Evaluator(formula);
    for (Region region : regions.subList(0, (int) Math.min(samples, regions.size()))) {
      coverage.add(evaluator.evaluate(region.seed()));
    }
    long rows = regions.stream().mapToLong(region -> Math.min(samples, region.capacity())).sum();
    return Markdown.format(rows < samples ? "%.1f (%,d rows)" : "%.1f", coverage.percent(), rows);
  }
}
