package org.megaspark.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Formula;
import org.megaspark.value.Value;

/**
 * Random quantified formulas, with divisions by zero, against loops over a window that holds every
 * range that their guards can state. The loops share no code with the product.
 */
class QuantifierPropertyTest {
  private static final int FALSE = 0;
  private static final int NO_TRUTH = 1;
  private static final int TRUE = 2;
  private static final int NO_NUMBER = Integer.MIN_VALUE;
  private static final int WINDOW = 12;
  private static final List<String> NAMES = List.of("x", "i", "j");
  private static final List<String> ORDERS = List.of("<", "<=", ">", ">=", "=", "distinct");
  private static final List<String> VECTOR_ORDERS = List.of("lt", "le", "gt", "ge");

  /** A term's text, and its value at the values of x, i and j. */
  private record Node(String text, ToIntFunction<int[]> at) {}

  private final SplittableRandom random = new SplittableRandom(7);

  /** Whether all three are bit-vectors of 4 bits, and not Ints. */
  private boolean vectors;

  @Test
  void expansionOverIntsKeepsTheThreeValuedMeaning() {
    assertThat(outcomes(700)).allMatch(count -> count > 40);
  }

  @Test
  void expansionOverBitVectorsKeepsTheMeaning() {
    vectors = true;
    List<Integer> outcomes = outcomes(250);
    assertThat(List.of(outcomes.get(FALSE), outcomes.get(TRUE))).allMatch(count -> count > 140);
    assertThat(outcomes.get(3)).as("refusals").isZero();
  }

  /** How many rows were false, had no value and were true; and how many formulas were refused. */
  private List<Integer> outcomes(int formulas) {
    int[] counts = new int[4];
    for (int n = 0; n < formulas; n++) {
      Node node = quantifier(1, 2);
      Formula formula;
      try {
        formula =
            Scripts.read("(declare-const x " + sort() + ")(assert " + node.text() + ")").formula();
      } catch (ScriptException refusal) {
        assertThat(refusal.reason()).as(node.text()).contains("has no constant");
        counts[3]++;
        continue;
      }
      Evaluator evaluator = new Evaluator(formula);
      for (int x : vectors ? List.of(0, 5, 12) : List.of(-2, 0, 1, 3)) {
        Valuation row = evaluator.evaluate(Model.of(List.of(Value.of(x))));
        int found = !row.isDefined(formula.root()) ? NO_TRUTH : row.holds() ? TRUE : FALSE;
        assertThat(found)
            .as("%s at x = %s", node.text(), x)
            .isEqualTo(node.at().applyAsInt(new int[] {x, 0, 0}));
        counts[found]++;
      }
    }
    return IntStream.of(counts).boxed().toList();
  }

  private String sort() {
    return vectors ? "(_ BitVec 4)" : "Int";
  }

  /** Binds the name after those in scope, or both that are left, or hides the last. */
  private Node quantifier(int inScope, int depth) {
    int first = inScope == 1 || random.nextInt(5) > 0 ? inScope : inScope - 1;
    int end = first == 1 && random.nextInt(3) == 0 ? 3 : first + 1;
    boolean isUniversal = random.nextBoolean();
    List<Node> bounds = new ArrayList<>();
    StringBuilder variables = new StringBuilder();
    for (int v = first; v < end; v++) {
      variables.append("(" + NAMES.get(v) + " " + sort() + ")");
      bounds.add(bound(v, true, end));
      bounds.add(bound(v, false, end));
    }
    Node guard = bounds.stream().reduce((left, right) -> junction(true, left, right)).orElseThrow();
    if (random.nextInt(4) == 0) {
      guard = junction(random.nextBoolean(), guard, condition(end, 1));
    }
    Node body = guarded(isUniversal, guard, condition(end, depth));
    return new Node(
        "(%s (%s) %s)".formatted(isUniversal ? "forall" : "exists", variables, body.text()),
        values -> loop(isUniversal, first, end, body, values.clone()));
  }

  private int loop(boolean isUniversal, int variable, int end, Node body, int[] values) {
    if (variable == end) {
      return body.at().applyAsInt(values);
    }
    int result = isUniversal ? TRUE : FALSE;
    for (int value = vectors ? 0 : -WINDOW; value <= (vectors ? 15 : WINDOW); value++) {
      values[variable] = value;
      int instance = loop(isUniversal, variable + 1, end, body, values);
      result = isUniversal ? Math.min(result, instance) : Math.max(result, instance);
    }
    return result;
  }

  private Node guarded(boolean isUniversal, Node guard, Node claim) {
    return switch (random.nextInt(4)) {
      case 0 ->
          ite(
              guard,
              claim,
              new Node(String.valueOf(isUniversal), any -> isUniversal ? TRUE : FALSE));
      case 1 -> isUniversal ? not(junction(true, claim, guard)) : not(implies(guard, claim));
      case 2 -> isUniversal ? junction(false, claim, not(guard)) : junction(true, claim, guard);
      default -> isUniversal ? implies(guard, claim) : junction(true, guard, claim);
    };
  }

  private Node bound(int variable, boolean isLower, int inScope) {
    if (vectors) {
      return atom(inScope);
    }
    Node other =
        random.nextInt(4) == 0
            ? number(inScope)
            : constant(isLower ? random.nextInt(-3, 1) : random.nextInt(4));
    int order = random.nextInt(2);
    return switch (random.nextInt(3)) {
      case 0 -> compare(order + (isLower ? 2 : 0), name(variable), other);
      case 1 -> compare(order + (isLower ? 0 : 2), other, name(variable));
      default -> not(compare(order + (isLower ? 0 : 2), name(variable), other));
    };
  }

  private Node condition(int inScope, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(inScope < 3 ? 8 : 6)) {
      case 0 -> atom(inScope);
      case 1 -> not(condition(inScope, depth - 1));
      case 2, 3 ->
          junction(
              random.nextBoolean(), condition(inScope, depth - 1), condition(inScope, depth - 1));
      case 4 -> implies(condition(inScope, depth - 1), condition(inScope, depth - 1));
      case 5 -> ite(atom(inScope), condition(inScope, depth - 1), condition(inScope, depth - 1));
      default -> quantifier(inScope, depth - 1);
    };
  }

  private Node atom(int inScope) {
    if (!vectors) {
      return compare(random.nextInt(ORDERS.size()), number(inScope), number(inScope));
    }
    Node left = vector(inScope);
    Node right = vector(inScope);
    int order = random.nextInt(ORDERS.size());
    if (order >= VECTOR_ORDERS.size()) {
      return compare(order, left, right);
    }
    int signBit = random.nextBoolean() ? 8 : 0;
    return binary(
        (signBit == 0 ? "bvu" : "bvs") + VECTOR_ORDERS.get(order),
        left,
        right,
        (a, b) -> truth(order, a ^ signBit, b ^ signBit));
  }

  private Node vector(int inScope) {
    int value = random.nextInt(16);
    Node constant = new Node("(_ bv" + value + " 4)", any -> value);
    return switch (random.nextInt(6)) {
      case 0, 1 -> constant;
      case 2 -> binary("bvadd", name(random.nextInt(inScope)), constant, (a, b) -> (a + b) % 16);
      default -> name(random.nextInt(inScope));
    };
  }

  private Node number(int inScope) {
    Node name = name(random.nextInt(inScope));
    Node small = constant(random.nextInt(-2, 3));
    return switch (random.nextInt(10)) {
      case 0, 1 -> small;
      case 2 -> binary("+", name, small, Integer::sum);
      case 3 -> binary("-", small, name, (a, b) -> a - b);
      case 4 -> binary("*", constant(random.nextBoolean() ? 2 : -2), name, (a, b) -> a * b);
      case 5 ->
          new Node("(abs " + name.text() + ")", values -> Math.abs(name.at().applyAsInt(values)));
      case 6, 7 ->
          binary("mod", small, name, (a, b) -> b == 0 ? NO_NUMBER : Math.floorMod(a, Math.abs(b)));
      default -> name;
    };
  }

  private static Node name(int variable) {
    return new Node(NAMES.get(variable), values -> values[variable]);
  }

  private static Node constant(int value) {
    return new Node(value < 0 ? "(- " + -value + ")" : String.valueOf(value), any -> value);
  }

  private static Node compare(int order, Node left, Node right) {
    return binary(
        ORDERS.get(order),
        left,
        right,
        (a, b) -> a == NO_NUMBER || b == NO_NUMBER ? NO_TRUTH : truth(order, a, b));
  }

  private static int truth(int order, int a, int b) {
    boolean holds =
        switch (order) {
          case 0 -> a < b;
          case 1 -> a <= b;
          case 2 -> a > b;
          case 3 -> a >= b;
          case 4 -> a == b;
          default -> a != b;
        };
    return holds ? TRUE : FALSE;
  }

  private static Node junction(boolean isAnd, Node left, Node right) {
    return isAnd ? binary("and", left, right, Math::min) : binary("or", left, right, Math::max);
  }

  private static Node implies(Node left, Node right) {
    return binary("=>", left, right, (a, b) -> Math.max(TRUE - a, b));
  }

  private static Node not(Node node) {
    return new Node("(not " + node.text() + ")", values -> TRUE - node.at().applyAsInt(values));
  }

  private static Node ite(Node condition, Node yes, Node no) {
    return new Node(
        "(ite " + condition.text() + " " + yes.text() + " " + no.text() + ")",
        values -> {
          int truth = condition.at().applyAsInt(values);
          return truth == NO_TRUTH ? NO_TRUTH : (truth == TRUE ? yes : no).at().applyAsInt(values);
        });
  }

  private static Node binary(String op, Node left, Node right, IntBinaryOperator meaning) {
    return new Node(
        "(" + op + " " + left.text() + " " + right.text() + ")",
        values -> meaning.applyAsInt(left.at().applyAsInt(values), right.at().applyAsInt(values)));
  }
}
