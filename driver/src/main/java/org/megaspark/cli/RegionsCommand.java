package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.Strand;
import org.megaspark.draw.WeaveSource;
import org.megaspark.explain.MixText;
import org.megaspark.explain.RegionFormat;
import org.megaspark.explain.RegionText;
import org.megaspark.flags.Converters;
import org.megaspark.flags.CorpusOptions;
import org.megaspark.history.FormulaManifest;
import org.megaspark.inspect.Samples;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code megaspark regions}: prints the interval formulas that a formula's rows came from. */
@Command(
    name = "regions",
    description =
        "Prints the interval formulas that a formula's rows were drawn from, and then how auto made the rest.",
    footerHeading = "%nExample:%n",
    footer = "  megaspark regions runs/first --limit 3")
final class RegionsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CorpusOptions corpus;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: text.")
  RegionFormat format = RegionFormat.TEXT;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Print only the first N regions, such as 10 or 1,000. Default: all.")
  long limit = Long.MAX_VALUE;

  @Override
  public Integer call() throws IOException {
    Configuration hadoop = corpus.hadoop();
    StoredFormula stored = corpus.choose(hadoop).single();
    FormulaManifest manifest = stored.manifest();
    PackedRegions sources = stored.regions();
    List<Strand> strands = sources.weave().map(WeaveSource::strands).orElse(List.of());
    List<PackedRegions> regions =
        strands.isEmpty()
            ? List.of(sources)
            : strands.stream().map(strand -> new PackedRegions(strand.sources())).toList();
    long count = regions.stream().mapToLong(PackedRegions::size).sum();
    if (count > 0) {
      print(format.of(new Samples(stored, manifest, hadoop).formula().symbols()), regions);
    }
    if (limit > count) {
      comment(MixText.lines(sources));
      comment(MixText.lines(strands));
    }
    return CommandOutput.finish(spec.commandLine(), stored.id(), manifest);
  }

  /** A mix is no formula, so a solver gets it as comments, which no name may break out of. */
  private void comment(List<String> lines) {
    String start = format == RegionFormat.TEXT ? "" : "; ";
    print(
        spec.commandLine().getOut(),
        lines.stream().map(line -> start + Terminal.printable(line)).toList());
  }

  private void print(RegionText text, List<PackedRegions> lists) {
    PrintWriter out = spec.commandLine().getOut();
    print(out, text.header());
    int number = 0;
    for (PackedRegions regions : lists) {
      for (int i = 0; i < regions.size() && number < limit && !out.checkError(); i++) {
        print(out, text.lines(regions.get(i), regions.lift(i), number++));
      }
    }
  }

  /** A solver needs names exactly as they are; a terminal must not obey what is in them. */
  private void print(PrintWriter out, List<String> lines) {
    for (String line : lines) {
      out.append(format == RegionFormat.TEXT ? Terminal.printable(line) : line).append('\n');
    }
  }
}
