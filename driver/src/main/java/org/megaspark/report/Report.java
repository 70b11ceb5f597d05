package org.megaspark.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.closure.Provers;
import org.megaspark.history.Versions;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.threads.UserThreads;
import org.megaspark.work.Crew;

/** A report on some formulas of a corpus, the problems first. */
public final class Report {
  private record Data(String corpus, String version, List<Entry> formulas) {}

  /** Each thread holds a parsed formula and some of its rows. */
  private static final int MOST_THREADS = 4;

  private static final Comparator<Entry> WORST_FIRST =
      Comparator.comparing(Entry::level).thenComparing(Entry::reached).thenComparing(Entry::id);

  private final Data data;

  private Report(Data data) {
    this.data = data;
  }

  /** Reads the formulas; {@code progress} hears how many are done. */
  public static Report of(
      FormulaChoice choice, Configuration hadoop, Provers provers, IntConsumer progress)
      throws InterruptedException {
    Budget budget = Budget.ofOneIn(Math.max(1, choice.formulas().size()));
    List<Entry> entries = new ArrayList<>();
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()),
            UserThreads.named("megaspark-report"));
    try {
      List<Future<Entry>> pending =
          choice.formulas().stream()
              .map(stored -> threads.submit(() -> Entry.of(stored, hadoop, budget, provers)))
              .toList();
      for (Future<Entry> entry : pending) {
        entries.add(entry.get());
        progress.accept(entries.size());
      }
    } catch (ExecutionException e) {
      throw Crew.rethrown(e);
    } finally {
      threads.shutdownNow();
    }
    choice.unstored().stream().map(Entry::unstored).forEach(entries::add);
    entries.sort(WORST_FIRST);
    return new Report(new Data(choice.corpus().path().getName(), Versions.megaspark(), entries));
  }

  /** Whether a file that begins like this is an earlier report. */
  public static boolean isReport(String start) {
    return start.startsWith(Page.START);
  }

  /** A line for each formula that could not be read. */
  public List<String> unreadable() {
    return data.formulas().stream()
        .filter(entry -> entry.status().equals(Entry.UNREADABLE))
        .map(entry -> entry.id() + ": " + entry.headline())
        .toList();
  }

  public void write(Writer out) throws IOException {
    Page.write(data, out);
  }
}
