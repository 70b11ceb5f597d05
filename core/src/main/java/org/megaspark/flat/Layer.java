package org.megaspark.flat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Value;

/**
 * A flat table that holds part of a nested one. The cells at all keys are one layer. Where constant
 * arrays give the table other defaults, each of those is a layer too, with no keys for the levels
 * at which it is the default.
 *
 * <p>A cell's value is that of the layers over it, each {@linkplain #over applied} to those before:
 * so every table has just one set of layers, and a blank layer changes nothing.
 *
 * @param symbol the position of the table that it is part of
 * @param beyond the levels at which it stands for all other keys, as bits; the outermost level is
 *     the lowest
 */
public record Layer(int symbol, int beyond) {
  /** The sort of this layer of a table. It is a scalar if it has no keys. */
  public Sort sortIn(Sort table) {
    List<Sort> keys = new ArrayList<>();
    Sort at = table;
    for (int level = 0; at.isTable(); level++, at = at.value()) {
      if (!isBeyond(level)) {
        keys.addAll(at.arguments());
      }
    }
    if (keys.isEmpty()) {
      return at;
    }
    return table.kind() == Sort.Kind.FUNCTION ? Sort.function(keys, at) : Sort.array(keys, at);
  }

  public boolean isBeyond(int level) {
    return (beyond >> level & 1) != 0;
  }

  /** A blank cell inherits, and one that repeats what it inherits means a blank. */
  static Value over(Value cell, Value inherited, Value blank) {
    return cell.equals(blank) ? inherited : cell.equals(inherited) ? blank : cell;
  }

  /** The same on terms. */
  static Term over(Term cell, Term inherited, Terms builder) {
    if (cell.sort().isBool()) {
      return builder.of(Op.XOR, cell, inherited);
    }
    Term blank = builder.constant(cell.sort(), BigInteger.ZERO);
    return builder.of(
        Op.ITE,
        builder.of(Op.EQ, cell, blank),
        inherited,
        builder.of(Op.ITE, builder.of(Op.EQ, cell, inherited), blank, cell));
  }
}
