package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;
import org.megaspark.widen.Domain;

/** Reads a Z3 model. Tables are read by evaluating their cells, never by decoding their shape. */
final class ModelReader {
  private final Z3 z3;
  private final Domain domain;
  private final TableEncoding tables;
  private final Translation translation;
  private final long model;
  private final List<Value> values = new ArrayList<>();
  private final Map<Integer, List<BigInteger>> witnesses = new TreeMap<>();

  ModelReader(Z3 z3, Domain domain, Translation translation, TableEncoding tables, long model) {
    this.z3 = z3;
    this.domain = domain;
    this.tables = tables;
    this.translation = translation;
    this.model = model;
  }

  Seed seed() {
    for (Symbol symbol : domain.symbols()) {
      long value =
          symbol.sort().isTable()
              ? 0
              : Native.modelGetConstInterp(
                  z3.context(), model, translation.declaration(values.size()));
      values.add(
          value == 0 ? symbol.sort().zero() : symbol.sort().ofKey(z3.read(value, symbol.sort())));
    }
    domain.analysis().arrays().families().forEach(this::readTables);
    return new Seed(Model.of(values), witnesses);
  }

  private void readTables(ArrayClasses.Family family) {
    Sort sort = family.sort();
    Set<List<BigInteger>> keys = new TreeSet<>(Table.KEY_ORDER);
    family.indices().forEach(index -> keys.add(key(translation.of(index), sort)));
    for (int number : tables.comparisons(family)) {
      long[] witness = tables.witness(number);
      if (z3.evaluate(model, tables.agreeAt(number, witness), Sort.BOOL).signum() == 0) {
        witnesses.put(number, key(witness, sort));
      }
    }
    tables.comparisons(family).stream()
        .map(witnesses::get)
        .filter(Objects::nonNull)
        .forEach(keys::add);
    for (int symbol : family.symbols()) {
      Map<List<BigInteger>, Value> cells = new HashMap<>();
      keys.forEach(key -> cells.put(key, sort.value().ofKey(cell(symbol, key, sort))));
      BigInteger fallback = z3.evaluate(model, tables.fallback(symbol), sort.value());
      values.set(symbol, Table.of(sort.value().ofKey(fallback), cells));
    }
  }

  private List<BigInteger> key(long[] index, Sort sort) {
    return IntStream.range(0, index.length)
        .mapToObj(i -> z3.evaluate(model, index[i], sort.arguments().get(i)))
        .toList();
  }

  private BigInteger cell(int symbol, List<BigInteger> key, Sort sort) {
    long[] index =
        IntStream.range(0, key.size())
            .mapToLong(i -> z3.value(sort.arguments().get(i), key.get(i)))
            .toArray();
    return z3.evaluate(model, translation.cell(symbol, index), sort.value());
  }
}
