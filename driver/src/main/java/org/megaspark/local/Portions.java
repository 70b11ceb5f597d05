package org.megaspark.local;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.megaspark.dedup.ModelStream;
import org.megaspark.history.SearchRecord;
import org.megaspark.loop.Goal;
import org.megaspark.loop.Rounds;
import org.megaspark.loop.SearchLog;
import org.megaspark.loop.Verdict;
import org.megaspark.model.Model;

/** Rounds that stay in this process, each so small that its rows can be held as models. */
final class Portions implements Rounds {
  private static final int PORTION_CELLS = 1 << 18;

  private @Nullable ModelStream stream;
  private List<Model> portion = new ArrayList<>();
  private long rows;

  /** Hands over the rows drawn since the last call. */
  List<Model> take() {
    List<Model> taken = portion;
    portion = new ArrayList<>();
    return taken;
  }

  @Override
  public long rows() {
    return rows;
  }

  /** The stream keeps its fingerprints from one round to the next. */
  @Override
  public boolean areCostly() {
    return false;
  }

  @Override
  public OptionalLong draw(SearchLog searches, long wanted) {
    Goal goal = searches.goal();
    if (stream == null) {
      stream = new ModelStream(searches.layout(), goal.settings().randomSeed());
    }
    long most = Math.min(wanted, 1 + PORTION_CELLS / (1 + goal.formula().symbols().size()));
    long given = stream.next(searches.sources(), most, portion::add);
    rows += given;
    return given == 0 ? OptionalLong.empty() : OptionalLong.of(given);
  }

  /** No later run resumes this one, so there is nothing to store. */
  @Override
  public void store(SearchRecord search, List<byte[]> found) {}

  /** A row is committed by being handed over. */
  @Override
  public void commit(SearchLog searches, @Nullable Verdict verdict) {}
}
