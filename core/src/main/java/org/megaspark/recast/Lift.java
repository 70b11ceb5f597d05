package org.megaspark.recast;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megaspark.flat.Flattening;
import org.megaspark.flat.Layer;
import org.megaspark.flat.Stacking;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/**
 * The way from the rows of a {@link Recast} formula back to the user's. It is stored with each
 * source of such rows. The recast symbols are the user's, then the layers of their defaults, and
 * then helpers, which rows drop. Invariant: rows that differ on the {@link #parts} of some symbol
 * stay different.
 *
 * @param solved the Reals that are not on the grid, ascending; their denominators are the last
 *     helpers
 * @param widths of the recast symbols
 * @param helpers the bits of each that is a bit-vector; 0 for a Bool, and -1 for any other
 */
public record Lift(
    Scale scale,
    List<Integer> solved,
    Widths widths,
    List<Layer> defaults,
    List<Integer> helpers,
    Extent extent) {
  /** What is proved of the recast formula's rows. */
  public enum Extent {
    /** They may be only some of the user's. */
    SOME,
    /** They are all, as far as rows show compared arrays. */
    ALL,
    /** They are all, and their number is that of the solutions. */
    COUNTED
  }

  static int helper(Sort sort) {
    return sort.isBool() || sort.isBitVector() ? sort.width() : -1;
  }

  public Lift with(Extent proved) {
    return new Lift(scale, solved, widths, defaults, helpers, proved);
  }

  /** Whether the same recast row means the same to both. */
  public boolean agreesWith(Lift other) {
    return equals(other.with(extent));
  }

  /** The position of the helper that is a symbol's denominator; empty for one on the grid. */
  public OptionalInt divisor(int symbol) {
    int rank = Collections.binarySearch(solved, symbol);
    return rank < 0
        ? OptionalInt.empty()
        : OptionalInt.of(widths.bits().size() - solved.size() + rank);
  }

  /** The recast symbols, as far as regions and columns tell them apart. */
  public List<Symbol> symbols(List<Symbol> users) {
    List<Symbol> symbols = new ArrayList<>();
    for (int symbol = 0; symbol < users.size() + defaults.size(); symbol++) {
      Layer layer = layer(symbol);
      Symbol whole = users.get(layer.symbol());
      symbols.add(
          new Symbol(
              symbol < users.size() ? whole.name() : Flattening.defaultName(symbol),
              Scalarwise.sort(
                  layer.sortIn(whole.sort()), scalar -> scalar.isReal() ? Sort.INT : scalar)));
    }
    for (int i = 0; i < helpers.size(); i++) {
      int bits = helpers.get(i);
      symbols.add(
          new Symbol(
              Flattening.helperName(i),
              bits < 0 ? Sort.INT : bits == 0 ? Sort.BOOL : Sort.bitVector(bits)));
    }
    return symbols;
  }

  /** The positions of the recast symbols that make up one of the user's. */
  public List<Integer> parts(int symbol) {
    return IntStream.concat(
            IntStream.concat(IntStream.of(symbol), divisor(symbol).stream()),
            IntStream.range(0, defaults.size())
                .filter(i -> defaults.get(i).symbol() == symbol)
                .map(i -> users() + i))
        .boxed()
        .toList();
  }

  /** One of the user's symbols in a row, given the values of its {@link #parts}. */
  public Value value(int symbol, Sort sort, IntFunction<Value> parts) {
    if (!sort.scalars().contains(Sort.REAL)) {
      return stacked(symbol, sort, parts);
    }
    OptionalInt divisor = divisor(symbol);
    if (divisor.isPresent()) {
      return Ratio.of(parts.apply(symbol).number(), parts.apply(divisor.getAsInt()).number());
    }
    BigInteger denominator = scale.denominator();
    return stacked(
        symbol,
        sort,
        part ->
            Scalarwise.value(
                layer(part).sortIn(sort),
                parts.apply(part),
                (scalar, key) -> scalar.isReal() ? Ratio.of(key, denominator) : Value.of(key)));
  }

  /** As {@link #value}, given values that are not scaled. */
  Value stacked(int symbol, Sort sort, IntFunction<Value> parts) {
    Map<Layer, Value> layers = new HashMap<>();
    parts(symbol).forEach(part -> layers.put(layer(part), parts.apply(part)));
    return sort.isNested() || layers.size() > 1
        ? Stacking.table(sort, layers)
        : parts.apply(symbol);
  }

  public Model row(List<Symbol> users, Model recast) {
    return Model.of(
        IntStream.range(0, users.size())
            .mapToObj(symbol -> value(symbol, users.get(symbol).sort(), recast::value))
            .toList());
  }

  /** The layer that a recast symbol is, unless it is a helper. */
  public Layer layer(int symbol) {
    return symbol < users() ? new Layer(symbol, 0) : defaults.get(symbol - users());
  }

  private int users() {
    return widths.bits().size() - defaults.size() - helpers.size();
  }

  public byte[] encode() {
    Packer out = new Packer();
    scale.write(out);
    return out.list(solved, symbol -> out.number(symbol))
        .list(widths.bits(), bits -> out.number(bits - Long.SIZE))
        .list(defaults, layer -> out.number(layer.symbol()).number(layer.beyond()))
        .list(helpers, bits -> out.number(bits))
        .number(List.of(Extent.values()).indexOf(extent))
        .toBytes();
  }

  public static Lift decode(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new Lift(
        Scale.read(in),
        in.list(in::integer),
        new Widths(in.list(() -> in.integer() + Long.SIZE)),
        in.list(() -> new Layer(in.integer(), in.integer())),
        in.list(in::integer),
        Extent.values()[in.integer()]);
  }
}
