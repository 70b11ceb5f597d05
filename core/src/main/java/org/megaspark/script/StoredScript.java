package org.megaspark.script;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.megaspark.scan.Fault;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * Reads a script as it was read when its corpus was begun. A release leaves out the unused symbols
 * of sorts that it lacks, and they get no column later. Sorts are only ever added, so the number of
 * stored columns tells which were left out.
 */
public final class StoredScript {
  /** The sorts that each earlier release had. The next one that adds any adds a line here. */
  private static final List<Predicate<Sort>> RELEASES = List.of(StoredScript::isOfFirstRelease);

  /** No script starts with these bytes: they are no byte-order mark, and no text. */
  private static final byte[] MARK = {(byte) 0xFF, (byte) 0xFC};

  private static final int HEAD = MARK.length + Integer.BYTES;

  private StoredScript() {}

  /** Whether 0.1.0 had the sort: Ints, Bools, and tables of them that do not nest. */
  static boolean isOfFirstRelease(Sort sort) {
    return sort.isTable()
        ? !sort.isNested() && sort.scalars().stream().allMatch(StoredScript::isOfFirstRelease)
        : sort.isBool() || sort.isInt();
  }

  /** A script and its number of columns, for {@link #formula} in any process. Never stored. */
  public static byte[] bytes(byte[] script, int columns) {
    return ByteBuffer.allocate(HEAD + script.length).put(MARK).putInt(columns).put(script).array();
  }

  /** The formula of such {@link #bytes}, or of a plain script. */
  public static Formula formula(byte[] bytes) throws ScriptException {
    return formula(bytes, List.of());
  }

  /** The same; with any terms, as {@link ScriptReader#readWith} has it. */
  public static Formula formula(byte[] bytes, List<String> terms) throws ScriptException {
    if (bytes.length >= HEAD && Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)) {
      Formula whole = formula(Arrays.copyOfRange(bytes, HEAD, bytes.length), terms);
      return fitted(whole, ByteBuffer.wrap(bytes).getInt(MARK.length));
    }
    return terms.isEmpty()
        ? ScriptReader.read(bytes).formula()
        : ScriptReader.readWith(bytes, terms);
  }

  /** The script with so many symbols, and a warning of the others; as it is if no release fits. */
  public static Script fitted(Script script, int columns) {
    Formula fitted = fitted(script.formula(), columns);
    List<Symbol> all = script.formula().symbols();
    int lost = all.size() - fitted.symbols().size();
    if (lost == 0) {
      return script;
    }
    int first = 0;
    while (first < columns && all.get(first).equals(fitted.symbols().get(first))) {
      first++;
    }
    List<String> warnings = new ArrayList<>(script.warnings());
    warnings.add(
        "the stored columns leave out %s%s, which a new corpus would have"
            .formatted(
                Fault.quote(all.get(first).name()),
                lost == 1 ? "" : " and " + (lost - 1) + " more"));
    return new Script(fitted, warnings, script.samplingSet());
  }

  private static Formula fitted(Formula formula, int columns) {
    List<Symbol> all = formula.symbols();
    for (Predicate<Sort> had : all.size() > columns ? RELEASES : List.<Predicate<Sort>>of()) {
      List<Symbol> kept = all.stream().filter(symbol -> had.test(symbol.sort())).toList();
      if (kept.size() == columns
          && formula.terms().stream()
              .mapToInt(formula::symbolOf)
              .allMatch(symbol -> symbol < 0 || had.test(all.get(symbol).sort()))) {
        return Formula.of(kept, formula.root(), formula::label);
      }
    }
    return formula;
  }
}
