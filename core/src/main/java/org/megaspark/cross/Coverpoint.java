package org.megaspark.cross;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/**
 * A condition or a small-domain symbol, with a bin for each value. A Bool's values are 0 and 1, and
 * an enumeration's the positions of its constructors.
 *
 * @param values ascending
 * @param open whether other values are not ruled out; they then share one last bin
 */
public record Coverpoint(Term term, List<Long> values, boolean open) {
  /**
   * An Int or a bit-vector with more values is no coverpoint; the bits of its values still count.
   */
  public static final int MOST_VALUES = 32;

  static Coverpoint ofBool(Term term) {
    return new Coverpoint(term, List.of(0L, 1L), /* open= */ false);
  }

  public int bins() {
    return values.size() + (open ? 1 : 0);
  }

  public boolean isSymbol() {
    return term.op() == Op.SYMBOL;
  }

  /** The symbol's name, or the condition's text. */
  public String name() {
    return isSymbol() && !term.symbol().name().isBlank() ? term.symbol().name() : term.toString();
  }

  public String label(int bin) {
    if (bin >= values.size()) {
      return "other";
    }
    long value = values.get(bin);
    if (term.sort().isEnumeration()) {
      String constructor = term.sort().constructors().get((int) value);
      return constructor.isBlank() ? TermText.name(constructor) : constructor;
    }
    return term.sort().isInt()
        ? Long.toString(value)
        : TermText.value(term.sort(), Value.of(value));
  }

  /** Writes the mask of the rows in each bin, from position {@code first} on. */
  void sort(Evaluated rows, long[] masks, int first) {
    long defined = rows.defined(term);
    if (term.sort().isBool()) {
      masks[first] = defined & ~rows.truth(term);
      masks[first + 1] = rows.truth(term);
      return;
    }
    long[] low = rows.lowBits(term);
    long rest = defined;
    long narrow = defined & ~rows.wide(term);
    for (int bin = 0; bin < values.size(); bin++) {
      long value = values.get(bin);
      long equal = 0;
      for (int row = 0; row < low.length; row++) {
        equal |= (low[row] == value ? 1L : 0) << row;
      }
      masks[first + bin] = equal & narrow;
      rest &= ~masks[first + bin];
    }
    if (open) {
      masks[first + values.size()] = rest;
    }
  }

  /** Points as plain numbers, for another process that has the same formula. */
  public static long[] encode(List<Coverpoint> points) {
    LongStream.Builder out = LongStream.builder();
    for (Coverpoint point : points) {
      out.add(point.term.id()).add(point.open ? 1 : 0).add(point.values.size());
      point.values.forEach(out::add);
    }
    return out.build().toArray();
  }

  public static List<Coverpoint> decode(Formula formula, long[] numbers) {
    List<Coverpoint> points = new ArrayList<>();
    for (int at = 0; at < numbers.length; ) {
      Term term = formula.terms().get((int) numbers[at++]);
      boolean open = numbers[at++] != 0;
      List<Long> values = new ArrayList<>();
      for (long left = numbers[at++]; left > 0; left--) {
        values.add(numbers[at++]);
      }
      points.add(new Coverpoint(term, List.copyOf(values), open));
    }
    return points;
  }
}
