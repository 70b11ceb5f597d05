package org.megaspark.script;

import java.util.List;
import org.megaspark.term.Formula;

/** What a script asks at its first query, and what in it was ignored, with line and column. */
public record Script(Formula formula, List<String> warnings) {
  public Script {
    warnings = List.copyOf(warnings);
  }
}
