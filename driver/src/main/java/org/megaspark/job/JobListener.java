package org.megaspark.job;

import java.util.List;
import org.megaspark.history.CorpusManifest;
import org.megaspark.work.Counters;

/** Hears how a run goes. Many threads call it at once. */
public interface JobListener {
  JobListener SILENT = new JobListener() {};

  /** The run holds its corpus, and has this many inputs. */
  default void started(int formulas) {}

  /** Work on a formula begins, for this many new rows. */
  default void begun(String id, long rows) {}

  /** What is being done for a formula now, in a few words. */
  default void activity(String id, String text) {}

  /** One of its searches has ended, with these counters for its techniques. */
  default void searched(String id, List<Counters> techniques) {}

  /** This many more of its rows have been written. */
  default void written(String id, long rows) {}

  /** A formula is done with, whether or not there was work to begin. */
  default void finished(CorpusManifest.Summary formula) {}
}
