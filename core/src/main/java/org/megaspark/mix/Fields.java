package org.megaspark.mix;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import org.megaspark.circuit.Circuit;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * Where a row's values come from: the outputs of a circuit over the drawn variables.
 *
 * @param symbols how many the formula has. Those that are not listed come from boxes
 */
public record Fields(int symbols, Circuit circuit, List<Scalar> scalars, List<Mapping> tables) {
  /** Stands in a recipe for the output of a scalar that has words. */
  private static final int IN_WORDS = -1;

  /**
   * A symbol that is an output plus an offset, which only an Int past 64 bits has. Or a bit-vector
   * of 64 bits or more, which is unsigned.
   *
   * @param words for such a bit-vector, the outputs with its bits, the lowest 64 first; else empty
   */
  public record Scalar(int symbol, int output, BigInteger offset, List<Integer> words) {
    public Scalar(int symbol, int output, BigInteger offset) {
      this(symbol, output, offset, List.of());
    }

    public static Scalar ofWords(int symbol, List<Integer> words) {
      return new Scalar(symbol, words.get(0), ZERO, words);
    }

    private void write(Packer out) {
      if (words.isEmpty()) {
        out.number(symbol).number(output).big(offset);
      } else {
        out.number(symbol).number(IN_WORDS).list(words, word -> out.number(word));
      }
    }

    private static Scalar read(Unpacker in) {
      int symbol = in.integer();
      int output = in.integer();
      return output == IN_WORDS
          ? ofWords(symbol, in.list(in::integer))
          : new Scalar(symbol, output, in.big());
    }
  }

  /**
   * A table whose default is 0. Of the cells that are not 0, no two have the same key.
   *
   * @param cells for each, the outputs of its key and then of its value
   * @param unsigned the positions among those that hold a bit-vector of 64 bits
   */
  public record Mapping(int symbol, List<int[]> cells, List<Integer> unsigned) {
    /** The complement of the symbol says that positions follow. */
    private void write(Packer out) {
      out.number(unsigned.isEmpty() ? symbol : ~symbol).list(cells, out::ints);
      if (!unsigned.isEmpty()) {
        out.list(unsigned, position -> out.number(position));
      }
    }

    private static Mapping read(Unpacker in) {
      int head = in.integer();
      return new Mapping(
          Math.max(head, ~head), in.list(in::ints), head < 0 ? in.list(in::integer) : List.of());
    }
  }

  /** Whether no symbol is left to boxes. */
  public boolean areWhole() {
    return scalars.size() + tables.size() == symbols;
  }

  void write(Packer out) {
    circuit.write(out.number(symbols));
    out.list(scalars, scalar -> scalar.write(out)).list(tables, table -> table.write(out));
  }

  static Fields read(Unpacker in) {
    return new Fields(
        in.integer(),
        Circuit.read(in),
        in.list(() -> Scalar.read(in)),
        in.list(() -> Mapping.read(in)));
  }
}
