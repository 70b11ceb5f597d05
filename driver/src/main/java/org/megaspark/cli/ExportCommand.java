package org.megaspark.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.export.RowFormat;
import org.megaspark.export.RowPrinter;
import org.megaspark.export.RowStyle;
import org.megaspark.flags.Converters;
import org.megaspark.flags.CorpusOptions;
import org.megaspark.flags.DecimalsOption;
import org.megaspark.flags.FlattenOption;
import org.megaspark.history.FormulaManifest;
import org.megaspark.inspect.Samples;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code megaspark export}: streams one formula's rows as text. */
@Command(
    name = "export",
    description =
        "Prints a formula's rows as CSV, JSON Lines, SMT-LIB, DIMACS literals or MeGASampler's text.",
    footerHeading = "%nExample:%n",
    footer = "  megaspark export runs/first --format jsonl --limit 1000 > rows.jsonl")
final class ExportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CorpusOptions corpus;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "One of ${COMPLETION-CANDIDATES}. Those with -hex show bit-vectors in hexadecimal. Default: csv.")
  RowFormat format = RowFormat.CSV;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Print only the first N rows, such as 1,000 or 1e6. Default: all.")
  long limit = Long.MAX_VALUE;

  @Mixin DecimalsOption decimals;

  @Mixin FlattenOption flatten;

  @Override
  public Integer call() throws IOException {
    RowStyle style = new RowStyle(format, decimals.in(format), flatten.in(format));
    Configuration hadoop = corpus.hadoop();
    StoredFormula stored = corpus.choose(hadoop).single();
    FormulaManifest manifest = stored.manifest();
    if (manifest.rows() > 0) {
      print(new Samples(stored, manifest, hadoop), style);
    }
    return CommandOutput.finish(spec.commandLine(), stored.id(), manifest);
  }

  private void print(Samples samples, RowStyle style) throws IOException {
    try (RowPrinter printer =
        new RowPrinter(spec.commandLine().getOut(), style, samples.formula().symbols())) {
      samples.read(
          new Samples.Stretch(0, limit, 1),
          row -> {
            printer.print(row);
            return printer.isOpen();
          });
    }
  }
}
