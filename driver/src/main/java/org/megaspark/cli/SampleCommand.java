package org.megaspark.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.megaspark.export.RowFormat;
import org.megaspark.export.RowStyle;
import org.megaspark.flags.Converters;
import org.megaspark.flags.DecimalsOption;
import org.megaspark.flags.FlattenOption;
import org.megaspark.flags.SearchOptions;
import org.megaspark.flags.SparkOptions;
import org.megaspark.job.JobOptions;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.RefusedException;
import org.megaspark.terminal.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megaspark sample}: writes a corpus, or prints a few rows. */
@Command(
    name = "sample",
    description = {
      "Samples the solutions of formulas into a Parquet corpus.",
      "Without --out it prints the rows of one formula, and starts no Spark."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every formula is complete, exhausted, timeout or unsat.",
      "1:The run itself failed; --resume finishes it.",
      "2:Wrong usage, or --out may not be written.",
      "3:Some formula is unknown, unsupported, invalid or failed; the others are written."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  megaspark sample formula.smt2 --samples 20",
      "  megaspark sample suite/ --samples 1m --out runs/first",
      "  megaspark sample suite/ --more 100k --out runs/first"
    })
final class SampleCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT",
      description =
          "A file, a folder (searched for *.smt2, *.cnf and *.dimacs, also with .gz, .xz, .bz2 or .zst), a tar or zip archive (searched like a folder), a glob, or - for standard input; local, or any Hadoop URI. With --resume or --more and no input: the formulas that the corpus has.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description =
          "Where the corpus goes: local, or any Hadoop URI. It must be empty, unless you pass --resume or --more.")
  @Nullable String out;

  @Option(
      names = {"-n", "--samples"},
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Rows for each formula, such as 1,000, 1e6, 25m or 1b. Default: 1000, or what the corpus was asked for before.")
  @Nullable Long samples;

  @Option(
      names = "--resume",
      description =
          "Go on with the corpus in --out, if there is one: skip what is finished, finish what was broken off, draw lost or cut files again, take new inputs, and retry what is unknown or failed, or what an older version called unsupported, invalid or exhausted.")
  boolean resume;

  @Option(
      names = "--more",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Add N rows that the corpus has never held to each formula, such as 1,000 or 1e6. Implies --resume. After a crash it finishes the pending N.")
  @Nullable Long more;

  @Option(
      names = "--checksums",
      description =
          "Also read every stored file, and draw again those whose checksum has changed. Implies --resume.")
  boolean checksums;

  @Mixin SearchOptions search;

  @Mixin SparkOptions spark;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "Without --out, how the rows are printed: ${COMPLETION-CANDIDATES}. Default: csv.")
  @Nullable RowFormat format;

  @Mixin DecimalsOption decimals;

  @Mixin FlattenOption flatten;

  @Option(
      names = "--json",
      description =
          "Print the top manifest in place of the table; without --out, the rows as JSON Lines.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no table, only the formulas that have a problem.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description =
          "Print each step of each formula, each technique's counters after a search, and Spark's warnings.")
  boolean verbose;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (quiet && verbose) {
      throw new RefusedException("Cannot be both --quiet and --verbose: drop one");
    }
    if (inputs.isEmpty() && !resume && more == null && !checksums) {
      throw new RefusedException(
          "Missing INPUT: give a file, a folder or a glob; see 'megaspark sample --help'");
    }
    return out == null ? print() : write(out);
  }

  private int write(String corpus) throws IOException, InterruptedException {
    if (format != null) {
      throw new RefusedException(
          "Cannot use --format with --out: a corpus is Parquet; 'megaspark export' prints it");
    }
    if (decimals.isGiven()) {
      throw new RefusedException(
          "Cannot use --decimals with --out: a corpus holds exact fractions; 'megaspark export' rounds them");
    }
    if (flatten.isGiven()) {
      throw new RefusedException(
          "Cannot use --flatten with --out: a corpus holds whole tables; 'megaspark export' flattens them");
    }
    JobOptions options =
        new JobOptions(
            inputs, corpus, resume, samples, more, search.choices(), search.solving(), checksums);
    return new CorpusRun(options, spark, spec.commandLine(), detail(), json).run();
  }

  private Progress.Detail detail() {
    return quiet ? Progress.Detail.NONE : verbose ? Progress.Detail.STEPS : Progress.Detail.USUAL;
  }

  private int print() throws IOException, InterruptedException {
    SolverOptions solving = search.solving();
    if (checksums) {
      throw new RefusedException("Cannot use --checksums without a corpus: add --out DIR");
    }
    if (resume || more != null || solving.place() != SolverOptions.Place.DRIVER) {
      throw new RefusedException(
          "Cannot use --resume, --more or --solve-on without a corpus: add --out DIR");
    }
    CommandLine line = spec.commandLine();
    RowFormat printed = requireNonNullElse(format, json ? RowFormat.JSONL : RowFormat.CSV);
    int exitCode =
        new QuickLook(
                search.choices().settings(),
                requireNonNullElse(samples, JobOptions.USUAL_SAMPLES),
                solving,
                new RowStyle(printed, decimals.in(printed), flatten.in(printed)),
                line.getOut(),
                line.getErr(),
                detail())
            .run(inputs);
    CommandOutput.check(line);
    return exitCode;
  }
}
