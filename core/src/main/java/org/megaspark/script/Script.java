package org.megaspark.script;

import java.util.List;
import org.megaspark.term.Formula;

/**
 * What a script asks at its first query, and what in it was ignored, with line and column.
 *
 * @param samplingSet the symbols on which a DIMACS file wants its rows to differ; else empty
 */
public record Script(Formula formula, List<String> warnings, List<String> samplingSet) {
  public Script {
    warnings = List.copyOf(warnings);
    samplingSet = List.copyOf(samplingSet);
  }
}
