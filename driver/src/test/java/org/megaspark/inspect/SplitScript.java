package org.megaspark.inspect;

import java.util.LinkedHashMap;
import java.util.Map;

/** A script in two parts, so that a test can define its symbols or deny its formula. */
public record SplitScript(String declarations, String formula) {
  /** Formulas that between them need every kind of slot, definition and table. */
  public static final Map<String, SplitScript> VARIED = new LinkedHashMap<>();

  static {
    String numbers =
        "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)";
    String arrays = numbers + "(declare-const a (Array Int Int))(declare-const b (Array Int Int))";
    add("linear", numbers, "(and (= (+ (* 3 x) (* 5 y)) (+ z 7)) (or p (< x y)) (distinct x z))");
    add("finite", numbers, "(and (<= 0 x 3) (<= x y 4) (= z (- x y)) (=> (< x 2) p))");
    add(
        "division",
        numbers,
        "(and (= (mod x 4096) 0) (> (div y (- 7)) (abs z)) (= p (= (mod y 3) 1)))");
    add(
        "divisor",
        numbers,
        "(and (<= 0 x 500) (<= (- 9) y 9) (distinct y 0) (= z (+ (div x y) (mod x y))))");
    add(
        "products",
        numbers,
        "(and (= z (* x y)) (<= (- 40) x 40) (<= 2 y 30) (or p (> (* x x) y)))");
    add("wide", numbers, "(and (> x 100000000000000000000000000000000000000000000) (< y (- x)))");
    add(
        "arrays",
        arrays,
        "(and (< (select a (select b x)) (select (store a y z) x)) (> (select b y) 2))");
    add("stores", arrays, "(and (= a (store b x y)) (> (select b z) 5))");
    add("different", arrays, "(distinct a (store b x y))");
    add("constant", arrays, "(= a (store ((as const (Array Int Int)) x) y z))");
    add(
        "functions",
        numbers
            + "(declare-fun f (Int Bool) Int)(declare-fun g (Int) Bool)(declare-const m (Array Bool Int Bool))",
        "(and (> (f (f x p) true) y) (xor (g x) (g y)) (or (select m p z) (= (f z (g z)) 0)))");
    String vectors =
        "(declare-const x (_ BitVec 12))(declare-const y (_ BitVec 12))(declare-const z (_ BitVec 70))"
            + "(declare-const p Bool)";
    add(
        "fields",
        vectors,
        "(and (= ((_ extract 3 0) x) #x0) (bvult ((_ extract 40 33) z) #x21) (= p (bvslt x #x100))"
            + " (= ((_ extract 69 58) z) (bvnot y)))");
    add(
        "wrapping",
        vectors,
        "(and (= (bvadd x (bvmul y #x003)) #x123) (= (bvurem y #x007) #x002)"
            + " (or p (bvugt z (_ bv5 70))))");
    add(
        "area",
        vectors,
        "(and (bvult x #x008) (bvult y #x008) (= ((_ extract 11 0) z) (bvmul x y)))");
    add(
        "memory",
        vectors
            + "(declare-const m (Array (_ BitVec 12) (_ BitVec 12)))(declare-fun f ((_ BitVec 70) Bool) (_ BitVec 12))",
        "(and (bvult (select m x) (select m (bvadd y #x001))) (= (f z p) (bvsub x #x010)))");
    add(
        "converted",
        "(declare-const x (_ BitVec 4))(declare-const z Int)",
        "(and (< 2 (ubv_to_int x) z 40) (= ((_ extract 0 0) x) #b1))");
    String reals = "(declare-const x Real)(declare-const y Real)(declare-const z Int)";
    add(
        "reals",
        reals + "(declare-fun f (Int) Real)",
        "(and (< 0 x (* 3 y) 2.5) (= z (to_int (* 10 x))) (> (f z) x))");
    add(
        "heap",
        "(declare-const x Int)(declare-const z Int)(declare-const h (Array Int (Array Int Int)))",
        "(= (select h x) (store ((as const (Array Int Int)) 7) z x))");
    add(
        "names",
        "(declare-const region0 Int)(declare-const t0 Int)(declare-const |a ;b| Int)(declare-fun arg0 (Int) Int)",
        "(and (= (* 6 region0) (* 10 t0)) (< (arg0 |a ;b|) t0))");
  }

  private static void add(String id, String declarations, String formula) {
    VARIED.put(id, new SplitScript(declarations, formula));
  }

  /** The scripts of {@link #VARIED}, by id. */
  public static Map<String, String> scripts() {
    Map<String, String> scripts = new LinkedHashMap<>();
    VARIED.forEach(
        (id, problem) ->
            scripts.put(id, problem.declarations + "(assert " + problem.formula + ")"));
    return scripts;
  }
}
