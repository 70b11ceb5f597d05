package org.megaspark.prove;

import static java.math.BigInteger.ZERO;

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
import org.megaspark.value.Numbers;

/**
 * Decides the bits that no row varies. An Int's high bits go together, by one linear question: can
 * it leave the aligned range that holds its values so far? Each other bit needs a remainder. All
 * open bits of a bit-vector go together: can any of them differ?
 */
final class BitQuestions implements Questions {
  /**
   * What is left to ask of a term.
   *
   * @param byRange false once a witness has left the range with the same low 64 bits
   * @param dropped the bits for which a witness did not help, since the term had no value there
   */
  private record Question(Term term, int attempt, boolean byRange, BigInteger dropped) {}

  private final Reachability known;
  private final Sightings shown;
  private final Oracle oracle;
  private final Deque<Question> queue = new ArrayDeque<>();

  BitQuestions(Reachability known, Oracle oracle) {
    this.known = known;
    this.oracle = oracle;
    shown = known.shown();
    shown.group().formula().terms().stream()
        .filter(term -> known.undecided(term).signum() != 0)
        .forEach(term -> queue.add(new Question(term, 0, term.sort().isInt(), ZERO)));
  }

  @Override
  public boolean isDone() {
    return queue.isEmpty();
  }

  @Override
  public void askNext() {
    Question question = queue.remove();
    Term term = question.term();
    BigInteger open = known.undecided(term).andNot(question.dropped());
    if (open.signum() == 0) {
      return;
    }
    List<Wish> wishes = new ArrayList<>(oracle.defined(term));
    BigInteger ones = shown.ones(term);
    BigInteger low = Numbers.mask(shown.varied(term).bitLength());
    boolean byRange =
        question.byRange() && shown.wasDefined(term) && open.andNot(low).signum() != 0;
    BigInteger asked = open;
    if (byRange) {
      asked = low.not();
      BigInteger least = Numbers.signed(ones.andNot(low), Long.SIZE);
      wishes.add(new Wish.Not(new Wish.Value(term, least, least.add(low))));
    } else if (shown.wasDefined(term) && term.sort().isBitVector()) {
      wishes.add(new Wish.Not(new Wish.Masked(term, open, ones.and(open))));
    } else if (shown.wasDefined(term)) {
      int bit = open.getLowestSetBit();
      asked = ZERO.setBit(bit);
      boolean set = !ones.testBit(bit);
      wishes.add(term.sort().isBool() ? Wish.is(term, set) : new Wish.Bit(term, bit, set));
    }
    hear(question, oracle.ask(wishes, question.attempt()), asked, byRange);
  }

  /** After an answer the term keeps its place, and with none it goes to the back. */
  private void hear(Question question, Oracle.Reply reply, BigInteger asked, boolean byRange) {
    Term term = question.term();
    if (reply instanceof Oracle.Refutation) {
      known.fix(term, asked);
      queue.push(question);
    } else if (reply instanceof Oracle.Witness witness) {
      boolean wasDefined = shown.wasDefined(term);
      shown.add(Evaluated.of(witness.solution()));
      if (wasDefined ? shown.varied(term).and(asked).signum() != 0 : shown.wasDefined(term)) {
        queue.push(question);
      } else {
        BigInteger dropped = question.dropped().or(byRange ? ZERO : asked);
        queue.push(new Question(term, question.attempt(), /* byRange= */ false, dropped));
      }
    } else {
      queue.add(new Question(term, question.attempt() + 1, question.byRange(), question.dropped()));
    }
  }
}
