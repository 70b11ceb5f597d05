package org.megaspark.clause;

import static org.megaspark.clause.Assignment.NO_CLAUSE;

import org.megaspark.work.Allowance;

/**
 * A SAT solver in the manner of MiniSat, made for many easy questions. It keeps the levels of the
 * assumptions that two questions share, and decides only the variables of a <i>scope</i>, in the
 * caller's order until a conflict says otherwise. It goes by counts, never by the clock.
 */
public final class Cdcl {
  /** What a question came to. */
  public enum Result {
    /** The scope is assigned, and every clause within the scope and the assumptions holds. */
    FOUND,
    REFUTED,
    UNDECIDED
  }

  /** A tick is about one watch or literal looked at. */
  static final int NANOS_PER_TICK = 12;

  /** The work between two looks at an allowance, about a millisecond. */
  private static final long TICKS_PER_LOOK = 100_000;

  private static final int RESTART_CONFLICTS = 100;

  /** Learned clauses of so few levels are kept for good, as in Glucose. */
  private static final int KEPT_GLUE = 2;

  private static final int FIRST_FORGETTING = 2000;
  private static final int FORGETTING_STEP = 100;

  private final int price;
  private final Assignment state;
  private final Activity activity;
  private final Learning learning;
  private final boolean[] phases;
  private final long[] scopes;
  private final Ints assumed = new Ints();
  private final Ints literals = new Ints();
  private int[] scope = {};
  private long question;
  private int cursor;
  private long conflicts;
  private int restarts;
  private long restartAt;
  private int learned;
  private int forgettings;
  private boolean isRefuted;

  public Cdcl(Cnf cnf) {
    state = new Assignment(cnf);
    price = cnf.price(NANOS_PER_TICK);
    activity = new Activity(cnf.variables());
    learning = new Learning(state, activity);
    phases = new boolean[cnf.variables()];
    scopes = new long[cnf.variables()];
    for (int clause = 0; clause < cnf.clauses(); clause++) {
      add(cnf.clause(clause));
    }
  }

  /** Adds a clause that has no variable twice. */
  void add(int... clause) {
    backtrack(0);
    literals.cut(0);
    for (int literal : clause) {
      if (state.values[literal] > 0) {
        return;
      } else if (state.values[literal] == 0) {
        literals.add(literal);
      }
    }
    isRefuted |= literals.size() == 0;
    if (literals.size() == 1) {
      state.assign(literals.get(0), NO_CLAUSE);
    } else if (literals.size() > 1) {
      state.attach(literals, 0);
    }
  }

  /** Undoes all assumptions and decisions. */
  void reset() {
    backtrack(0);
  }

  /** After a {@link #reset}, sets the value that a decision gives a variable. */
  void prefer(int variable, boolean value) {
    phases[variable] = value;
  }

  /** That of a variable of the scope, just after {@link Result#FOUND}. */
  public boolean value(int variable) {
    return state.values[2 * variable] > 0;
  }

  /** After a {@link #reset}, whether a variable is known to have one value in all solutions. */
  boolean isFixed(int variable) {
    return state.values[2 * variable] != 0;
  }

  /** All that it has taken so far. */
  long ticks() {
    return state.ticks;
  }

  /** Whether there is a solution of the scope. It takes as much of the allowance as that needs. */
  public boolean decide(Ints assumptions, int[] variables, Allowance allowance) {
    return solve(assumptions, variables, Long.MAX_VALUE, allowance) == Result.FOUND;
  }

  /** The same, but it gives up after so many ticks. */
  Result solve(Ints assumptions, int[] variables, long ticks, Allowance allowance) {
    long start = state.ticks;
    begin(assumptions, variables);
    Result result = Result.UNDECIDED;
    for (long paid = start;
        result == Result.UNDECIDED && paid - start < ticks;
        paid = state.ticks) {
      result = search(state.ticks + Math.min(TICKS_PER_LOOK, ticks - (paid - start)));
      allowance.spend(price * (state.ticks - paid));
    }
    return result;
  }

  /** The same outside a search, where nothing is charged. */
  Result solve(Ints assumptions, int[] variables, long ticks) {
    begin(assumptions, variables);
    return search(state.ticks + ticks);
  }

  private void begin(Ints assumptions, int[] variables) {
    int shared = 0;
    while (shared < Math.min(assumed.size(), assumptions.size())
        && assumed.get(shared) == assumptions.get(shared)) {
      shared++;
    }
    backtrack(shared);
    assumed.cut(shared);
    for (int i = shared; i < assumptions.size(); i++) {
      assumed.add(assumptions.get(i));
    }
    activity.clear();
    scope = variables;
    cursor = 0;
    conflicts = 0;
    restarts = 0;
    restartAt = RESTART_CONFLICTS;
    state.ticks += 10;
  }

  private Result search(long lastTick) {
    while (!isRefuted && state.ticks <= lastTick) {
      int conflict = state.propagate();
      if (conflict != NO_CLAUSE) {
        learn(conflict);
      } else if (conflicts >= restartAt
          || learned > FIRST_FORGETTING + FORGETTING_STEP * forgettings) {
        restart();
      } else {
        int literal = state.level() < assumed.size() ? assumed.get(state.level()) : decision();
        if (literal < 0 || state.values[literal] < 0) {
          return literal < 0 ? Result.FOUND : Result.REFUTED;
        }
        state.newLevel();
        if (state.values[literal] == 0) {
          state.assign(literal, NO_CLAUSE);
        }
      }
    }
    return isRefuted ? Result.REFUTED : Result.UNDECIDED;
  }

  /** Negative if the whole scope is assigned. */
  private int decision() {
    while (!activity.isEmpty()) {
      int variable = activity.pop();
      state.ticks += 4;
      if (state.values[2 * variable] == 0) {
        return Cnf.literal(variable, phases[variable]);
      }
    }
    for (; cursor < scope.length; cursor++) {
      state.ticks++;
      if (state.values[2 * scope[cursor]] == 0) {
        return Cnf.literal(scope[cursor], phases[scope[cursor]]);
      }
    }
    return -1;
  }

  private void learn(int conflict) {
    if (state.level() == 0) {
      isRefuted = true;
      return;
    }
    int level = learning.analyze(conflict);
    int glue = learning.glue(KEPT_GLUE + 1);
    if (conflicts++ == 0) {
      question++;
      for (int place = 0; place < scope.length; place++) {
        scopes[scope[place]] = question << Integer.SIZE | place;
        activity.offer(scope[place]);
      }
      state.ticks += 2L * scope.length;
    }
    backtrack(level);
    Ints clause = learning.clause;
    state.assign(clause.get(0), clause.size() == 1 ? NO_CLAUSE : state.attach(clause, glue));
    learned += glue > KEPT_GLUE ? 1 : 0;
  }

  /** Restarts follow Luby's sequence. */
  private void restart() {
    if (conflicts >= restartAt) {
      int term = ++restarts + 1;
      while (Integer.bitCount(term + 1) > 1) {
        term -= Integer.highestOneBit(term) - 1;
      }
      restartAt = conflicts + (long) RESTART_CONFLICTS * Integer.highestOneBit(term);
      backtrack(assumed.size());
    } else {
      backtrack(0);
      state.forget(KEPT_GLUE, learned);
      learned /= 2;
      forgettings++;
    }
  }

  private void backtrack(int level) {
    for (int at = state.endOf(level); at < state.assigned; at++) {
      int variable = state.trail[at] >> 1;
      phases[variable] = (state.trail[at] & 1) == 0;
      if (conflicts > 0 && scopes[variable] >> Integer.SIZE == question) {
        activity.offer(variable);
        cursor = Math.min(cursor, (int) scopes[variable]);
      }
    }
    state.ticks += state.assigned - state.endOf(level);
    state.backtrack(level);
    cursor = conflicts == 0 ? 0 : cursor;
  }
}
