package org.megaspark.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.TermText;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * Random formulas over the bit-vectors u, v and w and the Bool p, with every operator of the table.
 * Their judge is the exact evaluator, whose operators are tested against Z3's.
 */
public final class RandomVectors {
  /** What a formula has besides. */
  public enum Extra {
    NONE,
    /** The Int n, from -2 to 2, which may divide. */
    INT,
    /**
     * The array m, which is indexed by a slice of the vectors' width, or by one bit if that is
     * under 4.
     */
    ARRAY,
    /** The arrays m and k, and comparisons of them. */
    COMPARED_ARRAYS
  }

  private static final String[] BINARY =
      ("bvand bvor bvxor bvand bvor bvxor bvadd bvsub bvadd bvsub bvmul bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem"
              + " bvsmod bvshl bvlshr bvashr bvrol bvror")
          .split(" ", -1);

  private static final String[] TESTS =
      ("= = = = distinct bvule bvult bvuge bvugt bvsle bvslt bvsge bvsgt bvuaddo bvusubo bvumulo bvsaddo bvssubo bvsmulo"
              + " bvsdivo")
          .split(" ", -1);

  private final int width;
  private final int keyWidth;
  private final Extra extra;
  private final SplittableRandom random;

  private RandomVectors(int width, Extra extra, SplittableRandom random) {
    this.width = width;
    keyWidth = width < 4 ? 1 : width;
    this.extra = extra;
    this.random = random;
  }

  /** A script whose vectors have this width. */
  public static String script(int width, Extra extra, SplittableRandom random) {
    RandomVectors terms = new RandomVectors(width, extra, random);
    StringBuilder script = new StringBuilder("(declare-const p Bool)");
    Stream.of("u", "v", "w")
        .forEach(
            name -> script.append("(declare-const " + name + " " + Sort.bitVector(width) + ")"));
    script.append(
        switch (extra) {
          case NONE -> "";
          case INT -> "(declare-const n Int)(assert (<= (- 2) n 2))";
          case ARRAY -> "(declare-const m " + terms.arraySort() + ")";
          case COMPARED_ARRAYS ->
              "(declare-const m "
                  + terms.arraySort()
                  + ")(declare-const k "
                  + terms.arraySort()
                  + ")";
        });
    return script + "(assert " + terms.bool(2) + ")";
  }

  /** Values that often meet, and often lie at the edges. */
  public static Model row(Formula formula, SplittableRandom random) {
    return Model.of(
        formula.symbols().stream().map(symbol -> value(symbol.sort(), random)).toList());
  }

  private static Value value(Sort sort, SplittableRandom random) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(random.nextBoolean());
      case ENUMERATION, DECLARED, REAL -> throw new IllegalArgumentException("Not used: " + sort);
      case INT -> Value.of(random.nextInt(-2, 3));
      case BIT_VECTOR -> Value.of(number(sort.width(), random));
      case ARRAY, FUNCTION ->
          ((Table) sort.zero())
              .with(
                  List.of(number(sort.arguments().get(0).width(), random)),
                  value(sort.value(), random));
    };
  }

  private static BigInteger number(int bits, SplittableRandom random) {
    BigInteger near = BigInteger.valueOf(random.nextInt(-2, 4));
    return Numbers.unsigned(
        switch (random.nextInt(5)) {
          case 0, 1 -> near;
          case 2 ->
              ONE.shiftLeft(random.nextBoolean() ? bits - 1 : random.nextInt(bits))
                  .add(near.shiftRight(1));
          default -> Numbers.between(ZERO, Numbers.mask(bits), random);
        },
        bits);
  }

  private String bool(int depth) {
    int own = anyWidth();
    return switch (random.nextInt(depth <= 0 ? 7 : 13)) {
      case 0 -> random.nextInt(3) == 0 ? "p" : call("bvnego", vector(own, depth));
      case 6 -> other(depth);
      case 7, 8, 9 -> call("and", bool(depth - 1), bool(depth - 1));
      case 10 -> call(pick("or", "=>", "xor"), bool(depth - 1), bool(depth - 1));
      case 11 -> call("not", bool(depth - 1));
      case 12 -> call("distinct", vector(own, 1), vector(own, 0), vector(own, 1));
      default -> call(pick(TESTS), vector(own, depth + 2), vector(own, depth + 1));
    };
  }

  private String other(int depth) {
    return switch (extra) {
      case NONE, ARRAY -> call("=", vector(width, 0), vector(width, 2));
      case INT -> call(pick("=", "<"), integer(depth + 1), integer(depth));
      case COMPARED_ARRAYS -> call(pick("=", "distinct"), array(2), array(1));
    };
  }

  private String integer(int depth) {
    return switch (random.nextInt(depth <= 0 ? 2 : 4)) {
      case 0 -> "n";
      case 1 -> call(pick("ubv_to_int", "sbv_to_int"), vector(width, depth - 1));
      default -> call(pick("+", "-", "*", "div"), integer(depth - 1), integer(depth - 1));
    };
  }

  private String vector(int bits, int depth) {
    if (depth <= 0) {
      return random.nextInt(4) == 0
          ? TermText.value(Sort.bitVector(bits), Value.of(number(bits, random)))
          : resized(pick("u", "v", "w"), width, bits);
    }
    int own = anyWidth();
    int below = depth - 1 - random.nextInt(2);
    int cut = random.nextInt(bits);
    return switch (random.nextInt(14)) {
      case 0 -> call(pick("bvnot", "bvneg"), vector(bits, below));
      case 1 -> call("ite", bool(below - 2), vector(bits, below), vector(bits, below));
      case 2 -> resized(vector(own, below), own, bits);
      case 3 ->
          cut == 0
              ? vector(bits, below)
              : call("concat", vector(cut, below), vector(bits - cut, below));
      case 4 ->
          call(
              "(_ " + pick("rotate_left ", "rotate_right ") + random.nextInt(2 * bits) + ")",
              vector(bits, below));
      case 5 -> resized(call("(_ repeat 2)", vector(own, below)), 2 * own, bits);
      case 6 ->
          resized(
              random.nextBoolean()
                  ? call("bvcomp", vector(own, below), vector(own, below))
                  : call(pick("bvredor", "bvredand"), vector(own, below)),
              1,
              bits);
      case 7, 8 ->
          switch (extra) {
            case NONE ->
                call(
                    pick("bvadd", "bvxor", "bvor"),
                    vector(bits, below),
                    vector(bits, 0),
                    vector(bits, 0));
            case INT -> call("(_ int_to_bv " + bits + ")", integer(below));
            case ARRAY, COMPARED_ARRAYS ->
                resized(call("select", array(below), vector(keyWidth, below)), keyWidth, bits);
          };
      default -> call(pick(BINARY), vector(bits, below), vector(bits, below));
    };
  }

  private String array(int depth) {
    return switch (depth <= 0 ? 0 : random.nextInt(5)) {
      case 0, 1 -> extra == Extra.ARRAY ? "m" : pick("m", "k");
      case 2 -> call("(as const " + arraySort() + ")", vector(keyWidth, 0));
      default -> call("store", array(depth - 1), vector(keyWidth, depth - 1), vector(keyWidth, 0));
    };
  }

  private String arraySort() {
    return Sort.array(List.of(Sort.bitVector(keyWidth)), Sort.bitVector(keyWidth)).toString();
  }

  private String resized(String term, int from, int to) {
    if (from <= to) {
      return from == to
          ? term
          : call("(_ " + pick("zero", "sign") + "_extend " + (to - from) + ")", term);
    }
    int low = random.nextBoolean() ? 0 : random.nextInt(from - to + 1);
    return call("(_ extract " + (low + to - 1) + " " + low + ")", term);
  }

  private int anyWidth() {
    return random.nextInt(3) > 0 ? width : 1 + random.nextInt(width + 2);
  }

  private static String call(String operator, String... args) {
    return "(" + operator + " " + String.join(" ", args) + ")";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
