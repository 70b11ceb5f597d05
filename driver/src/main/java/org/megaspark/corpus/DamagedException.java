package org.megaspark.corpus;

import java.io.IOException;

/** A committed file is missing or cut. No crash does that, so nothing tries to repair it. */
public final class DamagedException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedException(Folder folder, String name) {
    super(
        folder
            + "/"
            + name
            + " is missing or cut; restore it, or remove the formula's folder to start again");
  }
}
