package org.megaspark.z3;

import static java.math.BigInteger.ONE;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.region.Interval;
import org.megaspark.term.Sort;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;

/**
 * One Z3 context, used through its raw handles. Z3's Java objects are freed by the garbage
 * collector, at times that differ from run to run and change the solver's course; here every term
 * lives until {@link #close}. One thread at a time, and while it {@link #isBusy} only {@link
 * #interrupt} and {@link #close}.
 */
final class Z3 implements AutoCloseable {
  static final int SATISFIABLE = 1;
  static final int UNSATISFIABLE = -1;
  static final int UNDECIDED = 0;

  private final int randomSeed;
  private final long context;
  private final long intSort;
  private final long boolSort;
  private final Native.LongPtr result = new Native.LongPtr();
  private final LongStream.Builder kept = LongStream.builder();
  private boolean closed;
  private boolean interrupted;
  private CompletableFuture<Integer> call = CompletableFuture.completedFuture(UNDECIDED);

  Z3(int randomSeed) {
    this.randomSeed = randomSeed;
    synchronized (Z3.class) {
      Native.toggleWarningMessages(false);
      long config = Native.mkConfig();
      context = Native.mkContextRc(config);
      Native.delConfig(config);
    }
    Native.setInternalErrorHandler(context);
    intSort = keep(Native.mkIntSort(context));
    boolSort = keep(Native.mkBoolSort(context));
  }

  long context() {
    return context;
  }

  long keep(long ast) {
    Native.incRef(context, ast);
    kept.add(ast);
    return ast;
  }

  /** A function has no sort of its own in Z3, and an element is its number. */
  long sort(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> boolSort;
      case INT, ENUMERATION, DECLARED -> intSort;
      case REAL -> keep(Native.mkRealSort(context));
      case BIT_VECTOR -> keep(Native.mkBvSort(context, sort.width()));
      case ARRAY ->
          keep(
              Native.mkArraySortN(
                  context, sort.arguments().size(), sorts(sort.arguments()), sort(sort.value())));
      case FUNCTION -> throw new IllegalArgumentException("Not the sort of a term: " + sort);
    };
  }

  long[] sorts(List<Sort> sorts) {
    return sorts.stream().mapToLong(this::sort).toArray();
  }

  long constant(long sort) {
    return keep(Native.mkFreshConst(context, "c", sort));
  }

  long truth(boolean value) {
    return keep(value ? Native.mkTrue(context) : Native.mkFalse(context));
  }

  long number(BigInteger value) {
    return keep(
        value.bitLength() < Long.SIZE
            ? Native.mkInt64(context, value.longValue(), intSort)
            : Native.mkNumeral(context, value.toString(), intSort));
  }

  /** A scalar, given as its {@link Value#key}. */
  long value(Sort sort, BigInteger value) {
    return switch (sort.kind()) {
      case BOOL -> truth(value.signum() != 0);
      case INT, ENUMERATION, DECLARED -> number(value);
      case REAL -> keep(Native.mkNumeral(context, Ratio.ofKey(value).toString(), sort(sort)));
      case BIT_VECTOR -> keep(Native.mkNumeral(context, value.toString(), sort(sort)));
      case ARRAY, FUNCTION -> throw new IllegalArgumentException("Not a scalar sort: " + sort);
    };
  }

  long not(long term) {
    return keep(Native.mkNot(context, term));
  }

  long and(long... terms) {
    return terms.length == 0
        ? truth(true)
        : terms.length == 1 ? terms[0] : keep(Native.mkAnd(context, terms.length, terms));
  }

  long and(List<Long> terms) {
    return and(terms.stream().mapToLong(Long::longValue).toArray());
  }

  long or(long... terms) {
    return terms.length == 0
        ? truth(false)
        : terms.length == 1 ? terms[0] : keep(Native.mkOr(context, terms.length, terms));
  }

  long ite(long condition, long then, long otherwise) {
    return keep(Native.mkIte(context, condition, then, otherwise));
  }

  long equal(long left, long right) {
    return keep(Native.mkEq(context, left, right));
  }

  long equal(long[] left, long[] right) {
    return and(IntStream.range(0, left.length).mapToLong(i -> equal(left[i], right[i])).toArray());
  }

  long atMost(long left, long right) {
    return keep(Native.mkLe(context, left, right));
  }

  long atLeast(long left, long right) {
    return keep(Native.mkGe(context, left, right));
  }

  long within(long term, Interval range) {
    return range.isPoint()
        ? equal(term, number(range.low()))
        : and(atLeast(term, number(range.low())), atMost(term, number(range.high())));
  }

  long sum(long... terms) {
    return terms.length == 1 ? terms[0] : keep(Native.mkAdd(context, terms.length, terms));
  }

  long product(long... terms) {
    return terms.length == 1 ? terms[0] : keep(Native.mkMul(context, terms.length, terms));
  }

  long select(long array, long[] key) {
    return keep(Native.mkSelectN(context, array, key.length, key));
  }

  long store(long array, long[] key, long value) {
    return keep(Native.mkStoreN(context, array, key.length, key, value));
  }

  /** Z3's own constant arrays have one index. */
  long constantArray(Sort sort, long value) {
    if (sort.arguments().size() == 1) {
      return keep(Native.mkConstArray(context, sort(sort.arguments().get(0)), value));
    }
    long[] bound = Arrays.stream(sorts(sort.arguments())).map(this::constant).toArray();
    return keep(Native.mkLambdaConst(context, bound.length, bound, value));
  }

  /** The value of a scalar term in a model. */
  BigInteger evaluate(long model, long term, Sort sort) {
    return read(valueIn(model, term), sort);
  }

  /** The same as Z3 has it. It lasts until the next call. */
  long valueIn(long model, long term) {
    if (!Native.modelEval(context, model, term, true, result)) {
      throw new Z3Exception("cannot evaluate a term in a model");
    }
    return result.value;
  }

  /** The {@link Value#key} of a numeral or a truth value. */
  BigInteger read(long value, Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> Numbers.bit(Native.getBoolValue(context, value) > 0);
      case REAL -> ratio(value).key();
      case INT, BIT_VECTOR, ENUMERATION, DECLARED ->
          Native.getNumeralInt64(context, value, result)
              ? BigInteger.valueOf(result.value)
              : new BigInteger(Native.getNumeralString(context, value));
      case ARRAY, FUNCTION -> throw new IllegalArgumentException("Not a scalar sort: " + sort);
    };
  }

  private Ratio ratio(long value) {
    String[] parts = Native.getNumeralString(context, value).split("/", -1);
    return Ratio.of(new BigInteger(parts[0]), parts.length == 1 ? ONE : new BigInteger(parts[1]));
  }

  /** Takes ownership of a new solver, and sets these Integer or Boolean parameters. */
  long configure(long solver, Map<String, Object> settings) {
    Native.solverIncRef(context, solver);
    Map<String, Object> all = new TreeMap<>(settings);
    all.put("random_seed", randomSeed);
    Native.solverSetParams(context, solver, parameters(all));
    return solver;
  }

  /** Z3 swaps the process's SIGINT handler without a lock unless {@code ctrl_c} is off. */
  long parameters(Map<String, Object> settings) {
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    Native.paramsSetBool(context, parameters, Native.mkStringSymbol(context, "ctrl_c"), false);
    settings.forEach(
        (name, value) -> {
          long key = Native.mkStringSymbol(context, name);
          if (value instanceof Boolean flag) {
            Native.paramsSetBool(context, parameters, key, flag);
          } else {
            Native.paramsSetUint(context, parameters, key, (Integer) value);
          }
        });
    return parameters;
  }

  /** Limits each later check to this many of Z3's resource units. */
  void limit(long units) {
    Native.updateParamValue(
        context, "rlimit", Long.toString(Math.max(1, Math.min(units, Integer.MAX_VALUE))));
  }

  /** The resource units that this context has used, as a solver's statistics tell. */
  long used(long statistics) {
    Native.statsIncRef(context, statistics);
    long units = 0;
    for (int i = Native.statsSize(context, statistics) - 1; i >= 0 && units == 0; i--) {
      if (Native.statsGetKey(context, statistics, i).equals("rlimit count")) {
        units =
            Native.statsIsUint(context, statistics, i)
                ? Integer.toUnsignedLong(Native.statsGetUintValue(context, statistics, i))
                : (long) Native.statsGetDoubleValue(context, statistics, i);
      }
    }
    Native.statsDecRef(context, statistics);
    return units;
  }

  /** The assumptions that a solver's last refutation used. */
  Set<Long> core(long solver) {
    long vector = Native.solverGetUnsatCore(context, solver);
    Native.astVectorIncRef(context, vector);
    Set<Long> core =
        IntStream.range(0, Native.astVectorSize(context, vector))
            .mapToObj(i -> Native.astVectorGet(context, vector, i))
            .collect(Collectors.toSet());
    Native.astVectorDecRef(context, vector);
    return core;
  }

  /** Stops the check that is running. The context must not be trusted afterwards. */
  void interrupt() {
    interrupted = true;
    Native.interrupt(context);
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  /** Starts a check of this context on another thread. */
  CompletableFuture<Integer> start(IntSupplier check) {
    call = CheckThreads.start(check);
    return call;
  }

  boolean isBusy() {
    return !call.isDone();
  }

  /** Waits a moment for the check, if one runs. */
  boolean isIdleSoon() {
    return CheckThreads.endsSoon(call);
  }

  /** Frees the context, as soon as no check runs in it. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      call = call.whenComplete((status, fault) -> free());
    }
  }

  /** Z3 frees terms that are still held one layer at a time, which is quadratic in their depth. */
  private void free() {
    kept.build().forEach(ast -> Native.decRef(context, ast));
    Native.delContext(context);
  }
}
