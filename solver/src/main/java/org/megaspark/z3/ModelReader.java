package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.model.Model;
import org.megaspark.model.Numbers;
import org.megaspark.model.Seed;
import org.megaspark.model.Table;
import org.megaspark.term.Scalar;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.widen.Domain;

/** Reads a Z3 model. Tables are read by evaluating their cells, never by decoding their shape. */
final class ModelReader {
  private final Z3 z3;
  private final Domain domain;
  private final IntegerEncoding encoding;
  private final Translation translation;
  private final long model;
  private final List<Object> values = new ArrayList<>();
  private final Map<Integer, List<BigInteger>> witnesses = new TreeMap<>();

  ModelReader(Z3 z3, Domain domain, IntegerEncoding encoding, long model) {
    this.z3 = z3;
    this.domain = domain;
    this.encoding = encoding;
    this.translation = encoding.translation();
    this.model = model;
  }

  Seed seed() {
    for (Symbol symbol : domain.symbols()) {
      long value =
          symbol.sort().isTable()
              ? 0
              : Native.modelGetConstInterp(
                  z3.context(), model, translation.declaration(values.size()));
      values.add(value == 0 ? ZERO : z3.read(value, symbol.sort().value()));
    }
    domain.anatomy().arrays().families().forEach(this::readTables);
    return new Seed(Model.of(values), witnesses);
  }

  private void readTables(ArrayClasses.Family family) {
    Sort sort = family.sort();
    Set<List<BigInteger>> keys = new TreeSet<>(Table.KEY_ORDER);
    family.indices().forEach(index -> keys.add(key(translation.of(index), sort)));
    for (int number : encoding.comparisons(family)) {
      ArrayClasses.Comparison pair = domain.anatomy().arrays().comparisons().get(number);
      long[] witness = encoding.witness(number);
      long same =
          z3.equal(
              z3.select(translation.of(pair.left()), witness),
              z3.select(translation.of(pair.right()), witness));
      if (z3.evaluate(model, same, Scalar.BOOL).signum() == 0) {
        witnesses.put(number, key(witness, sort));
      }
    }
    encoding.comparisons(family).stream()
        .map(witnesses::get)
        .filter(Objects::nonNull)
        .forEach(keys::add);
    Optional<List<BigInteger>> elsewhere =
        family.constants().isEmpty() ? Optional.empty() : unused(keys, sort);
    for (int symbol : family.symbols()) {
      Map<List<BigInteger>, BigInteger> cells = new HashMap<>();
      keys.forEach(key -> cells.put(key, cell(symbol, key, sort)));
      values.set(
          symbol, Table.of(elsewhere.map(key -> cell(symbol, key, sort)).orElse(ZERO), cells));
    }
  }

  /** A key that is none of these: the cell there stands for the default. */
  private static Optional<List<BigInteger>> unused(Set<List<BigInteger>> keys, Sort sort) {
    int arity = sort.arguments().size();
    if (sort.arguments().contains(Scalar.INT)) {
      BigInteger beyond =
          keys.stream().flatMap(List::stream).reduce(ZERO, BigInteger::max).add(ONE.shiftLeft(40));
      return Optional.of(
          sort.arguments().stream().map(scalar -> scalar == Scalar.INT ? beyond : ZERO).toList());
    }
    return IntStream.rangeClosed(0, keys.size())
        .mapToObj(
            code ->
                IntStream.range(0, arity)
                    .mapToObj(i -> Numbers.bit(BigInteger.valueOf(code).testBit(i)))
                    .toList())
        .filter(key -> !keys.contains(key))
        .findFirst();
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
