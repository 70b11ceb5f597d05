package org.megaspark.export;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.model.Model;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class RowPrinterTest {
  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("x", Sort.INT),
          new Symbol("is on", Sort.BOOL),
          new Symbol("a", Sort.array(List.of(INT), INT)),
          new Symbol("f", Sort.function(List.of(INT, BOOL), BOOL)));
  private static final Model ROW =
      Model.of(
          List.of(
              Value.of(new BigInteger("-18446744073709551617")),
              Value.of(true),
              Table.of(Value.of(2), Map.of(List.of(BigInteger.valueOf(-1)), Value.of(5))),
              Table.of(
                  Value.of(false), Map.of(List.of(BigInteger.valueOf(3), ZERO), Value.of(true)))));

  static Stream<Arguments> formats() {
    return Stream.of(
        Arguments.of(
            RowFormat.CSV,
            """
            x,"is on",a,f
            -18446744073709551617,true,\
            "{""default"":2,""entries"":[{""arg0"":-1,""value"":5}]}",\
            "{""default"":false,""entries"":[{""arg0"":3,""arg1"":false,""value"":true}]}"
            """),
        Arguments.of(
            RowFormat.JSONL,
            """
            {"x":-18446744073709551617,"is on":true,\
            "a":{"default":2,"entries":[{"arg0":-1,"value":5}]},\
            "f":{"default":false,"entries":[{"arg0":3,"arg1":false,"value":true}]}}
            """),
        Arguments.of(
            RowFormat.JSONL_STRINGS,
            """
            {"x":"-18446744073709551617","is on":true,\
            "a":{"default":"2","entries":[{"arg0":"-1","value":"5"}]},\
            "f":{"default":false,"entries":[{"arg0":"3","arg1":false,"value":true}]}}
            """),
        Arguments.of(
            RowFormat.SMTLIB,
            """
            (push 1) ; row 1
            (define-fun x () Int (- 18446744073709551617))
            (define-fun |is on| () Bool true)
            (define-fun a () (Array Int Int) (store ((as const (Array Int Int)) 2) (- 1) 5))
            (define-fun f ((arg0 Int) (arg1 Bool)) Bool (ite (and (= arg0 3) (= arg1 false)) true false))
            (pop 1)
            """),
        Arguments.of(
            RowFormat.MEGASAMPLER,
            "1: x:-18446744073709551617;is on:1;a:[1,2,-1->5,];f:(1;0;3:0:1,);\n"));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyKindOfValueIsExact(RowFormat format, String expected) {
    assertThat(print(format, SYMBOLS, ROW)).isEqualTo(expected);
  }

  static Stream<Arguments> headers() {
    return Stream.of(
        Arguments.of("=1+1", "'=1+1"),
        Arguments.of("+x", "'+x"),
        Arguments.of("-x", "'-x"),
        Arguments.of("@SUM(A1)", "'@SUM(A1)"),
        Arguments.of("\t=1", "\"'\t'=1\""),
        Arguments.of("a;=1", "\"a;'=1\""),
        Arguments.of("'=1", "''=1"),
        Arguments.of("a,\"b\"", "\"a,\"\"b\"\"\""),
        Arguments.of("", "\"\""),
        Arguments.of("x-1", "x-1"));
  }

  @ParameterizedTest
  @MethodSource("headers")
  void aSymbolNeverBecomesASpreadsheetFormula(String name, String header) {
    assertThat(
            print(
                RowFormat.CSV, List.of(new Symbol(name, Sort.INT)), Model.ofNumbers(List.of(ONE))))
        .isEqualTo(header + "\n1\n");
  }

  @Test
  void aNameThatMegaSamplersFormatCannotHoldIsRefused() {
    assertThatThrownBy(
            () -> print(RowFormat.MEGASAMPLER, List.of(new Symbol("a:b", Sort.INT)), ROW))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("'a:b'", "choose another --format");
  }

  private static String print(RowFormat format, List<Symbol> symbols, Model row) {
    StringWriter text = new StringWriter();
    RowStyle style = new RowStyle(format, OptionalInt.empty(), List.of());
    try (RowPrinter printer = new RowPrinter(new PrintWriter(text), style, symbols)) {
      printer.print(row);
    }
    return text.toString();
  }
}
