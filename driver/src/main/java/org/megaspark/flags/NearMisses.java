package org.megaspark.flags;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.megaspark.scan.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Finds the flag or command that an unknown word stood for: one that other tools call so, one that
 * is spelt nearly so, or those that share a word with it. Picocli's own guess goes by the first two
 * letters alone.
 */
public final class NearMisses {
  private static final int SHORTEST_PART = 3;
  private static final int MOST_SUGGESTED = 3;

  /** Other tools' words, and ours for the same thing. A command has at most one of each list. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.ofEntries(
          Map.entry("count", List.of("samples", "limit", "rows")),
          Map.entry("n", List.of("samples", "limit", "rows")),
          Map.entry("rows", List.of("samples", "limit")),
          Map.entry("samples", List.of("limit", "rows")),
          Map.entry("limit", List.of("samples", "rows")),
          Map.entry("timeout", List.of("time-limit")),
          Map.entry("jobs", List.of("solvers")),
          Map.entry("threads", List.of("solvers")),
          Map.entry("continue", List.of("resume")),
          Map.entry("append", List.of("more")),
          Map.entry("project", List.of("distinct-on")),
          Map.entry("unique", List.of("distinct-on")),
          Map.entry("algorithm", List.of("strategy")),
          Map.entry("weight", List.of("share")),
          Map.entry("dist", List.of("share")),
          Map.entry("stratify", List.of("balance")),
          Map.entry("silent", List.of("quiet")),
          Map.entry("run", List.of("sample")),
          Map.entry("generate", List.of("sample")),
          Map.entry("check", List.of("verify")));

  private NearMisses() {}

  /** The likeliest names as they are typed; empty if none is near. */
  public static List<String> of(String unknown, CommandSpec command) {
    String word = unknown.split("=", 2)[0].replaceFirst("^-+", "").replace('_', '-');
    if (!unknown.startsWith("-")) {
      return near(word, command.subcommands().keySet());
    }
    List<String> flags =
        command.options().stream()
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .filter(name -> name.startsWith("--"))
            .map(name -> name.substring(2))
            .toList();
    return near(word, flags).stream().map(name -> "--" + name).toList();
  }

  private static List<String> near(String word, Collection<String> names) {
    String lower = word.toLowerCase(Locale.ROOT);
    Optional<String> one =
        SYNONYMS.getOrDefault(lower, List.of()).stream()
            .filter(names::contains)
            .findFirst()
            .or(() -> Spelling.nearest(lower, names));
    return one.map(List::of)
        .orElseGet(
            () ->
                names.stream()
                    .filter(name -> sharesAPart(lower, name))
                    .sorted(Comparator.naturalOrder())
                    .limit(MOST_SUGGESTED)
                    .toList());
  }

  /** Whether a word of one starts a word of the other, as with "mem" and "solver-memory". */
  private static boolean sharesAPart(String left, String right) {
    return parts(left)
        .anyMatch(
            one -> parts(right).anyMatch(other -> one.startsWith(other) || other.startsWith(one)));
  }

  private static Stream<String> parts(String name) {
    return Stream.of(name.split("-", -1)).filter(part -> part.length() >= SHORTEST_PART);
  }
}
