package org.megaspark.prove;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.Reachability;
import org.megaspark.cross.Sightings;
import org.megaspark.seed.Wish;
import org.megaspark.term.Term;

/**
 * Decides the bits that no row varies. A term's high bits go together, by one linear question: can
 * it leave the aligned range that holds its values so far? Each other bit needs a remainder.
 */
final class BitQuestions implements Questions {
  /**
   * What is left to ask of a term.
   *
   * @param byRange false once a witness has left the range with the same low 64 bits
   * @param dropped the bits for which a witness did not help, since the term had no value there
   */
  private record Question(Term term, int attempt, boolean byRange, long dropped) {}

  private final Reachability known;
  private final Sightings shown;
  private final Oracle oracle;
  private final Deque<Question> queue = new ArrayDeque<>();

  BitQuestions(Reachability known, Oracle oracle) {
    this.known = known;
    this.oracle = oracle;
    shown = known.shown();
    shown.group().formula().terms().stream()
        .filter(term -> known.undecided(term) != 0)
        .forEach(term -> queue.add(new Question(term, 0, term.sort().isInt(), 0)));
  }

  @Override
  public boolean isDone() {
    return queue.isEmpty();
  }

  @Override
  public void askNext() {
    Question question = queue.remove();
    Term term = question.term();
    long open = known.undecided(term) & ~question.dropped();
    if (open == 0) {
      return;
    }
    List<Wish> wishes = new ArrayList<>(oracle.defined(term));
    int low = Long.SIZE - Long.numberOfLeadingZeros(shown.varied(term));
    long high = low == Long.SIZE ? 0 : -1L << low;
    boolean byRange = question.byRange() && shown.wasDefined(term) && (open & high) != 0;
    long asked = -1;
    if (byRange) {
      asked = high;
      BigInteger least = BigInteger.valueOf(shown.ones(term) & high);
      wishes.add(
          new Wish.Not(new Wish.Value(term, least, least.add(ONE.shiftLeft(low)).subtract(ONE))));
    } else if (shown.wasDefined(term)) {
      asked = Long.lowestOneBit(open);
      boolean set = (shown.ones(term) & asked) == 0;
      wishes.add(
          term.sort().isBool()
              ? Wish.is(term, set)
              : new Wish.Bit(term, Long.numberOfTrailingZeros(asked), set));
    }
    hear(question, oracle.ask(wishes, question.attempt()), asked, byRange);
  }

  /** After an answer the term keeps its place, and with none it goes to the back. */
  private void hear(Question question, Oracle.Reply reply, long asked, boolean byRange) {
    Term term = question.term();
    if (reply instanceof Oracle.Refutation) {
      known.fix(term, asked);
      queue.push(question);
    } else if (reply instanceof Oracle.Witness witness) {
      boolean wasDefined = shown.wasDefined(term);
      shown.add(Evaluated.of(witness.solution()));
      if (wasDefined ? (shown.varied(term) & asked) != 0 : shown.wasDefined(term)) {
        queue.push(question);
      } else {
        long dropped = question.dropped() | (byRange ? 0 : asked);
        queue.push(new Question(term, question.attempt(), false, dropped));
      }
    } else {
      queue.add(new Question(term, question.attempt() + 1, question.byRange(), question.dropped()));
    }
  }
}
