package org.megaspark.api;

/** How the search finds its seeds, as in {@code --strategy}. */
public enum Strategy {
  AUTO,
  MEGA,
  MEGAB,
  SMTINT
}
