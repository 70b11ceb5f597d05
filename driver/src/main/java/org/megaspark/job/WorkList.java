package org.megaspark.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.Origin;
import org.megaspark.input.Ids;
import org.megaspark.input.Input;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;

/** Decides which formulas a run works on, each by the id of its folder. */
final class WorkList {
  private final List<StoredFormula> stored;
  private final Map<String, Origin> origins = new LinkedHashMap<>();

  WorkList(List<StoredFormula> stored) throws IOException {
    this.stored = stored;
    List<Optional<Origin>> found = Requests.each(stored, WorkList::origin);
    for (int i = 0; i < stored.size(); i++) {
      String id = stored.get(i).id();
      found.get(i).ifPresent(origin -> origins.put(id, origin));
    }
  }

  Map<String, Input> given(List<Input> inputs) {
    return Ids.assign(inputs, stored.stream().map(StoredFormula::id).toList(), origins);
  }

  /**
   * The corpus's own copies of its formulas, and those inputs of a broken-off run that it did not
   * get to. A copy that no record vouches for may be torn, and is not used.
   */
  Map<String, Input> resumed(List<Input> brokenOff) throws IOException {
    List<StoredFormula> whole =
        stored.stream().filter(formula -> origins.containsKey(formula.id())).toList();
    List<Long> lengths = Requests.each(whole, StoredFormula::scriptLength);
    Map<String, Input> inputs = new LinkedHashMap<>();
    for (int i = 0; i < whole.size(); i++) {
      StoredFormula formula = whole.get(i);
      String source = requireNonNull(origins.get(formula.id())).source();
      inputs.put(
          formula.id(),
          new Input(source, List.of(formula.id()), lengths.get(i), formula::openScript));
    }
    given(brokenOff).forEach(inputs::putIfAbsent);
    return inputs;
  }

  private static Optional<Origin> origin(StoredFormula formula) {
    try {
      return formula.origin();
    } catch (IOException | RefusedException reportedWithItsFormula) {
      // Whichever input gets this folder fails to open it, and so leaves it as it is.
      return Optional.empty();
    }
  }
}
