package org.megaspark.aim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.megaspark.ladder.Agreement;
import org.megaspark.ladder.Climbed;
import org.megaspark.mix.Component;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Manner;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Effort;

/** Gathers what a user is told of a mix's components, and joins those of which the same is said. */
final class Notes {
  /**
   * Chains are put to the test for so many components: each takes up to some tenths of a second.
   */
  private static final int MOST_PROBED = 16;

  private record Said(String method, Evenness evenness, String evidence) {}

  private final Map<Said, List<String>> symbols = new LinkedHashMap<>();
  private final boolean probes;
  private final Effort effort;
  private int probed;

  /** Only a uniform mix has its chains put to the test. */
  Notes(Manner manner, Effort effort) {
    probes = manner.isUniform();
    this.effort = effort;
  }

  void add(Grounded group, Problem component, Climbed climbed, long key) {
    Map<Integer, String> names = new LinkedHashMap<>();
    component
        .variables()
        .forEach(variable -> names.put(variable.index(), group.name(variable).text()));
    List<String> evidence =
        new ArrayList<>(
            List.of(
                climbed.flaws().stream()
                    .map(Climbed.Flaw::text)
                    .collect(Collectors.joining(", and "))));
    for (Climbed.Probe probe : climbed.probes()) {
      if (probes && probed++ < MOST_PROBED && !effort.isOver()) {
        evidence.add(
            Agreement.of(probe, key)
                .text(variables -> Component.listed(variables.stream().map(names::get).toList())));
      }
    }

    add(
        names.values(),
        Component.methodOf(climbed.rung()),
        climbed.flaws().isEmpty() ? Evenness.EXACT : Evenness.APPROXIMATE,
        String.join(". ", evidence));
  }

  void add(Collection<String> names, String method, Evenness evenness, String evidence) {
    symbols
        .computeIfAbsent(new Said(method, evenness, evidence), unused -> new ArrayList<>())
        .addAll(names);
  }

  List<Component> components() {
    return symbols.entrySet().stream()
        .map(
            each ->
                new Component(
                    Component.listed(each.getValue()),
                    each.getKey().method(),
                    each.getKey().evenness(),
                    each.getKey().evidence()))
        .toList();
  }
}
