package org.megaspark.script;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.SortRule;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/** What solvers print for bit-vector terms that the operator table says in other words. */
final class BitVectorSpellings {
  static final Set<String> INDEXED = Set.of("bit2bool", "bitOf", "@bit");

  private static final Pattern HEXADECIMAL = Pattern.compile("#x\\p{XDigit}+");
  private static final Pattern BINARY = Pattern.compile("#b[01]+");
  private static final Pattern NAMED = Pattern.compile("bv\\d+");

  private final Dag dag;

  BitVectorSpellings(Dag dag) {
    this.dag = dag;
  }

  /** Reads {@code #x1f} or {@code #b101}. */
  static Term literal(String text, int offset, Dag dag) throws Fault {
    boolean isBinary = text.charAt(1) == 'b';
    long width = (text.length() - 2L) * (isBinary ? 1 : 4);
    Limit.WIDTH.check(width, offset);
    if (!(isBinary ? BINARY : HEXADECIMAL).matcher(text).matches()) {
      throw Fault.invalid(
          offset,
          Fault.quote(text)
              + " is no bit-vector: "
              + (isBinary ? "#b takes 0 and 1" : "#x takes 0 to 9 and a to f"));
    }
    return dag.vector(new BigInteger(text.substring(2), isBinary ? 2 : 16), (int) width);
  }

  /** Whether the name is the first part of a literal such as {@code (_ bv5 8)}. */
  static boolean namesLiteral(String name) {
    return NAMED.matcher(name).matches();
  }

  /** That literal. A number past its width wraps, as the standard says. */
  static Term literal(Call call, List<BigInteger> indices, Dag dag) throws Fault {
    call.requireArity(0);
    call.requireIndices(1, indices);
    int width = width(indices.get(0), call.offset());
    Limit.DIGITS.check(call.name().length() - 2L, call.offset());
    return dag.vector(Numbers.unsigned(new BigInteger(call.name().substring(2)), width), width);
  }

  /** A width as a script states it, within the limit. */
  static int width(BigInteger stated, int offset) throws Fault {
    if (stated.signum() <= 0) {
      throw Fault.invalid(offset, "a bit-vector has at least 1 bit, found " + stated);
    }
    Limit.WIDTH.check(Numbers.saturated(stated), offset);
    return stated.intValue();
  }

  /** The term, or null if the call is none of these. */
  @Nullable Term expand(Call call) throws Fault {
    return switch (call.name()) {
      case "bit0", "bit1" -> call.arity() == 0 ? bit(call.name().equals("bit1")) : null;
      case "bvinc" -> byOne(Op.BV_ADD, call);
      case "bvdec" -> byOne(Op.BV_SUB, call);
      case "bvultbv" -> asBit(applied(Op.BV_ULT, call));
      case "bvsltbv" -> asBit(applied(Op.BV_SLT, call));
      case "bvumul_noovfl" -> dag.of(Op.NOT, applied(Op.BV_UMULO, call));
      case "bvsmul_noovfl" -> staysOnSide(call, Op.EQ);
      case "bvsmul_noudfl" -> staysOnSide(call, Op.DISTINCT);
      case "bvredxor" -> parity(operands(Op.BV_NOT, call).get(0));
      case "bvite" -> {
        call.requireArity(3);
        yield dag.of(
            Op.ITE,
            dag.of(Op.EQ, call.arg(0, Sort.bitVector(1)), bit(true)),
            call.args().get(1),
            call.arg(2, call.args().get(1).sort()));
      }
      case "mkbv", "@bbterm", "@from_bools" -> {
        List<Term> bits = new ArrayList<>();
        call.checked(Arity.atLeast(1), SortRule.LOGIC, dag)
            .forEach(truth -> bits.add(asBit(truth)));
        Limit.WIDTH.check(bits.size(), call.offset());
        Collections.reverse(bits);
        yield dag.of(Op.CONCAT, bits);
      }
      default -> null;
    };
  }

  /** Expands one of the {@link #INDEXED} names, which all test a bit. */
  Term expand(Call call, List<BigInteger> indices) throws Fault {
    call.requireIndices(1, indices);
    List<BigInteger> ends = List.of(indices.get(0), indices.get(0));
    List<Term> args = call.checked(Op.EXTRACT.arity(), Op.EXTRACT.sortRule(), ends, dag);
    return dag.of(Op.EQ, dag.nested(Op.EXTRACT, ends, args), bit(true));
  }

  /** Z3 tells a product that is too great from one that is too small, by the factors' signs. */
  private Term staysOnSide(Call call, Op signs) throws Fault {
    Term overflows = applied(Op.BV_SMULO, call);
    int top = overflows.arg(0).sort().width() - 1;
    Term side = dag.of(signs, bitOf(overflows.arg(0), top), bitOf(overflows.arg(1), top));
    return dag.of(Op.NOT, dag.of(Op.AND, overflows, side));
  }

  private Term parity(Term vector) {
    return dag.of(
        Op.BV_XOR,
        IntStream.range(0, vector.sort().width()).mapToObj(i -> bitOf(vector, i)).toList());
  }

  private Term byOne(Op op, Call call) throws Fault {
    Term vector = operands(Op.BV_NOT, call).get(0);
    return dag.of(op, vector, dag.vector(ONE, vector.sort().width()));
  }

  private Term applied(Op op, Call call) throws Fault {
    return dag.of(op, operands(op, call));
  }

  private List<Term> operands(Op like, Call call) throws Fault {
    return call.checked(like.arity(), like.sortRule(), dag);
  }

  private Term bitOf(Term vector, int position) {
    return dag.nested(
        Op.EXTRACT, Collections.nCopies(2, BigInteger.valueOf(position)), List.of(vector));
  }

  private Term asBit(Term truth) {
    return dag.of(Op.ITE, truth, bit(true), bit(false));
  }

  private Term bit(boolean isSet) {
    return dag.vector(Numbers.bit(isSet), 1);
  }
}
