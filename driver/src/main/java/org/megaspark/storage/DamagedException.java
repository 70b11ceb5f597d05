package org.megaspark.storage;

import java.io.IOException;

/** A committed file is not as it was written. The message names the file and the remedy. */
public final class DamagedException extends IOException {
  private static final long serialVersionUID = 1;

  /** The remedy for a file that cannot be made again. */
  public static final String RESTORE = "restore it, or remove the formula's folder to start again";

  public DamagedException(String message) {
    super(message);
  }

  public DamagedException(Folder folder, String name, String fault, String remedy) {
    this(folder + "/" + name + " " + fault + "; " + remedy);
  }

  public DamagedException(Folder folder, String name) {
    this(folder, name, "is missing or cut", RESTORE);
  }

  /** The same, for a message that had none. */
  public DamagedException withRemedy(String remedy) {
    DamagedException told = new DamagedException(getMessage() + "; " + remedy);
    told.initCause(this);
    return told;
  }
}
