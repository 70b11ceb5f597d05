package org.megaspark.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.region.Widths;
import org.megaspark.term.Scalar;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * The shape of a formula's rows: its symbols, their widths, and those on which rows must differ.
 */
public final class Layout {
  private static final List<Sort.Kind> KINDS = List.of(Sort.Kind.values());
  private static final List<Scalar> SCALARS = List.of(Scalar.values());

  private final List<Symbol> symbols;
  private final Widths widths;
  private final int[] compared;

  private Layout(List<Symbol> symbols, Widths widths, int[] compared) {
    this.symbols = List.copyOf(symbols);
    this.widths = widths;
    this.compared = compared;
  }

  /** Rows differ on the symbols named in {@code distinctOn}, or on all if it is empty. */
  public static Layout of(List<Symbol> symbols, Widths widths, List<String> distinctOn) {
    Set<String> named = new HashSet<>(distinctOn);
    int[] compared =
        IntStream.range(0, symbols.size())
            .filter(symbol -> named.isEmpty() || named.contains(symbols.get(symbol).name()))
            .toArray();
    symbols.forEach(symbol -> named.remove(symbol.name()));
    if (!named.isEmpty()) {
      throw new IllegalArgumentException("Cannot compare rows on undeclared symbols: " + named);
    }
    return new Layout(symbols, widths, compared);
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  public int size() {
    return symbols.size();
  }

  public Sort sort(int symbol) {
    return symbols.get(symbol).sort();
  }

  /** The positions of the symbols on which rows must differ. */
  public int[] compared() {
    return compared.clone();
  }

  /** The bits of one part of a symbol: its value, or an argument of a table. */
  public int bits(int symbol, Scalar part) {
    return part == Scalar.BOOL ? 1 : widths.of(symbol);
  }

  /** The sorts of a table's entries: the arguments, then the value. */
  public List<Scalar> fields(int symbol) {
    List<Scalar> fields = new ArrayList<>(sort(symbol).arguments());
    fields.add(sort(symbol).value());
    return fields;
  }

  /** The layout as bytes, for transport between processes of one version. */
  public byte[] encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    put(out, size());
    for (int symbol = 0; symbol < size(); symbol++) {
      byte[] name = symbols.get(symbol).name().getBytes(UTF_8);
      put(out, name.length);
      out.writeBytes(name);
      put(out, widths.of(symbol));
      out.write(KINDS.indexOf(sort(symbol).kind()));
      put(out, sort(symbol).arguments().size());
      fields(symbol).forEach(field -> out.write(SCALARS.indexOf(field)));
    }
    IntStream.of(compared).forEach(symbol -> put(out, symbol));
    return out.toByteArray();
  }

  public static Layout decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    List<Symbol> symbols = new ArrayList<>();
    List<Integer> bits = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      byte[] name = new byte[in.getInt()];
      in.get(name);
      bits.add(in.getInt());
      Sort.Kind kind = KINDS.get(in.get());
      List<Scalar> arguments = new ArrayList<>();
      for (int arity = in.getInt(); arity > 0; arity--) {
        arguments.add(SCALARS.get(in.get()));
      }
      Sort sort = new Sort(kind, arguments, SCALARS.get(in.get()));
      symbols.add(new Symbol(new String(name, UTF_8), sort));
    }
    int[] compared = new int[in.remaining() / Integer.BYTES];
    in.asIntBuffer().get(compared);
    return new Layout(symbols, new Widths(bits), compared);
  }

  private static void put(ByteArrayOutputStream out, int value) {
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }
}
