package org.megaspark.aim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.algebra.Algebra;
import org.megaspark.bounds.Ranges;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.ladder.Joint;
import org.megaspark.ladder.Listed;
import org.megaspark.mix.Component;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Fields;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.rung.Rung;
import org.megaspark.seed.SeedChecker;
import org.megaspark.widen.Domain;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Goes between a formula's rows and the variables of its groups, and joins the groups' rungs into a
 * {@link Mix} with no aims.
 */
final class Assembly {
  /** Bounds what one thread holds of a block, to some 80 MB. */
  static final int MOST_VARIABLES = 50_000;

  private final SeedChecker checker;
  private final Domain domain;
  private final Ranges ranges;
  private final Manner manner;
  private final Allowance allowance;
  private final Map<Model, Valuation> valuations = new HashMap<>();

  Assembly(SeedChecker checker, Ranges ranges, Manner manner, Allowance allowance) {
    this.checker = checker;
    this.ranges = ranges;
    this.manner = manner;
    this.allowance = allowance;
    domain = checker.domain();
  }

  /** The mix of just these rows. */
  Mix listed(List<Model> all) {
    Algebra own = new Algebra(allowance);
    List<Grounded> grounded =
        Group.of(domain.analysis()).stream()
            .map(group -> new Grounded(group, own, domain, ranges))
            .toList();
    grounded.forEach(Grounded::requireComputableKeys);
    Rung list = new Listed(points(grounded, all));
    return assemble(
        grounded,
        List.of(list),
        List.of(new Component("all symbols", list.methods().get(0), Evenness.EXACT, "")));
  }

  Mix assemble(Collection<Grounded> all, List<Rung> rungs, List<Component> components) {
    int[] variables =
        all.stream()
            .flatMapToInt(group -> Arrays.stream(group.problem().indices()))
            .sorted()
            .toArray();
    if (variables.length > MOST_VARIABLES) {
      throw new OutOfReach("a block would be too large");
    }
    BitSet compared = new BitSet();
    CircuitBuilder circuit = new CircuitBuilder(variables, allowance);
    List<Fields.Scalar> scalars = new ArrayList<>();
    List<Fields.Mapping> tables = new ArrayList<>();
    for (Grounded group : all) {
      group.addFields(circuit, scalars, tables);
      Arrays.stream(group.problem().indices()).filter(group::compares).forEach(compared::set);
    }
    Rung even = Joint.of(rungs, List.of(), variables, compared::get, allowance);
    return new Mix(
        even,
        List.of(),
        new Fields(domain.symbols().size(), circuit.build(), scalars, tables),
        List.of(),
        1,
        manner.with(components));
  }

  Points points(Collection<Grounded> all, List<Model> models) {
    SortedMap<Integer, long[]> columns = new TreeMap<>();
    for (Grounded group : all) {
      Points own = group.points(models, this::valuation);
      Arrays.stream(own.variables())
          .forEach(variable -> columns.put(variable, own.column(variable)));
    }
    return new Points(
        columns.keySet().stream().mapToInt(i -> i).toArray(),
        columns.values().toArray(long[][]::new),
        models.size());
  }

  Valuation valuation(Model model) {
    return valuations.computeIfAbsent(model, unused -> checker.evaluate(Seed.of(model)));
  }
}
