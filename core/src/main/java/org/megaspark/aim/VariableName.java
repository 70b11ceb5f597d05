package org.megaspark.aim;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.stream.Collectors;
import org.megaspark.algebra.Slicing;
import org.megaspark.algebra.TableCells;
import org.megaspark.term.Sort;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/** What a user calls a variable, in SMT-LIB, and how much more than the variable that is. */
record VariableName(String text, Sort sort, BigInteger offset) {
  /** A term is cut short past so many characters. */
  static final int LONGEST_TEXT = 60;

  /** Of some bits of a bit-vector symbol. */
  static VariableName of(Slicing.Piece piece, String symbol, Sort sort) {
    String bits =
        piece.width() == sort.width()
            ? symbol
            : "((_ extract "
                + (piece.low() + piece.width() - 1)
                + " "
                + piece.low()
                + ") "
                + symbol
                + ")";
    return piece.isSigned()
        ? new VariableName("(sbv_to_int " + bits + ")", Sort.INT, ZERO)
        : new VariableName(bits, Sort.bitVector(piece.width()), ZERO);
  }

  /** Of a cell of a table symbol. */
  static VariableName of(TableCells.Cell cell, String symbol, Sort sort) {
    String head = sort.kind() == Sort.Kind.ARRAY ? "(select " + symbol : "(" + symbol;
    return new VariableName(
        cell.terms().stream()
            .map(term -> TermText.abridged(term, LONGEST_TEXT))
            .collect(Collectors.joining(" ", head + " ", ")")),
        sort.value(),
        ZERO);
  }

  /** The condition that its magnitude is at most this, which is within its sort. */
  String atMost(long most) {
    return sort.isBitVector()
        ? "(bvule " + text + " " + TermText.value(sort, Value.of(most)) + ")"
        : "(<= (abs " + text + ") " + most + ")";
  }
}
