package org.megaspark.clause;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Formula;

/**
 * A random mix of clauses, XOR clauses and gates, with its solutions by brute force. Bit v - 1 of a
 * solution is variable v.
 *
 * @param shown the bits of the sampling set, or of all variables
 */
public record RandomCnf(
    int variables, List<List<Integer>> ors, List<List<Integer>> xors, int shown) {
  public static RandomCnf of(int variables, SplittableRandom random) {
    int all = (1 << variables) - 1;
    RandomCnf cnf =
        new RandomCnf(
            variables,
            new ArrayList<>(),
            new ArrayList<>(),
            random.nextBoolean() ? all : 1 + random.nextInt(all));
    for (int i = random.nextInt(3 * variables); i > 0; i--) {
      cnf.ors.add(cnf.literals(random.nextInt(30) == 0 ? 1 : random.nextInt(2, 6), random));
    }
    for (int i = random.nextInt(-2, 4); i > 0; i--) {
      cnf.xors.add(cnf.literals(random.nextInt(1, variables + 2), random));
    }
    if (random.nextBoolean()) {
      cnf.ors.subList(0, cnf.ors.size() * 3 / 4).clear();
      for (int i = random.nextInt(variables); i > 0; i--) {
        cnf.addGate(random);
      }
    }
    return cnf;
  }

  public boolean holds(int row) {
    for (List<Integer> clause : ors) {
      if (trueOnes(clause, row) == 0) {
        return false;
      }
    }
    return xors.stream().allMatch(clause -> trueOnes(clause, row) % 2 == 1);
  }

  public int[] solutions() {
    return IntStream.range(0, 1 << variables).filter(this::holds).toArray();
  }

  public boolean shows(int symbol) {
    return (shown >> symbol & 1) != 0;
  }

  public String text() {
    String set =
        line(
            IntStream.range(0, variables)
                .filter(this::shows)
                .mapToObj(symbol -> symbol + 1)
                .toList());
    return "p cnf %d %d\nc p show %s".formatted(variables, ors.size() + xors.size(), set)
        + ors.stream().map(RandomCnf::line).collect(Collectors.joining())
        + xors.stream().map(clause -> "x" + line(clause)).collect(Collectors.joining());
  }

  public Formula formula() throws ScriptException {
    return ScriptReader.read(text().getBytes(UTF_8)).formula();
  }

  private static int trueOnes(List<Integer> clause, int row) {
    int count = 0;
    for (int literal : clause) {
      count += (row >> (Math.abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0) ? 1 : 0;
    }
    return count;
  }

  private void addGate(SplittableRandom random) {
    List<Integer> pins = literals(4, random);
    int out = pins.get(0);
    int a = pins.get(1);
    int b = pins.get(2);
    int c = pins.get(3);
    ors.addAll(
        switch (random.nextInt(4)) {
          case 0 -> List.of(List.of(-out, a), List.of(-out, b), List.of(out, -a, -b));
          case 1 -> List.of(List.of(-out, a), List.of(out, -a));
          case 2 ->
              List.of(
                  List.of(-out, a, b),
                  List.of(-out, -a, -b),
                  List.of(out, -a, b),
                  List.of(out, a, -b));
          default ->
              List.of(
                  List.of(-out, -a, b),
                  List.of(out, -a, -b),
                  List.of(-out, a, c),
                  List.of(out, a, -c));
        });
  }

  /** A variable may come twice. */
  private List<Integer> literals(int size, SplittableRandom random) {
    return IntStream.range(0, size)
        .mapToObj(i -> (1 + random.nextInt(variables)) * (random.nextBoolean() ? 1 : -1))
        .toList();
  }

  private static String line(List<Integer> literals) {
    return literals.stream().map(literal -> literal + " ").collect(Collectors.joining()) + "0\n";
  }
}
