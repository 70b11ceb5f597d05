package org.megaspark.chain;

import java.util.Arrays;
import org.megaspark.circuit.Check;
import org.megaspark.circuit.Gate;
import org.megaspark.circuit.Points;
import org.megaspark.random.Dice;
import org.megaspark.random.SplitMix;

/**
 * Chains that take the same move at the same time, each with random numbers of its own. A register
 * is a column with a lane for each chain. Invariant: every register has its value for the present
 * state, and a move never takes a chain out of the box, or past a check's slack.
 */
final class Population {
  /** The slack of a check that does not count yet. */
  static final long LOOSE = Long.MAX_VALUE;

  final long[][] now;
  final long[] slacks;
  final int lanes;

  private final Space space;
  private final Gate[] gates;
  private final Check[] checks;
  private final long[][] next;

  /** The proposal where a move changes a register, and else the present state. */
  private final long[][] view;

  private final long[] masks;
  private final long[] random;

  Population(Space space, int lanes) {
    this.space = space;
    this.lanes = lanes;
    gates = space.circuit().gates().toArray(Gate[]::new);
    checks = space.circuit().checks().toArray(Check[]::new);
    now = new long[space.circuit().registers()][lanes];
    next = new long[now.length][lanes];
    view = now.clone();
    slacks = new long[checks.length];
    masks = new long[lanes];
    random = new long[lanes];
  }

  /** Starts each chain at the given row of some columns, which may be its own. */
  void start(long[][] columns, int[] rows) {
    for (int column = 0; column < space.width(); column++) {
      for (int lane = 0; lane < lanes; lane++) {
        random[lane] = columns[column][rows[lane]];
      }
      System.arraycopy(random, 0, now[column], 0, lanes);
    }
    space.circuit().run(now, lanes);
  }

  Points states() {
    return new Points(space.circuit().inputs(), Arrays.copyOf(now, space.width()), lanes);
  }

  /** Proposes a move to every chain, and keeps it where it may. Returns how many have changed. */
  int step(Move move, Cone cone, Dice dice) {
    propose(move, dice);
    int[] registers = cone.registers();
    if (move.follower() != Move.ALONE) {
      follow(move, cone);
    }
    for (int i = 0; i < registers.length; i++) {
      int register = registers[i];
      if (register < space.width()) {
        space.confine(register, next[register], masks);
      } else {
        update(gates[register - space.width()], cone.changed()[i], register);
      }
      view[register] = next[register];
    }
    for (int check : cone.checks()) {
      if (slacks[check] != LOOSE) {
        checks[check].apply(next[checks[check].register()], slacks[check], masks, lanes);
      }
    }
    int moved = moved(move.columns()[0], move.columns()[move.columns().length - 1]);
    for (int register : registers) {
      view[register] = now[register];
      if (moved > 0 || move.columns().length > 2) {
        keep(now[register], next[register]);
      }
    }
    return moved;
  }

  private void follow(Move move, Cone cone) {
    for (int column : move.columns()) {
      view[column] = next[column];
    }
    for (int place : cone.lead()) {
      int register = cone.registers()[place];
      update(gates[register - space.width()], cone.changed()[place], register);
      view[register] = next[register];
    }
    int lead = space.circuit().outputs()[move.follower()];
    addChange(now[move.follower()], 1, now[lead], view[lead], next[move.follower()]);
  }

  private void propose(Move move, Dice dice) {
    int[] columns = move.columns();
    Arrays.fill(masks, -1);
    SplitMix.fill(dice.next(), random);
    if (move.kind() == Move.STEP) {
      lengths(Long.SIZE - Move.bitsOfStep(move.bits(), Move.MOST_BITS, dice));
    }
    for (int i = 0; i < columns.length; i++) {
      int column = columns[i];
      if (move.kind() == Move.STEP) {
        advance(now[column], move.direction()[i], next[column]);
      } else if (move.kind() == Move.REFLECT) {
        reflect(
            now[column],
            move.direction()[i] * (2 * space.lows()[column] + space.spans()[column]),
            next[column]);
      } else if (move.kind() == Move.FLIP) {
        flip(now[column], move.bits(), next[column]);
      } else if (move.kind() == Move.SWAP) {
        trade(now[column], now[columns[(i + columns.length / 2) % columns.length]], next[column]);
      } else {
        if (i > 0) {
          SplitMix.fill(dice.next(), random);
        }
        redraw(space.lows()[column], space.spans()[column] + 1, next[column]);
      }
    }
  }

  /** Turns the random numbers into lengths that are never 0, and as likely with either sign. */
  private void lengths(int shift) {
    for (int lane = 0; lane < lanes; lane++) {
      random[lane] = (random[lane] >> shift) + (~random[lane] >>> 63);
    }
  }

  private void advance(long[] from, long unit, long[] to) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] = from[lane] + unit * random[lane];
    }
  }

  /** A quarter of the chains stay, or all would go through the same permutations. */
  private void trade(long[] own, long[] other, long[] to) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] =
          own[lane] ^ ((own[lane] ^ other[lane]) & ((random[lane] | (random[lane] << 1)) >> 63));
    }
  }

  /** Half of the chains stay. */
  private void reflect(long[] from, long sum, long[] to) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] = from[lane] + ((sum - 2 * from[lane]) & (random[lane] >> 63));
    }
  }

  private void flip(long[] from, int bits, long[] to) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] = from[lane] ^ (1L << (((random[lane] >>> 32) * bits) >>> 32));
    }
  }

  private void redraw(long low, long size, long[] to) {
    for (int lane = 0; lane < lanes; lane++) {
      to[lane] = low + (size == 0 ? random[lane] : SplitMix.below(random[lane], size));
    }
  }

  /**
   * A sum takes only the changes of its arguments, so a long one costs no more than a short one.
   */
  private void update(Gate gate, int[] changed, int register) {
    if (gate.code() != Gate.Code.SUM) {
      gate.run(view, next[register], lanes);
      return;
    }
    long[] from = now[register];
    for (int position : changed) {
      int arg = gate.args()[position];
      addChange(from, gate.weights()[position], now[arg], next[arg], next[register]);
      from = next[register];
    }
  }

  private void addChange(long[] from, long weight, long[] before, long[] after, long[] to) {
    if (weight == 1 || weight == -1) {
      long[] gained = weight == 1 ? after : before;
      long[] lost = weight == 1 ? before : after;
      for (int lane = 0; lane < lanes; lane++) {
        to[lane] = from[lane] + gained[lane] - lost[lane];
      }
    } else {
      for (int lane = 0; lane < lanes; lane++) {
        to[lane] = from[lane] + weight * (after[lane] - before[lane]);
      }
    }
  }

  private int moved(int first, int last) {
    long moved = 0;
    for (int lane = 0; lane < lanes; lane++) {
      long change = (now[first][lane] ^ next[first][lane]) | (now[last][lane] ^ next[last][lane]);
      moved += ((change | -change) & masks[lane]) >>> 63;
    }
    return (int) moved;
  }

  private void keep(long[] state, long[] proposal) {
    for (int lane = 0; lane < lanes; lane++) {
      state[lane] ^= (state[lane] ^ proposal[lane]) & masks[lane];
    }
  }
}
