package org.megaspark.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a user should know about a script that was read. Each topic is told once, with a count. */
public final class Warnings {
  private record Warning(int offset, String text, int repeats) {}

  private final Map<String, Warning> byTopic = new LinkedHashMap<>();

  public void add(String topic, int offset, String text) {
    byTopic.merge(
        topic,
        new Warning(offset, text, 0),
        (first, next) -> new Warning(first.offset(), first.text(), first.repeats() + 1));
  }

  /** The warnings in the order of the text, each with its line and column. */
  public List<String> located(Source source) {
    List<Warning> warnings = new ArrayList<>(byTopic.values());
    warnings.sort(Comparator.comparingInt(Warning::offset));
    List<String> lines = new ArrayList<>();
    for (Warning warning : warnings) {
      String more = warning.repeats() == 0 ? "" : " (and " + warning.repeats() + " more like it)";
      lines.add(source.located(warning.offset(), warning.text() + more));
    }
    return lines;
  }
}
