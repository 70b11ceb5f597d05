package org.megaspark.report;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.megaspark.coverage.Atoms;
import org.megaspark.draw.PackedRegions;
import org.megaspark.explain.Volume;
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
    Plots plots) {
  private static final int REGIONS_FOR_MEDIAN = 51;

  static Evidence of(Samples samples, PackedRegions regions, Budget budget) throws IOException {
    Formula formula = samples.formula();
    Atoms atoms = new Atoms(formula);
    List<Term> all = atoms.all();
    List<Term> open = all.stream().filter(atom -> !atoms.isFixed(atom)).toList();
    Survey survey = Survey.of(samples, open, budget);
    List<BigInteger> volumes =
        Plots.evenly(regions, REGIONS_FOR_MEDIAN).stream().map(Region::volume).sorted().toList();
    BigInteger median = volumes.isEmpty() ? BigInteger.ZERO : volumes.get(volumes.size() / 2);
    return new Evidence(
        survey.rows(),
        survey.unsound(),
        survey.coverage().percent(),
        atoms.coverageBound(),
        survey.curve(),
        Unchanged.variables(formula, atoms, survey, budget),
        Unchanged.atoms(open.size(), all.size() - open.size(), survey, budget),
        Volume.text(median),
        median.equals(BigInteger.ONE),
        regions.mix().isPresent(),
        Plots.of(formula.symbols(), survey, regions, budget));
  }
}
