package org.megaspark.loop;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.megaspark.storage.RefusedException;

/** Says in one line why something failed. */
public final class FailureReason {
  private FailureReason() {}

  /** The outermost I/O error's message, which names the file; or else the innermost cause's. */
  public static String of(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof IOException)) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return "the driver ran out of memory; raise --driver-memory";
    }
    String message = cause.getMessage();
    if (message == null || message.isBlank()) {
      return cause.getClass().getSimpleName();
    }
    String line = message.strip().lines().findFirst().orElse("");
    if (cause instanceof AccessDeniedException) {
      return line + ": permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return line + ": no such file";
    }
    boolean speaksForItself = cause instanceof IOException || cause instanceof RefusedException;
    return speaksForItself ? line : cause.getClass().getSimpleName() + ": " + line;
  }
}
