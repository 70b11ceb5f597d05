package org.megaspark.process;

import java.io.IOException;

/** A solver process crashed, ran out of memory or could not start. The message says which. */
public final class SolverLostException extends IOException {
  private static final long serialVersionUID = 1;

  SolverLostException(String message) {
    super(message);
  }
}
