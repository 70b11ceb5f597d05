package org.megaspark.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.Gate;

/**
 * What a move can change, so that nothing else is computed or checked again.
 *
 * @param registers its variables, and then the gates over them, in order
 * @param changed for each of those that is a sum, the positions of its arguments that change
 * @param lead the places in {@code registers} of the gates that a follower's lead needs
 * @param cost about how many additions the move takes for a chain
 */
@SuppressWarnings("ArrayRecordComponent") // Cones are never compared.
record Cone(int[] registers, int[][] changed, int[] checks, int[] lead, int cost) {
  /** Proposing a value, and testing its range, take about so many additions. */
  private static final int PROPOSAL_COST = 8;

  static Cone of(Move move, Circuit circuit) {
    BitSet touched = new BitSet();
    Arrays.stream(move.changed()).forEach(touched::set);
    List<int[]> changed = new ArrayList<>(Collections.nCopies(move.changed().length, new int[0]));
    int cost = PROPOSAL_COST * (1 + move.columns().length);
    int[] positions = new int[0];
    for (int i = 0; i < circuit.gates().size(); i++) {
      Gate gate = circuit.gates().get(i);
      int count = 0;
      positions = positions.length < gate.args().length ? new int[gate.args().length] : positions;
      for (int arg = 0; arg < gate.args().length; arg++) {
        if (touched.get(gate.args()[arg])) {
          positions[count++] = arg;
        }
      }
      if (count > 0) {
        touched.set(circuit.inputs().length + i);
        changed.add(Arrays.copyOf(positions, count));
        cost += 1 + (gate.code() == Gate.Code.SUM ? count : gate.cost());
      }
    }
    int[] checks =
        IntStream.range(0, circuit.checks().size())
            .filter(check -> touched.get(circuit.checks().get(check).register()))
            .toArray();
    int[] registers = touched.stream().toArray();
    BitSet needed =
        move.follower() == Move.ALONE
            ? new BitSet()
            : under(circuit.outputs()[move.follower()], circuit);
    int[] lead =
        IntStream.range(move.changed().length, registers.length)
            .filter(place -> needed.get(registers[place]))
            .toArray();
    return new Cone(
        registers,
        changed.toArray(int[][]::new),
        checks,
        lead,
        cost + checks.length + 2 * lead.length);
  }

  private static BitSet under(int top, Circuit circuit) {
    BitSet needed = new BitSet();
    needed.set(top);
    for (int register = top;
        register >= circuit.inputs().length;
        register = needed.previousSetBit(register - 1)) {
      Arrays.stream(circuit.gates().get(register - circuit.inputs().length).args())
          .forEach(needed::set);
    }
    return needed;
  }
}
