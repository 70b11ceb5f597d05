package org.megaspark.api;

/** How rows are found, as in {@code --strategy}. */
public enum Strategy {
  AUTO,
  MEGA,
  MEGAB,
  SMTINT,
  BOXES,
  UNIFORM
}
