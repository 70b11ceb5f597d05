package org.megaspark.prove;

/** A queue of questions for Z3. One that gets no reply goes to the back, for a stronger attempt. */
interface Questions {
  boolean isDone();

  /** Takes the first question, and makes at most one attempt at it. */
  void askNext();
}
