package org.megaspark.script;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.scan.LineLabels;
import org.megaspark.scan.Source;
import org.megaspark.term.TermText;

/** What a user calls each assertion: its {@code :named} name, or else its line. */
final class Labels {
  private final int[] lines;
  private final Map<Integer, String> names;

  private Labels(int[] lines, Map<Integer, String> names) {
    this.lines = lines;
    this.names = names;
  }

  String of(int position) {
    String name = names.get(position);
    return name != null ? TermText.name(name) : LineLabels.of(lines, position, "assertion");
  }

  /** Takes the assertions in the order of the text. */
  static final class Builder {
    private final IntStream.Builder offsets = IntStream.builder();
    private final Map<Integer, String> names = new HashMap<>();
    private int size;

    void add(int offset, @Nullable String name) {
      offsets.add(offset);
      if (name != null) {
        names.put(size, name);
      }
      size++;
    }

    int size() {
      return size;
    }

    Labels build(Source source) {
      return new Labels(source.lines(offsets.build().toArray()), names);
    }
  }
}
