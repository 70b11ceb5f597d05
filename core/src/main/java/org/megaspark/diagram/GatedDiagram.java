package org.megaspark.diagram;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.Gates;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * A diagram of a circuit's inputs. The gates are computed from them, 64 rows to a word.
 *
 * @param rules see {@link Gates#rules}
 * @param variables those that it gives: the first so many
 */
@SuppressWarnings("ArrayRecordComponent") // Rungs are never compared.
public record GatedDiagram(Diagram inputs, Cnf rules, int[] variables) implements Rung {
  public static final int TAG = 16;

  @Override
  public BigInteger count() {
    return inputs.count();
  }

  @Override
  public double bits() {
    return inputs.bits();
  }

  @Override
  public List<String> methods() {
    return inputs.methods();
  }

  @Override
  public Cursor open(int capacity) {
    return new Computing(capacity);
  }

  @Override
  public void write(Packer out) {
    inputs.write(out.number(TAG));
    rules.write(out);
    out.ints(variables);
  }

  /** Reads what follows the tag. */
  public static GatedDiagram read(Unpacker in) {
    if (in.integer() != Diagram.TAG) {
      throw new IllegalArgumentException("Cannot read a diagram of gates: it holds no diagram");
    }
    return new GatedDiagram(Diagram.read(in), Cnf.read(in), in.ints());
  }

  private final class Computing implements Cursor {
    private final Cursor drawn;
    private final long[][] columns = new long[variables.length][];
    private final long[] words = new long[rules.variables()];
    private final int[] computed;

    Computing(int capacity) {
      drawn = inputs.open(capacity);
      int[] own = inputs.variables();
      computed =
          Arrays.stream(variables).filter(symbol -> Arrays.binarySearch(own, symbol) < 0).toArray();
      for (int symbol : variables) {
        int column = Arrays.binarySearch(own, symbol);
        columns[symbol] = column < 0 ? new long[capacity] : drawn.columns()[column];
      }
    }

    @Override
    public long[][] columns() {
      return columns;
    }

    @Override
    public void restart(long key) {
      drawn.restart(key);
    }

    @Override
    public void draw(int rows, long @Nullable [] ranks) {
      drawn.draw(rows, ranks);
      for (int first = 0; first < rows && computed.length > 0; first += Long.SIZE) {
        int length = Math.min(Long.SIZE, rows - first);
        pack(first, length);
        compute();
        for (int symbol : computed) {
          long word = words[symbol];
          long[] column = columns[symbol];
          for (int row = 0; row < length; row++) {
            column[first + row] = word >>> row & 1;
          }
        }
      }
    }

    private void pack(int first, int length) {
      Arrays.fill(words, 0);
      for (int input = 0; input < inputs.variables().length; input++) {
        long[] column = drawn.columns()[input];
        long word = 0;
        for (int row = 0; row < length; row++) {
          word |= column[first + row] << row;
        }
        words[inputs.variables()[input]] = word;
      }
    }

    private void compute() {
      int[] literals = rules.literals();
      for (int rule = 0; rule < rules.clauses(); rule++) {
        long others = 0;
        for (int at = rules.start(rule) + 1; at < rules.end(rule); at++) {
          others |= words[literals[at] >> 1] ^ -(long) (literals[at] & 1);
        }
        words[literals[rules.start(rule)] >> 1] |= ~others;
      }
    }
  }
}
