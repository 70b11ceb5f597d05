package org.megaspark.steer;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.megaspark.flat.Totality;
import org.megaspark.model.Model;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.scan.Fault;
import org.megaspark.scan.ScriptException;
import org.megaspark.scan.Spelling;
import org.megaspark.script.BadTerm;
import org.megaspark.script.StoredScript;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.term.Terms;

/**
 * A formula, cut by a {@link Steering} into formulas that any strategy can sample. Invariant: each
 * solution is one of exactly one {@link Stratum}.
 */
public final class Strata {
  /** No script starts with these bytes: they are no byte-order mark, and no text. */
  private static final byte[] MARK = {(byte) 0xFF, (byte) 0xFD};

  private final byte[] script;
  private final Steering steering;
  private final List<Symbol> symbols;
  private final List<Integer> balanced;
  private final Terms builder = new Terms();
  private final Term whole;
  private final List<Term> meetings = new ArrayList<>();
  private final BitSet read = new BitSet();

  /**
   * {@code formula} is that of the script.
   *
   * @throws IllegalArgumentException if a term or a name does not suit it; the message says where
   *     and why
   */
  public Strata(byte[] script, Formula formula, Steering steering) {
    this(script, steering, steering.shares().isEmpty() ? formula : withTerms(script, steering));
  }

  private Strata(byte[] script, Steering steering, Formula parsed) {
    this.script = script;
    this.steering = steering;
    symbols = parsed.symbols();
    balanced = steering.balance().stream().map(this::scalar).toList();
    balanced.forEach(read::set);
    List<Term> copies = parsed.copiedTo(builder);
    boolean hasTerms = !steering.shares().isEmpty();
    whole = copies.get((hasTerms ? parsed.root().arg(0) : parsed.root()).id());
    for (int share = 0; share < steering.shares().size(); share++) {
      Formula own = Formula.of(symbols, parsed.root().arg(1 + share));
      own.terms().stream().mapToInt(own::symbolOf).filter(symbol -> symbol >= 0).forEach(read::set);
      meetings.add(Totality.holds(own, builder));
    }
  }

  /** Throws as the constructor does. */
  public static void check(byte[] script, Formula formula, Steering steering) {
    new Strata(script, formula, steering).formula(new Stratum(0, List.of()));
  }

  /** The formula of a plain script, or of one that {@link #script} has narrowed. */
  public static Formula formulaOf(byte[] bytes) throws ScriptException {
    if (!Arrays.equals(bytes, 0, Math.min(bytes.length, MARK.length), MARK, 0, MARK.length)) {
      return StoredScript.formula(bytes);
    }
    Unpacker in = new Unpacker(Arrays.copyOfRange(bytes, MARK.length, bytes.length));
    Steering steering = new Steering(in.list(in::text), in.list(() -> new TermShare(in.text(), 0)));
    byte[] script = in.bytes();
    Formula parsed =
        steering.shares().isEmpty() ? StoredScript.formula(script) : withTerms(script, steering);
    return new Strata(script, steering, parsed).formula(Stratum.read(in));
  }

  /**
   * What another process needs for {@link #formulaOf} to give this stratum's formula. It is never
   * stored.
   */
  public byte[] script(Stratum stratum) {
    Packer out = new Packer();
    out.list(steering.balance(), out::text)
        .list(steering.shares(), share -> out.text(share.term()))
        .bytes(script);
    stratum.write(out);
    byte[] packed = out.toBytes();
    return ByteBuffer.allocate(MARK.length + packed.length).put(MARK).put(packed).array();
  }

  public Formula formula(Stratum stratum) {
    List<Term> assertions = new ArrayList<>(List.of(whole));
    for (int share = 0; share < meetings.size() && share <= stratum.share(); share++) {
      assertions.add(
          share == stratum.share() ? meetings.get(share) : builder.of(Op.NOT, meetings.get(share)));
    }
    for (int i = 0; i < stratum.values().size(); i++) {
      Term symbol = builder.symbol(symbols.get(balanced.get(i)));
      BigInteger value = stratum.values().get(i);
      assertions.add(
          !symbol.sort().isBool()
              ? builder.of(Op.EQ, symbol, builder.constant(symbol.sort(), value))
              : value.signum() == 0 ? builder.of(Op.NOT, symbol) : symbol);
    }
    return Formula.of(symbols, builder.of(Op.AND, assertions));
  }

  /** The stratum of a row that counts for this share. */
  public Stratum of(int share, Model row) {
    return new Stratum(share, balanced.stream().map(symbol -> row.value(symbol).key()).toList());
  }

  /**
   * Whether the strata's counts add up to the formula's, if rows differ on these symbols; empty for
   * all.
   */
  public boolean addUp(List<String> distinctOn) {
    // A term can read a cell of a table that the formula leaves at its default.
    return areApart(distinctOn)
        && read.stream().noneMatch(symbol -> symbols.get(symbol).sort().isTable());
  }

  /** Whether rows of different strata always differ on these symbols; empty for all. */
  public boolean areApart(List<String> distinctOn) {
    return distinctOn.isEmpty()
        || read.stream().allMatch(symbol -> distinctOn.contains(symbols.get(symbol).name()));
  }

  /** For people to read. */
  public String text(Stratum stratum) {
    List<String> parts = new ArrayList<>();
    if (!meetings.isEmpty()) {
      parts.add(
          stratum.share() < meetings.size()
              ? steering.shares().get(stratum.share()).term()
              : "none of the terms");
    }
    for (int i = 0; i < stratum.values().size(); i++) {
      Symbol symbol = symbols.get(balanced.get(i));
      parts.add(
          "(= "
              + TermText.name(symbol.name())
              + " "
              + TermText.value(symbol.sort(), symbol.sort().ofKey(stratum.values().get(i)))
              + ")");
    }
    return String.join(" and ", parts);
  }

  private static Formula withTerms(byte[] script, Steering steering) {
    try {
      return StoredScript.formula(script, steering.shares().stream().map(TermShare::term).toList());
    } catch (BadTerm bad) {
      throw new IllegalArgumentException("--share " + bad.getMessage(), bad);
    } catch (ScriptException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private int scalar(String name) {
    List<String> names = symbols.stream().map(Symbol::name).toList();
    int symbol = names.indexOf(name);
    if (symbol < 0) {
      throw unbalanced(name, "which the formula does not declare" + Spelling.hint(name, names));
    } else if (symbols.get(symbol).sort().isTable()) {
      throw unbalanced(
          name, "which is an array or a function; give --share a term on one of its cells");
    } else if (symbols.get(symbol).sort().isDeclared()) {
      throw unbalanced(
          name, "whose sort has no values to tell apart; give --share a term that compares it");
    }
    return symbol;
  }

  private static IllegalArgumentException unbalanced(String name, String why) {
    return new IllegalArgumentException("--balance names " + Fault.quote(name) + ", " + why);
  }
}
