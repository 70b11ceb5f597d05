package org.megaspark.report;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.closure.Assessment;
import org.megaspark.closure.Closure;
import org.megaspark.closure.Provers;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.coverage.Atoms;
import org.megaspark.cross.Shapes;
import org.megaspark.draw.PackedRegions;
import org.megaspark.explain.Provenance;
import org.megaspark.explain.Volume;
import org.megaspark.history.FormulaManifest;
import org.megaspark.inspect.Samples;
import org.megaspark.region.Region;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;

/**
 * What a formula's rows and regions show.
 *
 * @param read how many rows were read
 * @param unsound how many of those do not satisfy the formula
 * @param coverage the coverage of all rows read, so a lower bound on that of the corpus
 * @param bound what no coverage of this formula can pass
 * @param typicalRegion how many rows the median region holds, in words
 * @param pointRegions whether that is only one
 * @param mixed whether the regions give only the first rows, and a mix the rest
 * @param makers what made the rows; the budget has no room for {@code moreMakers} more
 */
record Evidence(
    long read,
    long unsound,
    double coverage,
    double bound,
    List<Survey.Step> curve,
    Unchanged variables,
    Unchanged atoms,
    String typicalRegion,
    boolean pointRegions,
    boolean mixed,
    Crosses crosses,
    List<Shapes.Count> shapes,
    List<Provenance> makers,
    int moreMakers,
    Plots plots) {
  private static final int REGIONS_FOR_MEDIAN = 51;
  private static final int MOST_MAKERS = 200;

  static Evidence of(
      StoredFormula stored,
      FormulaManifest manifest,
      Configuration hadoop,
      Budget budget,
      Provers provers)
      throws IOException, InterruptedException {
    Samples samples = new Samples(stored, manifest, hadoop);
    PackedRegions regions = stored.regions();
    Formula formula = samples.formula();
    Atoms atoms = new Atoms(formula);
    List<Term> all = atoms.all();
    List<Term> open = all.stream().filter(atom -> !atoms.isFixed(atom)).toList();
    Survey survey = Survey.of(samples, open, budget);
    Assessment assessment =
        new Assessment(samples, stored.scriptOfRows(manifest), manifest.widths(), provers);
    Sweep sweep = new Sweep(assessment.group(), budget);
    sweep.read(hadoop, stored.samples(), stored.files(manifest));
    if (sweep.rows() < samples.rows()) {
      sweep.include(survey.spread());
    }
    Closure closure = assessment.conclude(sweep.sightings());
    List<Provenance> makers = Provenance.of(regions);
    int listed = Math.min(makers.size(), Math.min(MOST_MAKERS, budget.lines()));
    List<BigInteger> volumes =
        Plots.evenly(regions, REGIONS_FOR_MEDIAN).stream().map(Region::volume).sorted().toList();
    BigInteger median = volumes.isEmpty() ? BigInteger.ZERO : volumes.get(volumes.size() / 2);
    return new Evidence(
        survey.rows(),
        survey.unsound(),
        survey.coverage().percent(),
        atoms.coverageBound(),
        survey.curve(),
        Unchanged.variables(formula, survey, closure, budget),
        Unchanged.atoms(open.size(), all.size() - open.size(), survey, closure, budget),
        Volume.text(median),
        median.equals(BigInteger.ONE),
        regions.mix().isPresent(),
        Crosses.of(closure, sweep.rows(), budget),
        sweep.shapes(),
        makers.subList(0, listed),
        makers.size() - listed,
        Plots.of(formula.symbols(), survey, regions, budget));
  }
}
