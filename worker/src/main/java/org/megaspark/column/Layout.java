package org.megaspark.column;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** The shape of a formula's rows: its symbols, their types, and those on which rows must differ. */
public final class Layout {
  private final List<Symbol> symbols;
  private final Widths widths;
  private final ColumnType[] types;
  private final int[] compared;

  private Layout(List<Symbol> symbols, Widths widths, int[] compared) {
    this.symbols = List.copyOf(symbols);
    this.widths = widths;
    this.compared = compared;
    types = new ColumnType[symbols.size()];
    Arrays.setAll(types, symbol -> ColumnTypes.of(symbols.get(symbol).sort(), widths.of(symbol)));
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

  public ColumnType type(int symbol) {
    return types[symbol];
  }

  /** The positions of the symbols on which rows must differ. */
  public int[] compared() {
    return compared.clone();
  }

  /** The bits of one part of a symbol: its value, or an argument of a table. */
  public int bits(int symbol, Sort part) {
    return ColumnTypes.of(part, widths.of(symbol)).bits();
  }

  /** The sorts of a table's entries: the arguments, then the value. */
  public List<Sort> fields(int symbol) {
    List<Sort> fields = new ArrayList<>(sort(symbol).arguments());
    fields.add(sort(symbol).value());
    return fields;
  }

  /** The layout as bytes, for transport between processes of one version. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      SortCodec sorts = new SortCodec();
      out.writeInt(size());
      for (int symbol = 0; symbol < size(); symbol++) {
        SortCodec.writeName(out, symbols.get(symbol).name());
        out.writeInt(widths.of(symbol));
        sorts.write(out, sort(symbol));
      }
      for (int symbol : compared) {
        out.writeInt(symbol);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Layout decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      List<Symbol> symbols = new ArrayList<>();
      SortCodec sorts = new SortCodec();
      List<Integer> bits = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        String name = SortCodec.readName(in);
        bits.add(in.readInt());
        symbols.add(new Symbol(name, sorts.read(in)));
      }
      int[] compared = new int[in.available() / Integer.BYTES];
      for (int i = 0; i < compared.length; i++) {
        compared[i] = in.readInt();
      }
      return new Layout(symbols, new Widths(bits), compared);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
