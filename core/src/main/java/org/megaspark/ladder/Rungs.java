package org.megaspark.ladder;

import org.megaspark.chain.Chains;
import org.megaspark.chain.CoarseChains;
import org.megaspark.clause.RandomSolving;
import org.megaspark.diagram.Diagram;
import org.megaspark.diagram.GatedDiagram;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/** Reads a stored {@link Rung} by its tag. Tags never change, and are never reused. */
public final class Rungs {
  private Rungs() {}

  public static Rung read(Unpacker in) {
    int tag = in.integer();
    return switch (tag) {
      case Diagram.TAG -> Diagram.read(in);
      case Chains.TAG -> Chains.read(in);
      case CoarseChains.TAG -> CoarseChains.read(in);
      case Rejection.TAG -> Rejection.read(in);
      case Joint.TAG -> Joint.read(in);
      case Listed.TAG -> Listed.read(in);
      case GatedDiagram.TAG -> GatedDiagram.read(in);
      case RandomSolving.TAG -> RandomSolving.read(in);
      default ->
          throw new IllegalArgumentException(
              "Cannot read a rung of kind " + tag + ": it needs a newer megaspark");
    };
  }
}
