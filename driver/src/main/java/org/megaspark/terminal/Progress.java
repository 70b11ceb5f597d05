package org.megaspark.terminal;

import java.io.PrintWriter;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.job.JobListener;
import org.megaspark.work.Counters;

/**
 * Shows how a run goes, on standard error: on a terminal as one line that is rewritten in place,
 * and in a log as a plain line now and then.
 */
public final class Progress implements JobListener, AutoCloseable {
  /** How much to show. */
  public enum Detail {
    NONE,
    USUAL,
    STEPS
  }

  private static final long TERMINAL_MILLIS = 200;
  private static final long LOG_MILLIS = 15_000;
  private static final String ERASE_LINE = "\r\033[K";

  /** With wrapping off, the terminal cuts the line at its edge, whatever its width. */
  private static final String WRAP_OFF = "\033[?7l";

  private static final String WRAP_ON = "\033[?7h";

  private final PrintWriter err;
  private final Detail detail;
  private final boolean onTerminal = Terminal.showsProgress();
  private final Timer timer = new Timer("megaspark-progress", /* isDaemon= */ true);
  private final long began = System.nanoTime();
  private ProgressLine state = new ProgressLine(0);

  private boolean started;
  private boolean closed;

  public Progress(PrintWriter err, Detail detail) {
    this.err = err;
    this.detail = detail;
  }

  public synchronized boolean hasStarted() {
    return started;
  }

  @Override
  public synchronized void started(int formulas) {
    started = true;
    state = new ProgressLine(formulas);
    if (detail != Detail.NONE) {
      long period = onTerminal ? TERMINAL_MILLIS : LOG_MILLIS;
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              show();
            }
          },
          period,
          period);
    }
  }

  @Override
  public synchronized void begun(String id, long rows) {
    state.begun(id, rows);
  }

  @Override
  public synchronized void activity(String id, String text) {
    state.activity(id, text, now());
    step(id, text);
  }

  /** It speaks after {@link #close} too, since a quick look may search again among its rows. */
  @Override
  public synchronized void searched(String id, List<Counters> techniques) {
    if (detail == Detail.STEPS) {
      erase();
      techniques.forEach(technique -> log(Terminal.printable(id + ": " + technique)));
    }
  }

  @Override
  public synchronized void written(String id, long rows) {
    state.written(id, rows);
  }

  @Override
  public synchronized void finished(Summary formula) {
    state.finished(formula.id(), formula.status());
    step(formula.id(), formula.status() + ", " + formula.rows() + " rows");
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    erase();
  }

  private synchronized void show() {
    if (closed) {
      return;
    }
    String line = Terminal.printable(state.line(now()));
    if (onTerminal) {
      err.print(ERASE_LINE + WRAP_OFF + line + WRAP_ON);
      err.flush();
    } else {
      log(line);
    }
  }

  private void step(String id, String text) {
    if (detail == Detail.STEPS && !closed) {
      erase();
      log(Terminal.printable(id + ": " + text));
    }
  }

  private void log(String line) {
    err.println("megaspark: [" + Figures.time(now()) + "] " + line);
  }

  private void erase() {
    if (onTerminal && started && detail != Detail.NONE) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  private double now() {
    return (System.nanoTime() - began) / 1e9;
  }
}
