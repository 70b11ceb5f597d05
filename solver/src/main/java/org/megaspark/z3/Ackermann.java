package org.megaspark.z3;

import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Tables as plain constants and choices, after Ackermann, so that the SAT core can take them. Each
 * table has a constant for each key of its class, and a read gives that of the first key which
 * equals its own. Two arrays are equal if they agree at all those keys, which include the
 * witnesses.
 */
final class Ackermann {
  /** Past so many choices the clauses are too many, and Z3's own arrays do better. */
  private static final long MOST_CHOICES = 30_000;

  /** Each region that is blocked takes about as many again, and there may be thousands. */
  private static final long MOST_BLOCKED_CHOICES = 500;

  /** A key as some addends plus a number within its width. */
  private record Address(List<Long> base, BigInteger offset) {}

  private record Read(Term array, List<Long> key) {}

  /** A constant, and what a read at its key gives. */
  private record Cell(long constant, long read) {}

  private final Z3 z3;
  private final FormulaAnalysis analysis;
  private final ToLongFunction<Term> translated;
  private final Map<Integer, Set<List<Long>>> keys = new HashMap<>();
  private final Map<Integer, Map<List<Long>, Cell>> cells = new HashMap<>();
  private final Map<Read, Long> reads = new HashMap<>();
  private final Map<Long, Address> addresses = new HashMap<>();
  private final Map<ArrayClasses.Comparison, Long> equalities = new LinkedHashMap<>();
  private boolean isClosed;

  /** The function must know every term beneath a read by the time that it is asked for. */
  Ackermann(Z3 z3, FormulaAnalysis analysis, ToLongFunction<Term> translated) {
    this.z3 = z3;
    this.analysis = analysis;
    this.translated = translated;
  }

  static boolean suits(FormulaAnalysis analysis) {
    return choices(analysis) <= MOST_CHOICES;
  }

  static boolean suitsBlocking(FormulaAnalysis analysis) {
    return choices(analysis) <= MOST_BLOCKED_CHOICES;
  }

  private static double choices(FormulaAnalysis analysis) {
    ArrayClasses arrays = analysis.arrays();
    long layers = analysis.formula().terms().stream().filter(term -> term.sort().isTable()).count();
    double choices = 0;
    for (ArrayClasses.Family family : arrays.families()) {
      double all = family.indices().size() + arrays.comparisons().size();
      long moving =
          family.indices().stream()
              .filter(key -> key.stream().anyMatch(term -> term.op() != Op.NUMERAL))
              .count();
      choices +=
          all
              * (layers
                  + (moving + arrays.comparisons().size()) * (double) family.symbols().size());
    }
    return choices;
  }

  long select(Term array, long[] key) {
    return select(array, boxed(key));
  }

  long cell(int symbol, long[] key) {
    return cell(symbol, boxed(key));
  }

  /** A name for the equality of two arrays, which {@link #close} defines. */
  long same(Term left, Term right) {
    return equalities.computeIfAbsent(
        new ArrayClasses.Comparison(left, right), pair -> z3.constant(z3.sort(Sort.BOOL)));
  }

  /**
   * Once every key has been read at: what the equalities mean. Any other key has 0 from then on.
   */
  List<Long> close() {
    for (ArrayClasses.Family family : analysis.arrays().families()) {
      family.indices().forEach(index -> keysOf(family).add(key(index)));
      for (List<Long> key : List.copyOf(keysOf(family))) {
        family.symbols().forEach(symbol -> cell(symbol, key));
      }
    }
    List<Long> meanings = new ArrayList<>();
    equalities.forEach(
        (pair, name) -> {
          long[] agree =
              List.copyOf(keysOf(analysis.arrays().of(pair.left()))).stream()
                  .mapToLong(key -> z3.equal(select(pair.left(), key), select(pair.right(), key)))
                  .toArray();
          meanings.add(z3.equal(name, z3.and(agree)));
        });
    isClosed = true;
    return meanings;
  }

  private long select(Term array, List<Long> key) {
    Read read = new Read(array, key);
    Long value = reads.get(read);
    if (value == null) {
      keysOf(analysis.arrays().of(array)).add(key);
      if (array.op() == Op.SYMBOL) {
        value = cell(analysis.formula().symbolOf(array), key);
      } else if (array.op() == Op.STORE) {
        value =
            choice(
                key,
                key(array.key()),
                translated.applyAsLong(array.written()),
                select(array.arg(0), key));
      } else if (array.op() == Op.ITE) {
        value =
            z3.ite(
                translated.applyAsLong(array.arg(0)),
                select(array.arg(1), key),
                select(array.arg(2), key));
      } else {
        value = translated.applyAsLong(array.written());
      }
      reads.put(read, value);
    }
    return value;
  }

  private long cell(int symbol, List<Long> key) {
    Map<List<Long>, Cell> own = cells.computeIfAbsent(symbol, unused -> new LinkedHashMap<>());
    Cell known = own.get(key);
    if (known != null) {
      return known.read();
    }
    Sort sort = analysis.formula().symbols().get(symbol).sort().value();
    long constant = isClosed ? z3.value(sort, ZERO) : z3.constant(z3.sort(sort));
    long read = constant;
    List<Map.Entry<List<Long>, Cell>> earlier = List.copyOf(own.entrySet());
    for (int i = earlier.size() - 1; i >= 0; i--) {
      read = choice(key, earlier.get(i).getKey(), earlier.get(i).getValue().constant(), read);
    }
    if (!isClosed) {
      own.put(key, new Cell(constant, read));
      keysOf(analysis.arrays().ofSymbol(symbol)).add(key);
    }
    return read;
  }

  /** Most keys are told apart at once: numerals, and offsets from one base. */
  private long choice(List<Long> key, List<Long> other, long ifSame, long otherwise) {
    for (int i = 0; i < key.size(); i++) {
      Address one = addresses.computeIfAbsent(key.get(i), this::address);
      Address two = addresses.computeIfAbsent(other.get(i), this::address);
      if (one.base().equals(two.base()) && !one.offset().equals(two.offset())) {
        return otherwise;
      }
    }
    return key.equals(other)
        ? ifSame
        : z3.ite(z3.equal(unboxed(key), unboxed(other)), ifSame, otherwise);
  }

  /** Z3's simplifier gathers the numerals of a sum into its first addend. */
  private Address address(long term) {
    long context = z3.context();
    long simple = z3.keep(Native.simplify(context, term));
    boolean isSum =
        Native.getDeclKind(context, Native.getAppDecl(context, simple))
            == Z3_decl_kind.Z3_OP_BADD.toInt();
    List<Long> base =
        new ArrayList<>(
            isSum
                ? IntStream.range(0, Native.getAppNumArgs(context, simple))
                    .mapToObj(i -> Native.getAppArg(context, simple, i))
                    .toList()
                : List.of(simple));
    boolean hasOffset =
        Native.getDeclKind(context, Native.getAppDecl(context, base.get(0)))
            == Z3_decl_kind.Z3_OP_BNUM.toInt();
    BigInteger offset =
        hasOffset ? new BigInteger(Native.getNumeralString(context, base.remove(0))) : ZERO;
    return new Address(base, offset);
  }

  private Set<List<Long>> keysOf(ArrayClasses.Family family) {
    return keys.computeIfAbsent(family.number(), unused -> new LinkedHashSet<>());
  }

  private List<Long> key(List<Term> terms) {
    return terms.stream().map(translated::applyAsLong).toList();
  }

  private static List<Long> boxed(long[] key) {
    return Arrays.stream(key).boxed().toList();
  }

  private static long[] unboxed(List<Long> key) {
    return key.stream().mapToLong(Long::longValue).toArray();
  }
}
