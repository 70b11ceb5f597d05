package org.megaspark.job;

import java.io.IOException;
import java.util.List;
import org.megaspark.input.Input;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.steer.Steering;
import org.megaspark.steer.Strata;
import org.megaspark.storage.RefusedException;

/**
 * Refuses {@code --balance} and {@code --share} before anything is written, if they suit none of
 * the inputs: a corpus keeps them for life. Where they suit some, each of the others becomes {@code
 * invalid}.
 */
final class SteeringCheck {
  private SteeringCheck() {}

  static void refuseUnsuited(Steering steering, List<Input> inputs) {
    try {
      if (!steering.isNone()) {
        findSuited(steering, inputs);
      }
    } finally {
      inputs.forEach(Input::release);
    }
  }

  private static void findSuited(Steering steering, List<Input> inputs) {
    String first = null;
    for (Input input : inputs) {
      try {
        byte[] script = input.read();
        Strata.check(script, ScriptReader.read(script).formula(), steering);
        return;
      } catch (IllegalArgumentException unsuited) {
        first =
            first != null
                ? first
                : "Cannot sample " + input.source() + ": " + unsuited.getMessage();
      } catch (IOException | ScriptException | OutOfMemoryError reportedWithItsFormula) {
        // It says nothing of the flags.
      }
    }
    if (first != null) {
      throw new RefusedException(first);
    }
  }
}
