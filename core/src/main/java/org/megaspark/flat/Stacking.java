package org.megaspark.flat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.term.Sort;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Puts a table together from the values of its {@link Layer}s. */
public final class Stacking {
  /** A cell of a layer, with the part of its key that is not yet used. */
  private record Piece(Layer layer, List<BigInteger> key, Value value) {}

  private Stacking() {}

  public static Value table(Sort sort, Map<Layer, Value> layers) {
    List<Piece> pieces = new ArrayList<>();
    layers.forEach(
        (layer, value) -> {
          if (value instanceof Table table) {
            table.entries().forEach((key, cell) -> pieces.add(new Piece(layer, key, cell)));
          } else {
            pieces.add(new Piece(layer, List.of(), value));
          }
        });
    return stack(sort, 0, pieces);
  }

  private static Value stack(Sort sort, int level, List<Piece> pieces) {
    if (!sort.isTable()) {
      Value value = sort.zero();
      for (Piece piece :
          pieces.stream()
              .sorted(Comparator.comparingInt(each -> -each.layer().beyond()))
              .toList()) {
        value = Layer.over(piece.value(), value, sort.zero());
      }
      return value;
    }
    int arity = sort.arguments().size();
    List<Piece> everywhere =
        pieces.stream().filter(piece -> piece.layer().isBeyond(level)).toList();
    Map<List<BigInteger>, List<Piece>> byKey = new HashMap<>();
    for (Piece piece : pieces) {
      if (!piece.layer().isBeyond(level)) {
        List<BigInteger> key = piece.key();
        byKey
            .computeIfAbsent(key.subList(0, arity), unused -> new ArrayList<>(everywhere))
            .add(new Piece(piece.layer(), key.subList(arity, key.size()), piece.value()));
      }
    }
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    byKey.forEach((key, own) -> cells.put(key, stack(sort.value(), level + 1, own)));
    return Table.of(stack(sort.value(), level + 1, everywhere), cells);
  }
}
