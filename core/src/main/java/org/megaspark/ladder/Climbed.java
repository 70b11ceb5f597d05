package org.megaspark.ladder;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.megaspark.rung.Rung;

/**
 * A rung, and what keeps it from giving each combination of the compared variables equally often.
 *
 * @param probes one for each set of chains in it
 */
public record Climbed(Rung rung, Set<Flaw> flaws, List<Probe> probes) {
  /** Why draws are not exactly uniform. */
  public enum Flaw {
    CHAINS("chains have no proof of evenness"),
    GUARDS("any solutions in which a product or a division passes 64 bits are left out"),
    HIDDEN("combinations of the --distinct-on symbols that have more solutions are likelier");

    private final String text;

    Flaw(String text) {
      this.text = text;
    }

    public String text() {
      return text;
    }
  }

  /**
   * The same chains twice, with {@link Agreement#CHAINS} each: from some of their own starts, and
   * from seeds.
   */
  public record Probe(Rung own, Rung seeded) {}

  static Climbed exact(Rung rung) {
    return new Climbed(rung, Set.of(), List.of());
  }

  /** A rung that is made of these parts. */
  static Climbed of(Rung whole, List<Climbed> parts) {
    Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    parts.forEach(part -> flaws.addAll(part.flaws));
    return new Climbed(whole, flaws, parts.stream().flatMap(part -> part.probes.stream()).toList());
  }
}
