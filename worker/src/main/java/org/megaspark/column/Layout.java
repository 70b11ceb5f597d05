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
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * The shape of a formula's rows: its symbols, their widths, and those on which rows must differ.
 */
public final class Layout {
  private static final List<Sort.Kind> KINDS = List.of(Sort.Kind.values());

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
  public int bits(int symbol, Sort part) {
    return part.isBool() ? 1 : widths.of(symbol);
  }

  /** The sorts of a table's entries: the arguments, then the value. */
  public List<Sort> fields(int symbol) {
    List<Sort> fields = new ArrayList<>(sort(symbol).arguments());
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
      put(out, sort(symbol));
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
      Sort sort = takeSort(in);
      symbols.add(new Symbol(new String(name, UTF_8), sort));
    }
    int[] compared = new int[in.remaining() / Integer.BYTES];
    in.asIntBuffer().get(compared);
    return new Layout(symbols, new Widths(bits), compared);
  }

  private static void put(ByteArrayOutputStream out, Sort sort) {
    out.write(KINDS.indexOf(sort.kind()));
    if (sort.isTable()) {
      put(out, sort.arguments().size());
      sort.arguments().forEach(argument -> put(out, argument));
      put(out, sort.value());
    }
  }

  private static Sort takeSort(ByteBuffer in) {
    return switch (KINDS.get(in.get())) {
      case BOOL -> Sort.BOOL;
      case INT -> Sort.INT;
      case ARRAY -> Sort.array(takeSorts(in), takeSort(in));
      case FUNCTION -> Sort.function(takeSorts(in), takeSort(in));
    };
  }

  private static List<Sort> takeSorts(ByteBuffer in) {
    List<Sort> sorts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      sorts.add(takeSort(in));
    }
    return sorts;
  }

  private static void put(ByteArrayOutputStream out, int value) {
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }
}
