package org.megaspark.scan;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The commands that are known, grouped by what they mean for sampling. Any other is an error:
 * skipping a misspelt {@code assert} would give wrong rows.
 */
public enum Command {
  ASSERT("assert"),
  DECLARE_CONST("declare-const"),
  DECLARE_FUN("declare-fun"),
  DECLARE_SORT("declare-sort"),
  DECLARE_SORT_PARAMETER("declare-sort-parameter", "declare-type-var"),
  DECLARE_DATATYPE("declare-datatype", "declare-codatatype"),
  DECLARE_DATATYPES("declare-datatypes", "declare-codatatypes"),
  DEFINE_CONST("define-const"),
  DEFINE_FUN("define-fun"),
  DEFINE_FUN_REC("define-fun-rec"),
  DEFINE_FUNS_REC("define-funs-rec"),
  DEFINE_SORT("define-sort"),
  PUSH("push"),
  POP("pop"),
  RESET("reset"),
  RESET_ASSERTIONS("reset-assertions"),
  SET_OPTION("set-option"),
  CHECK_SAT("check-sat", "check-sat-using"),
  CHECK_SAT_ASSUMING("check-sat-assuming"),
  EXIT("exit"),
  /** Prefers some solutions to others, without changing which there are. */
  PREFERENCE("minimize", "maximize", "minmax", "maxmin", "assert-soft"),
  /** Z3's note of how to compute a symbol that it has eliminated. */
  MODEL_ADD("model-add"),
  /** Z3's other notes on how to turn a model of the printed assertions into one of its input. */
  MODEL_CONVERTER(
      "model-del",
      "model-set",
      "model->model-converter-wrapper",
      "rmodel->model-converter-wrapper"),
  /** Only informs a solver, or asks it something. */
  HARMLESS(
      "set-logic",
      "set-info",
      "set-initial-value",
      "echo",
      "eval",
      "simplify",
      "display",
      "apply",
      "labels",
      "help",
      "help-tactic",
      "declare-tactic",
      "set-simplifier",
      "get-assertions",
      "get-assignment",
      "get-consequences",
      "get-info",
      "get-interpolant",
      "get-interpolants",
      "get-model",
      "get-objectives",
      "get-option",
      "get-proof",
      "get-unsat-assumptions",
      "get-unsat-core",
      "get-value"),
  INCLUDE("include"),
  /** Belongs to Horn clauses, synthesis or separation logic. */
  FOREIGN(
      "rule",
      "query",
      "declare-rel",
      "declare-var",
      "declare-map",
      "declare-heap",
      "synth-fun",
      "synth-inv",
      "constraint",
      "inv-constraint",
      "check-synth");

  /** Each of Z3's tactics prints its converter under a name of its own, with this ending. */
  private static final String CONVERTER_ENDING = "-model-converter";

  private static final Map<String, Command> BY_NAME = new HashMap<>();

  static {
    for (Command command : values()) {
      for (String name : command.names.split(" ", -1)) {
        BY_NAME.put(name, command);
      }
    }
  }

  private final String names;

  Command(String... names) {
    this.names = String.join(" ", names);
  }

  static Optional<Command> named(String name) {
    return name.endsWith(CONVERTER_ENDING)
        ? Optional.of(MODEL_CONVERTER)
        : Optional.ofNullable(BY_NAME.get(name));
  }

  static Set<String> allNames() {
    return Set.copyOf(BY_NAME.keySet());
  }
}
