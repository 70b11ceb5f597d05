package org.megaspark.loop;

import java.util.List;
import java.util.stream.Stream;
import org.megaspark.history.Status;

/**
 * How a formula's sampling ended.
 *
 * @param clauses the reason for the status, and then the searches' warnings; may be empty
 */
public record Verdict(Status status, List<String> clauses) {
  public Verdict {
    clauses = List.copyOf(clauses);
  }

  /** The clauses as one line. */
  public String message() {
    return String.join("; ", clauses);
  }

  /** The same, followed by those of the warnings that it lacks. */
  public Verdict with(List<String> warnings) {
    return new Verdict(
        status, Stream.concat(clauses.stream(), warnings.stream()).distinct().toList());
  }
}
