package org.megaspark.diagram;

import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.clause.Cdcl;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.Gates;
import org.megaspark.clause.Ints;
import org.megaspark.rung.Rung;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * The {@link Counter} for clauses, after d4 (Lagniez and Marquis): branch, propagate, split, and
 * share equal components. Only the inputs of the {@link Gates} get values in the diagram.
 *
 * <p>Invariant: a component is compiled only when it and all beside it are known to have a
 * solution. So the solver's refutation of a branch is about that branch, and what is cached holds
 * wherever it is met again. Branching on determined variables alone counts the compared ones'
 * combinations.
 */
public final class ClauseCounter {
  /** Bounds the memory of the cache and the nodes, at about this many bytes. */
  private static final long MOST_BYTES = 600L << 20;

  private static final int BYTES_PER_ENTRY = 200;
  private static final int BYTES_PER_NODE = 150;
  private static final int NANOS_PER_BRANCH = 2000;
  private static final int NANOS_PER_CLAUSE = 25;

  /** A part that tells no rows apart gives all its solutions up to this size, and else just one. */
  private static final int MOST_VARIED = 12;

  /**
   * A variable scores one for each open clause, and loses so much for each level of its separator.
   */
  private static final int DEPTH_WEIGHT = 100;

  private final Cnf cnf;
  private final Gates gates;
  private final Allowance allowance;
  private final Residue residue;
  private final Cdcl solver;
  private final Map<ByteBuffer, Node> known = new HashMap<>();
  private final Ints decisions = new Ints();

  /** A solution of each component that is being compiled, or waits to be. */
  private final boolean[] model;

  private final int[] scores;
  private int[] depths = {};

  private long bytes;

  private ClauseCounter(ClauseProblem problem, Allowance allowance) {
    cnf = problem.cnf();
    gates = problem.gates(allowance);
    this.allowance = allowance;
    residue = new Residue(cnf, gates, allowance);
    solver = new Cdcl(cnf);
    model = problem.solution();
    scores = new int[cnf.variables()];
  }

  /** The number of combinations of the compared symbols. It may take all the work that is left. */
  public static BigInteger count(ClauseProblem problem, Allowance allowance) {
    return new ClauseCounter(problem, allowance).root().count();
  }

  /** The same, as a rung for the symbols. */
  public static Rung rung(ClauseProblem problem, Allowance allowance) {
    Gates gates = problem.gates(allowance);
    Node root = new ClauseCounter(problem, allowance).root();
    int[] inputs = gates.inputs();
    return new GatedDiagram(
        Diagram.of(root, inputs, new long[inputs.length], allowance),
        gates.rules(problem.cnf()),
        IntStream.range(0, problem.symbols()).toArray());
  }

  private Node root() {
    ClauseComponent whole = residue.whole();
    depths = Separators.depths(cnf, residue.split(whole), residue::isFree, allowance);

    Node root = rest(whole, 0);
    if (root == null) {
      throw new IllegalStateException("clauses with a solution were counted as none");
    }
    return root;
  }

  /** The inputs that the trail has set from this place on, and the parts that are left. */
  private @Nullable Node rest(ClauseComponent whole, int from) {
    List<ClauseComponent> parts = residue.split(whole);
    ByteBuffer[] keys = new ByteBuffer[parts.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = parts.get(i).key();
      if (!known.containsKey(keys[i]) && !isSolvable(parts.get(i))) {
        return null;
      }
    }
    List<Node> children = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      Node child = known.get(keys[i]);
      if (child == null) {
        child = component(parts.get(i));
        known.put(keys[i], child);
        keep(BYTES_PER_ENTRY + keys[i].capacity());
      }
      if (!child.isEmpty()) {
        children.add(child);
      }
    }
    Node node = Node.product(children);
    keep(BYTES_PER_NODE + 12L * children.size() + node.count().bitLength() / Byte.SIZE);
    for (int at = from; at < residue.trail.size(); at++) {
      node = with(residue.trail.get(at), node);
    }
    return node;
  }

  private Node with(int literal, Node node) {
    if ((literal & 1) != 0 || gates.gates().get(literal >> 1)) {
      return node;
    }
    keep(BYTES_PER_NODE);
    return node.shifted(literal >> 1, 1);
  }

  private Node component(ClauseComponent part) {
    allowance.spend(NANOS_PER_BRANCH + (long) NANOS_PER_CLAUSE * part.clauses().length);
    boolean isCounted = Arrays.stream(part.variables()).anyMatch(gates.determined()::get);
    if (!isCounted && part.variables().length > MOST_VARIED) {
      Node witness = Node.ONLY;
      for (int variable : part.variables()) {
        witness = with(Cnf.literal(variable, model[variable]), witness);
      }
      return witness;
    }
    Node node =
        part.clauses().length == 0
            ? Node.range(part.variables()[0], TWO)
            : branch(part, next(part, isCounted));
    return isCounted || node.isEmpty() ? node : node.hidden();
  }

  /** The side that the model takes goes first, since it needs no solver. */
  private Node branch(ClauseComponent part, int variable) {
    int literal = Cnf.literal(variable, model[variable]);
    boolean isInput = !gates.gates().get(variable);
    List<Node> children = new ArrayList<>(2);
    long[] addends = new long[2];
    for (int side = 0; side < 2; side++, literal ^= 1) {
      int from = residue.trail.size();
      decisions.add(literal);
      Node child = residue.assume(literal) ? rest(part, from + 1) : null;
      decisions.pop();
      residue.undo(from);
      if (child != null) {
        addends[children.size()] = isInput && (literal & 1) == 0 ? 1 : 0;
        children.add(child);
      }
    }
    return children.size() == 2
        ? Node.choice(variable, addends, children)
        : children.get(0).shifted(variable, addends[0]);
  }

  private int next(ClauseComponent part, boolean isCounted) {
    for (int variable : part.variables()) {
      scores[variable] = -DEPTH_WEIGHT * depths[variable];
    }
    for (int clause : part.clauses()) {
      for (int at = cnf.start(clause); at < cnf.end(clause); at++) {
        scores[cnf.literals()[at] >> 1]++;
      }
    }
    int best = -1;
    for (int variable : part.variables()) {
      if ((!isCounted || gates.determined().get(variable))
          && (best < 0 || scores[variable] > scores[best])) {
        best = variable;
      }
    }
    return best;
  }

  /** If so, the model solves it afterwards. */
  private boolean isSolvable(ClauseComponent part) {
    if (isSolved(part)) {
      return true;
    } else if (!solver.decide(decisions, part.variables(), allowance)) {
      return false;
    }
    for (int variable : part.variables()) {
      model[variable] = solver.value(variable);
    }
    return true;
  }

  private boolean isSolved(ClauseComponent part) {
    for (int clause : part.clauses()) {
      boolean holds = false;
      for (int at = cnf.start(clause); at < cnf.end(clause) && !holds; at++) {
        int literal = cnf.literals()[at];
        holds = residue.isFree(literal) && model[literal >> 1] == ((literal & 1) == 0);
      }
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  private void keep(long more) {
    bytes += more;
    if (bytes > MOST_BYTES) {
      throw new OutOfReach("the diagram has too many nodes");
    }
  }
}
