package org.megaspark.widen;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.RowForm;
import org.megaspark.implicant.Unknown;
import org.megaspark.implicant.Unknowns;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Output;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;

/** Writes a {@link Box} down as a {@link Region}: what is pinned becomes constant. */
public final class RegionBuilder {
  private final Box box;
  private final Polytope polytope;
  private final Unknowns unknowns;
  private final List<Projection.Key> keys;

  /** The register of each coordinate that is a slot, in the slots' order. */
  private final Map<Integer, Integer> slots = new LinkedHashMap<>();

  private final Map<Integer, Integer> products = new HashMap<>();
  private final Map<Integer, Optional<BigInteger>> constantProducts = new HashMap<>();
  private final ProgramBuilder definitions;
  private final Map<Integer, Integer> read = new HashMap<>();
  private final ProgramBuilder readings = new ProgramBuilder(0);

  private RegionBuilder(Box box) {
    this.box = box;
    polytope = box.polytope();
    unknowns = polytope.unknowns();
    keys = polytope.domain().isProjected() ? Projection.keys(box) : List.of();
    keys.forEach(key -> slots.put(key.coordinate(), slots.size()));
    for (int coordinate : polytope.coordinates()) {
      if (!box.isPinned(coordinate)) {
        slots.putIfAbsent(coordinate, slots.size());
      }
    }
    definitions = new ProgramBuilder(slots.size());
  }

  /** Under {@code --distinct-on} this narrows the box, which must have no products. */
  public static Region of(Box box) {
    return new RegionBuilder(box).region();
  }

  private Region region() {
    Map<Integer, Integer> recovered = new HashMap<>();
    keys.forEach(key -> recovered.put(key.coordinate(), recover(key, recovered)));
    List<Slot> ranges = new ArrayList<>();
    for (int coordinate : slots.keySet()) {
      Integer reading = recovered.get(coordinate);
      ranges.add(
          new Slot(
              box.range(coordinate),
              box.centre(coordinate),
              reading == null ? reading(coordinate) : reading));
    }
    List<Output> outputs = new ArrayList<>();
    polytope.row().scalars().forEach(form -> outputs.add(operand(form)));
    polytope
        .row()
        .tables()
        .forEach(
            (symbol, entries) ->
                outputs.set(
                    symbol,
                    new Cells(
                        (Operand) outputs.get(symbol),
                        entries.stream().map(this::entry).toList())));
    int keySlots = polytope.domain().isProjected() ? keys.size() : ranges.size();
    return new Region(ranges, keySlots, definitions.build(), outputs, readings.build());
  }

  private Cells.Entry entry(RowForm.Entry entry) {
    return new Cells.Entry(
        entry.key().stream().map(this::operand).toList(), operand(entry.value()));
  }

  private Operand operand(Linear form) {
    if (!form.mentions(this::varies)) {
      return new Operand.Constant(form.valueAt(this::pinned));
    }
    return new Operand.Register(definitions.sum(folded(form), this::register));
  }

  private boolean varies(int unknown) {
    return unknowns.isProduct(unknown)
        ? constantProduct(unknown).isEmpty()
        : !box.isPinned(unknown);
  }

  /** The value of an unknown that does not vary. */
  private BigInteger pinned(int unknown) {
    return unknowns.isProduct(unknown)
        ? constantProduct(unknown).orElseThrow()
        : box.centre(unknown);
  }

  private Optional<BigInteger> constantProduct(int product) {
    if (!constantProducts.containsKey(product)) {
      List<Linear> factors = polytope.factors(product);
      Optional<BigInteger> value =
          factors.stream().anyMatch(factor -> factor.mentions(this::varies))
              ? Optional.empty()
              : factors.stream()
                  .map(factor -> factor.valueAt(this::pinned))
                  .reduce(BigInteger::multiply);
      constantProducts.put(product, value);
    }
    return constantProducts.get(product);
  }

  private Linear folded(Linear form) {
    return form.substitute(
        unknown -> !varies(unknown), unknown -> Linear.constant(pinned(unknown)));
  }

  private int register(int unknown) {
    Integer known = (unknowns.isProduct(unknown) ? products : slots).get(unknown);
    if (known == null) {
      known =
          definitions.product(
              polytope.factors(unknown).stream().map(this::folded).toList(), this::register);
      products.put(unknown, known);
    }
    return known;
  }

  /** Solves a key's source for it. */
  private int recover(Projection.Key key, Map<Integer, Integer> recovered) {
    Linear form = folded(key.source().form());
    Linear rest =
        form.substitute(unknown -> unknown == key.coordinate(), unknown -> Linear.constant(ZERO));
    BigInteger coefficient = form.minus(rest).coefficient(0);
    int source = reading(key.source().reading());
    int multiple =
        readings.sum(
            Linear.of(key.coordinate()).minus(rest),
            unknown -> recovered.getOrDefault(unknown, source));
    return coefficient.equals(ONE)
        ? multiple
        : readings.add(new Step.Quotient(multiple, coefficient));
  }

  private int reading(int unknown) {
    Integer known = read.get(unknown);
    if (known == null) {
      known = reading(unknowns.meaning(unknown));
      read.put(unknown, known);
    }
    return known;
  }

  private int reading(Unknown meaning) {
    if (meaning instanceof Unknown.Declared declared) {
      return readings.add(new Step.Read(declared.symbol()));
    } else if (meaning instanceof Unknown.Cell cell) {
      return readings.add(
          new Step.Cell(
              cell.symbol(),
              cell.key().stream().map(form -> readings.sum(form, this::reading)).toList()));
    } else if (meaning instanceof Unknown.Witness witness) {
      return readings.add(new Step.Witness(witness.comparison(), witness.position()));
    } else if (meaning instanceof Unknown.Quotient quotient) {
      return readings.add(
          new Step.Quotient(readings.sum(quotient.dividend(), this::reading), quotient.divisor()));
    } else if (meaning instanceof Unknown.Product product) {
      return readings.product(product.factors(), this::reading);
    }
    return readings.sum(((Unknown.Alias) meaning).form(), this::reading);
  }
}
