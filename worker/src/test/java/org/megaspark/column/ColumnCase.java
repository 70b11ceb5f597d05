package org.megaspark.column;

import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;
import static org.megaspark.term.Sort.REAL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.megaspark.model.Model;
import org.megaspark.parquet.EverySort;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * A sort at one width.
 *
 * @param leaves the Parquet types of its columns
 * @param values a value for each number from 0; they may repeat
 * @param texts of the value for 1: as JSON, JSON with strings, CSV, SMT-LIB and MeGASampler's if it
 *     has one, between bars
 */
record ColumnCase(Sort sort, int width, String leaves, IntFunction<Value> values, String texts) {
  private static final String BYTES = "FIXED_LEN_BYTE_ARRAY";
  private static final Sort WORD = Sort.bitVector(64);
  private static final Sort LINE = Sort.bitVector(72);
  static final Sort INTS = Sort.array(List.of(INT), INT);
  private static final Sort SET = Sort.array(List.of(INT), BOOL);
  private static final Sort GRID = Sort.array(List.of(INT, INT), INT);
  private static final Sort FUNCTION = Sort.function(List.of(INT, BOOL), INT);

  private static final Sort COLOUR = Sort.enumeration("Colour", List.of("", "a\"é", "12"));
  private static final Sort OPCODE = EverySort.enumeration(1000);
  private static final String THIRDS = "'-7/3'|'-7/3'|-7/3|(- (/ 7.0 3.0))";

  Layout layout() {
    Layout layout = Layout.of(List.of(new Symbol("x", sort)), Widths.uniform(1, width), List.of());
    return Layout.decode(layout.encode());
  }

  Model row(long number) {
    return Model.of(List.of(values.apply((int) number)));
  }

  @Override
  public String toString() {
    return sort + " in " + width + " bits";
  }

  static List<ColumnCase> all() {
    return List.of(
        new ColumnCase(BOOL, 64, "BOOLEAN", n -> Value.of(n % 3 == 1), "true|true|true|true|1"),
        new ColumnCase(INT, 8, "INT64", ints(8), "-7|'-7'|-7|(- 7)|-7"),
        new ColumnCase(INT, 64, "INT64", ints(64), "-7|'-7'|-7|(- 7)|-7"),
        new ColumnCase(INT, 65, "DECIMAL(38,0)", ints(65), "-7|'-7'|-7|(- 7)|-7"),
        new ColumnCase(INT, 126, "DECIMAL(38,0)", ints(126), "-7|'-7'|-7|(- 7)|-7"),
        new ColumnCase(INT, 127, "STRING", ints(127), "-7|'-7'|-7|(- 7)|-7"),
        new ColumnCase(Sort.bitVector(3), 64, "INT64", bits(3), "5|'5'|5|#b101|5"),
        new ColumnCase(
            Sort.bitVector(63), 200, "INT64", bits(63), "5|'5'|5|#b" + "0".repeat(60) + "101|5"),
        new ColumnCase(WORD, 8, "INTEGER(64,false)", bits(64), "5|'5'|5|#x0000000000000005|5"),
        new ColumnCase(
            Sort.bitVector(65), 64, BYTES, bits(65), "5|'5'|5|#b" + "0".repeat(62) + "101|5"),
        new ColumnCase(LINE, 64, BYTES, bits(72), "5|'5'|5|#x000000000000000005|5"),
        new ColumnCase(
            Sort.bitVector(16_384),
            64,
            BYTES,
            bits(16_384),
            "5|'5'|5|#x" + "0".repeat(4095) + "5|5"),
        new ColumnCase(
            Sort.array(List.of(WORD), LINE),
            64,
            BYTES + " INTEGER(64,false) " + BYTES,
            tables(1, bits(72), key -> Numbers.unsigned(key, 64)),
            "{'default':5,'entries':[{'arg0':0,'value':7}]}"
                + "|{'default':'5','entries':[{'arg0':'0','value':'7'}]}"
                + "|{'default':5,'entries':[{'arg0':0,'value':7}]}"
                + "|(store ((as const (Array (_ BitVec 64) (_ BitVec 72))) #x000000000000000005)"
                + " #x0000000000000000 #x000000000000000007)|[1,5,0->7,]"),
        new ColumnCase(
            INTS,
            64,
            "INT64 INT64 INT64",
            tables(1, ints(64)),
            "{'default':-7,'entries':[{'arg0':0,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'value':5}]}"
                + "|(store ((as const (Array Int Int)) (- 7)) 0 5)|[1,-7,0->5,]"),
        new ColumnCase(
            SET,
            200,
            "BOOLEAN STRING BOOLEAN",
            tables(1, n -> Value.of(n % 2)),
            "{'default':true,'entries':[{'arg0':0,'value':false}]}"
                + "|{'default':true,'entries':[{'arg0':'0','value':false}]}"
                + "|{'default':true,'entries':[{'arg0':0,'value':false}]}"
                + "|(store ((as const (Array Int Bool)) true) 0 false)|[1,1,0->0,]"),
        new ColumnCase(
            GRID,
            16,
            "INT64 INT64 INT64 INT64",
            tables(2, ints(16)),
            "{'default':-7,'entries':[{'arg0':0,'arg1':1,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','arg1':'1','value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'arg1':1,'value':5}]}"
                + "|(store ((as const (Array Int Int Int)) (- 7)) 0 1 5)|(1;-7;0:1:5,)"),
        new ColumnCase(
            FUNCTION,
            100,
            "DECIMAL(38,0) DECIMAL(38,0) BOOLEAN DECIMAL(38,0)",
            tables(2, ints(100)),
            "{'default':-7,'entries':[{'arg0':0,'arg1':true,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','arg1':true,'value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'arg1':true,'value':5}]}"
                + "|(ite (and (= arg0 0) (= arg1 true)) 5 (- 7))|(1;-7;0:1:5,)"),
        new ColumnCase(
            COLOUR, 8, "STRING", n -> Value.of(n % 3), "'a\\'é'|'a\\'é'|a'é|(as |a'é| Colour)|1"),
        new ColumnCase(
            OPCODE, 64, "STRING", n -> Value.of(n % 1000), "'op1'|'op1'|op1|(as op1 Op1000)|1"),
        new ColumnCase(Sort.declared("U"), 8, "INT64", bits(63), "5|'5'|5|5|5"),
        new ColumnCase(Sort.declared("U", 8), 200, "INT64", bits(3), "5|'5'|5|5|5"),
        new ColumnCase(REAL, 64, "INT64 INT64", reals(64), THIRDS),
        new ColumnCase(REAL, 126, "DECIMAL(38,0) DECIMAL(38,0)", reals(126), THIRDS),
        new ColumnCase(REAL, 256, "STRING STRING", reals(256), THIRDS),
        new ColumnCase(
            Sort.function(List.of(REAL, OPCODE), REAL),
            64,
            "INT64 INT64 INT64 INT64 STRING INT64 INT64",
            tables(2, reals(64), key -> Ratio.of(key, BigInteger.valueOf(6)).key()),
            "{'default':'-7/3','entries':[{'arg0':'0','arg1':'op1','value':'5/3'}]}|".repeat(3)
                + "(ite (and (= arg0 0.0) (= arg1 (as op1 Op1000))) (/ 5.0 3.0) (- (/ 7.0 3.0)))"),
        new ColumnCase(
            Sort.array(List.of(OPCODE), Sort.array(List.of(OPCODE), BOOL)),
            64,
            "BOOLEAN STRING BOOLEAN STRING BOOLEAN STRING BOOLEAN",
            tables(1, tables(1, n -> Value.of(n % 2), BigInteger::abs), BigInteger::abs),
            ("{'default':{'default':true,'entries':[{'arg0':'op0','value':false}]},'entries':[{'arg0':'op0',"
                        + "'value':{'default':false,'entries':[{'arg0':'op0','value':true}]}}]}|")
                    .repeat(3)
                + "(store ((as const (Array Op1000 (Array Op1000 Bool)))"
                + " (store ((as const (Array Op1000 Bool)) true) (as op0 Op1000) false))"
                + " (as op0 Op1000) (store ((as const (Array Op1000 Bool)) false) (as op0 Op1000) true))"
                + "|[1,[1,1,0->0,],0->[1,0,0->1,],]"));
  }

  /** 0, -7, 5, the two ends of the range, and then anything in it. */
  private static IntFunction<Value> ints(int bits) {
    BigInteger least = BigInteger.ONE.shiftLeft(bits - 1).negate();
    List<Value> first =
        List.of(Value.of(0), Value.of(-7), Value.of(5), Value.of(least), Value.of(least.not()));
    return n ->
        n < first.size()
            ? first.get(n)
            : Value.of(new BigInteger(bits, new Random(n * 7919L)).add(least));
  }

  /** 0, 5, 7, all ones, the top bit alone, and then any bits. */
  private static IntFunction<Value> bits(int width) {
    List<Value> first =
        List.of(
            Value.of(0),
            Value.of(5),
            Value.of(7),
            Value.of(Numbers.mask(width)),
            Value.of(BigInteger.ONE.shiftLeft(width - 1)));
    return n ->
        n < first.size() ? first.get(n) : Value.of(new BigInteger(width, new Random(n * 7919L)));
  }

  private static IntFunction<Value> tables(int arity, IntFunction<Value> cells) {
    return tables(arity, cells, key -> key);
  }

  /** Tables of up to four entries, whose keys are a small number and then ones. */
  private static IntFunction<Value> tables(
      int arity, IntFunction<Value> cells, UnaryOperator<BigInteger> keys) {
    return n -> {
      Table table = Table.constant(cells.apply(n % 11));
      for (int entry = 0; entry < n % 5; entry++) {
        List<BigInteger> key = new ArrayList<>(Collections.nCopies(arity, BigInteger.ONE));
        key.set(0, keys.apply(BigInteger.valueOf(n / 100 - entry)));
        table = table.with(key, cells.apply(n + entry + 1));
      }
      return table;
    };
  }

  /** Those of {@link #ints}, over 3 at first and then over any denominator. */
  private static IntFunction<Value> reals(int bits) {
    IntFunction<Value> ints = ints(bits);
    return n ->
        Ratio.of(
            ints.apply(n).number(),
            n < 5 ? BigInteger.valueOf(3) : new BigInteger(bits - 1, new Random(n)).setBit(1));
  }
}
