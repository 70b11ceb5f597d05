package org.megaspark.mix;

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
  /** A symbol that is an output plus an offset, which only a column past 64 bits has. */
  public record Scalar(int symbol, int output, BigInteger offset) {}

  /**
   * A table whose default is 0. Of the cells that are not 0, no two have the same key.
   *
   * @param cells for each, the outputs of its key and then of its value
   */
  public record Mapping(int symbol, List<int[]> cells) {}

  /** Whether no symbol is left to boxes. */
  public boolean areWhole() {
    return scalars.size() + tables.size() == symbols;
  }

  void write(Packer out) {
    circuit.write(out.number(symbols));
    out.list(
        scalars,
        scalar -> out.number(scalar.symbol()).number(scalar.output()).big(scalar.offset()));
    out.list(tables, table -> out.number(table.symbol()).list(table.cells(), out::ints));
  }

  static Fields read(Unpacker in) {
    return new Fields(
        in.integer(),
        Circuit.read(in),
        in.list(() -> new Scalar(in.integer(), in.integer(), in.big())),
        in.list(() -> new Mapping(in.integer(), in.list(in::ints))));
  }
}
