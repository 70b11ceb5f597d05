package org.megaspark.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The sorts that an operator takes and gives. */
@FunctionalInterface
public interface SortRule {
  /**
   * The sorts of one application.
   *
   * @param arguments what each argument must have, and so how many there must be
   * @param countsBools whether a script may give a Bool where an Int is wanted, as Z3 allows
   */
  record Typing(List<Sort> arguments, Sort result, boolean countsBools) {
    /** One in which no Bool counts as an Int. */
    Typing(List<Sort> arguments, Sort result) {
      this(arguments, result, /* countsBools= */ false);
    }
  }

  /** An argument from which the others' sorts would follow is not of the right kind. */
  final class Mismatch extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final int position;
    private final String wanted;

    Mismatch(int position, String wanted) {
      super("Argument " + position + " is not " + wanted);
      this.position = position;
      this.wanted = wanted;
    }

    public int position() {
      return position;
    }

    /** Such as "an array". */
    public String wanted() {
      return wanted;
    }
  }

  /**
   * An index does not suit the operator, whatever its arguments are. The message says what it
   * takes.
   */
  final class BadIndex extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    BadIndex(String takes) {
      super(takes);
    }
  }

  SortRule LOGIC = all(Sort.BOOL, Sort.BOOL);
  SortRule ARITHMETIC = all(Sort.INT, Sort.INT);
  SortRule ORDER = all(Sort.INT, Sort.BOOL);
  SortRule REALS = all(Sort.REAL, Sort.REAL);
  SortRule REAL_TEST = all(Sort.REAL, Sort.BOOL);
  SortRule TO_REAL = all(Sort.INT, Sort.REAL);
  SortRule TO_INT = all(Sort.REAL, Sort.INT);

  /** Arguments of any one sort, and a Bool. */
  SortRule EQUALITY = (indices, given) -> all(common(given), Sort.BOOL).of(indices, given);

  SortRule CHOICE =
      (indices, given) -> {
        Sort branch = common(given.subList(1, given.size()));
        return new Typing(List.of(Sort.BOOL, branch, branch), branch, /* countsBools= */ true);
      };

  /** An array and a key. */
  SortRule READ = (indices, given) -> new Typing(arrayAndKey(given), given.get(0).value());

  /** An array, a key and a cell. */
  SortRule WRITE =
      (indices, given) -> {
        List<Sort> arguments = arrayAndKey(given);
        arguments.add(given.get(0).value());
        return new Typing(arguments, given.get(0));
      };

  /** For the terms that have a method of their own in {@link Terms}. */
  SortRule STATED =
      (indices, given) -> {
        throw new IllegalArgumentException("The sort does not follow from the arguments");
      };

  /** What arguments of these sorts ought to be. They are as many as the {@link Arity} allows. */
  Typing of(List<BigInteger> indices, List<Sort> given);

  private static SortRule all(Sort argument, Sort result) {
    return (indices, given) ->
        new Typing(Collections.nCopies(given.size(), argument), result, /* countsBools= */ true);
  }

  private static Sort common(List<Sort> sorts) {
    if ((sorts.get(0).isBool() || sorts.get(0).isInt()) && sorts.contains(Sort.REAL)) {
      return Sort.REAL;
    }
    return sorts.get(0).isBool() && sorts.contains(Sort.INT) ? Sort.INT : sorts.get(0);
  }

  private static List<Sort> arrayAndKey(List<Sort> given) {
    Sort array = given.get(0);
    if (!array.isTable()) {
      throw new Mismatch(0, "an array");
    }
    List<Sort> sorts = new ArrayList<>(List.of(array));
    sorts.addAll(array.arguments());
    return sorts;
  }
}
