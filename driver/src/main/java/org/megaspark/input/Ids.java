package org.megaspark.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megaspark.corpus.ScriptFile;
import org.megaspark.history.Origin;
import org.megaspark.unpack.Suffixes;

/**
 * Gives each input its folder in the corpus. An input keeps the folder that it had, also after it
 * has moved. Invariant: no two ids are equal but for case, and no id's folder lies in another's.
 */
public final class Ids {
  /** Spark and DuckDB read other characters as globs, schemes or partitions. */
  private static final Pattern AWKWARD = Pattern.compile("[^\\p{L}\\p{M}\\p{N}._+-]+");

  /** Readers pass over such names as hidden. */
  private static final Pattern HIDDEN = Pattern.compile("^[._]+");

  private static final Set<String> RESERVED =
      Set.of("manifest.json", "formula.smt2", "formula.cnf");
  private static final int MOST_BYTES = 200;

  private final Set<String> taken = new HashSet<>();
  private final Set<String> leaves = new HashSet<>();
  private final Set<String> parents = new HashSet<>();

  // The last number tried for each name. An archive may repeat one name in all of its members.
  private final Map<String, Integer> leafNumbers = new HashMap<>();
  private final Map<String, Integer> parentNumbers = new HashMap<>();

  private Ids() {}

  /**
   * The inputs by id, in their order.
   *
   * @param folders the ids that have a folder; one that has no origin yet is free to take
   * @param stored what each of them was made from
   */
  public static Map<String, Input> assign(
      List<Input> inputs, List<String> folders, Map<String, Origin> stored) {
    Ids ids = new Ids();
    folders.forEach(ids::occupy);
    stored.keySet().forEach(ids::take);
    Map<String, String> bySource = new HashMap<>();
    stored.forEach((id, origin) -> bySource.put(origin.source(), id));
    Map<String, Origin> unclaimed = new TreeMap<>(stored);
    inputs.stream()
        .map(input -> bySource.get(input.source()))
        .filter(Objects::nonNull)
        .forEach(unclaimed::remove);
    Map<String, List<String>> byDigest = new HashMap<>();
    unclaimed.forEach(
        (id, origin) ->
            byDigest.computeIfAbsent(origin.sha256(), digest -> new ArrayList<>()).add(id));

    IdentityHashMap<Input, String> digests = new IdentityHashMap<>();
    if (!byDigest.isEmpty()) {
      // In the order of the inputs, which is the cheap one for a solid archive.
      inputs.stream()
          .filter(input -> !bySource.containsKey(input.source()))
          .forEachOrdered(input -> digests.put(input, digest(input)));
      inputs.forEach(Input::release);
    }

    // Scripts choose first, so that a.smt2 has the same id with or without an a.cnf beside it.
    IdentityHashMap<Input, String> chosen = new IdentityHashMap<>();
    for (Input input :
        asInFolders(inputs)
            .sorted(Comparator.comparing(each -> ScriptFile.named(each.source())))
            .toList()) {
      String id = bySource.get(input.source());
      List<String> twins = byDigest.getOrDefault(digests.getOrDefault(input, ""), List.of());
      chosen.put(input, id != null ? id : ids.movedOrNew(input, twins));
    }
    Map<String, Input> assigned = new LinkedHashMap<>();
    inputs.forEach(input -> assigned.put(requireNonNull(chosen.get(input)), input));
    return assigned;
  }

  /** An archive's members by name, so they get the ids that they would get once unpacked. */
  private static Stream<Input> asInFolders(List<Input> inputs) {
    Comparator<Input> byName =
        Comparator.comparing(input -> input.name().toArray(String[]::new), Arrays::compare);
    return inputs.stream()
        .collect(groupingBy(Input::file, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(members -> members.stream().sorted(byName));
  }

  /** A moved input has the bytes and the file name of a stored one that is not in this run. */
  private String movedOrNew(Input input, List<String> twins) {
    List<String> parts = parts(input.name());
    Pattern sameName =
        Pattern.compile("(.*/)?" + Pattern.quote(parts.get(parts.size() - 1)) + "(-[0-9]+)?");
    String plain = String.join("/", parts);
    String moved =
        twins.contains(plain)
            ? plain
            : twins.stream().filter(sameName.asMatchPredicate()).findFirst().orElse(null);
    if (moved != null) {
      twins.remove(moved);
      return moved;
    }
    String id = "";
    for (int i = 0; i < parts.size(); i++) {
      String stem = id + (i == 0 ? "" : "/") + parts.get(i);
      boolean last = i == parts.size() - 1;
      id =
          last
              ? firstFree(stem, leafNumbers, key -> taken.contains(key) || parents.contains(key))
              : firstFree(stem, parentNumbers, leaves::contains);
    }
    take(id);
    return id;
  }

  private static String firstFree(
      String stem, Map<String, Integer> reached, Predicate<String> isUsed) {
    String id = stem;
    for (int number = reached.getOrDefault(folded(stem), 2); isUsed.test(folded(id)); number++) {
      id = stem + "-" + number;
      reached.put(folded(stem), number);
    }
    return id;
  }

  private static String digest(Input input) {
    try {
      return input.sha256();
    } catch (IOException reportedWhenItIsSampled) {
      return "";
    }
  }

  private void take(String id) {
    taken.add(folded(id));
    occupy(id);
  }

  private void occupy(String id) {
    leaves.add(folded(id));
    for (int slash = id.indexOf('/'); slash >= 0; slash = id.indexOf('/', slash + 1)) {
      parents.add(folded(id.substring(0, slash)));
    }
  }

  private static List<String> parts(List<String> name) {
    List<String> parts = new ArrayList<>(name);
    int last = parts.size() - 1;
    parts.set(last, Suffixes.SCRIPT.matcher(parts.get(last)).replaceFirst(""));
    parts.replaceAll(Ids::plain);
    return parts;
  }

  private static String plain(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFC);
    plain = HIDDEN.matcher(AWKWARD.matcher(plain).replaceAll("_")).replaceFirst("");
    while (plain.getBytes(UTF_8).length > MOST_BYTES) {
      plain = plain.substring(0, plain.offsetByCodePoints(plain.length(), -1));
    }
    return plain.isEmpty() ? "formula" : RESERVED.contains(folded(plain)) ? plain + "_" : plain;
  }

  private static String folded(String id) {
    return id.toLowerCase(Locale.ROOT);
  }
}
