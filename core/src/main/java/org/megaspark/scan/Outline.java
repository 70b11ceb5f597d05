package org.megaspark.scan;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.megaspark.scan.Lexer.Token;

/**
 * The first pass: finds the commands in force at the first query. It plays {@code push}, {@code
 * pop} and the resets on whole commands, so the second pass needs no scopes, and what was popped
 * may use any theory. Invariant: every entry is a list with balanced parentheses.
 */
public final class Outline {
  /**
   * A command whose arguments start at the offset.
   *
   * @param start where its parenthesis opens
   * @param withdrawn it is an assertion that no longer holds, and only its names are in force
   */
  public record Entry(Command command, int start, int offset, boolean withdrawn) {
    Entry(Command command, int start, int offset) {
      this(command, start, offset, /* withdrawn= */ false);
    }
  }

  /** One {@code push}: where it is, and the levels it has left. */
  private record Push(int offset, long levels) {}

  private final Source source;
  private final Lexer lexer;
  private final Warnings warnings;
  private final List<Entry> declarations = new ArrayList<>();
  private final List<Entry> assertions = new ArrayList<>();

  /** The assertions that name a term. Names live as long as declarations do. */
  private final List<Entry> namings = new ArrayList<>();

  private final Deque<Push> pushes = new ArrayDeque<>();
  private int lastNamed;
  private boolean globalDeclarations;
  private int lastResetOfAssertions;

  private Outline(Source source, Warnings warnings) {
    this.source = source;
    this.lexer = new Lexer(source);
    this.warnings = warnings;
  }

  public static Outline of(Source source, Warnings warnings) throws Fault {
    Outline outline = new Outline(source, warnings);
    outline.refuseOtherFormats();
    outline.readToFirstQuery();
    return outline;
  }

  /** The declarations, definitions and assertions in force, in the order of the text. */
  public List<Entry> entries() {
    return entriesWith(List.of());
  }

  /** The assertions that were popped or reset, but whose {@code :named} terms outlive them. */
  public List<Entry> withdrawn() {
    Set<Entry> inForce = new HashSet<>(assertions);
    return namings.stream()
        .filter(entry -> !inForce.contains(entry))
        .map(
            entry ->
                new Entry(entry.command(), entry.start(), entry.offset(), /* withdrawn= */ true))
        .toList();
  }

  /** The {@link #entries} with some more in their places. */
  public List<Entry> entriesWith(List<Entry> more) {
    List<Entry> entries = new ArrayList<>(declarations);
    entries.addAll(assertions);
    entries.addAll(more);
    entries.sort((left, right) -> Integer.compare(left.offset(), right.offset()));
    return entries;
  }

  /**
   * Where the last {@code reset-assertions} is, or 0. Solvers disagree on whether declarations
   * outlive it, so those before it may be used, and may also be made again.
   */
  public int lastResetOfAssertions() {
    return lastResetOfAssertions;
  }

  private void refuseOtherFormats() throws Fault {
    lexer.seek(0);
    if (lexer.token() == Token.END) {
      throw Fault.invalid(0, "the file is empty: it has no SMT-LIB commands");
    }
    Optional<String> guess = OtherFormats.guess(source, lexer.offset());
    if (guess.isPresent()) {
      throw Fault.invalid(lexer.offset(), guess.get());
    }
  }

  private void readToFirstQuery() throws Fault {
    while (lexer.token() != Token.END) {
      int open = lexer.offset();
      lexer.take(Token.OPEN, "'(' to start a command");
      int nameAt = lexer.offset();
      String name = lexer.takeName("the name of a command");
      Command command = known(name, nameAt);
      int arguments = lexer.offset();
      play(command, name, open);
      int close = closing(name, open);
      if (command == Command.ASSERT && lastNamed > open) {
        noteNaming(new Entry(command, open, arguments));
      }
      if (command == Command.EXIT) {
        return;
      }
      if (command == Command.CHECK_SAT || command == Command.CHECK_SAT_ASSUMING) {
        warnOfTheRest(close + 1);
        return;
      }
      lexer.advance();
    }
  }

  /** Past the limit, which is of commands in force, a name ends with its assertion. */
  private void noteNaming(Entry assertion) {
    if (namings.size() < Limit.COMMANDS.most()) {
      namings.add(assertion);
    }
  }

  private static Command known(String name, int offset) throws Fault {
    Optional<Command> command = Command.named(name);
    if (command.isEmpty()) {
      throw Fault.invalid(
          offset, "unknown command " + Fault.quote(name) + Spelling.hint(name, Command.allNames()));
    }
    return command.get();
  }

  private void play(Command command, String name, int open) throws Fault {
    Limit.COMMANDS.check((long) declarations.size() + assertions.size() + pushes.size(), open);
    switch (command) {
      case ASSERT, CHECK_SAT_ASSUMING -> assertions.add(new Entry(command, open, lexer.offset()));
      case CHECK_SAT -> {
        // Z3 takes assumptions here too.
        if (name.equals("check-sat") && lexer.token() != Token.CLOSE) {
          assertions.add(new Entry(command, open, lexer.offset()));
        }
      }
      case PUSH -> pushes.push(new Push(open, levels()));
      case POP -> pop(levels(), open);
      case RESET -> {
        declarations.clear();
        assertions.clear();
        namings.clear();
        pushes.clear();
        globalDeclarations = false;
      }
      case RESET_ASSERTIONS -> {
        assertions.clear();
        lastResetOfAssertions = open;
      }
      case SET_OPTION -> {
        if (lexer.is(":global-declarations") || lexer.is(":global-decls")) {
          lexer.advance();
          globalDeclarations = lexer.is("true");
        }
      }
      case PREFERENCE ->
          warnings.add(name, open, "'" + name + "' is ignored: any solution may be sampled");
      case MODEL_ADD -> {
        warnings.add(name, open, "'model-add' is ignored: it adds no constraint and no column");
        declarations.add(new Entry(command, open, lexer.offset()));
      }
      case INCLUDE ->
          throw Fault.unsupported(
              open, "'include' is not supported: a script reads no other file; paste its text in");
      case FOREIGN -> throw Fault.unsupported(open, "the command '" + name + "' is not supported");
      case HARMLESS, MODEL_CONVERTER, EXIT -> {}
      default -> declarations.add(new Entry(command, open, lexer.offset()));
    }
  }

  private long levels() throws Fault {
    if (lexer.token() == Token.CLOSE) {
      return 1;
    }
    int offset = lexer.offset();
    BigInteger levels = lexer.takeNumeral("a number of levels");
    if (levels.signum() < 0 || levels.bitLength() >= Integer.SIZE) {
      throw Fault.invalid(offset, "the number of levels must be from 0 to " + Integer.MAX_VALUE);
    }
    return levels.longValue();
  }

  private void pop(long levels, int offset) throws Fault {
    long left = levels;
    while (left > 0) {
      Push push = pushes.poll();
      if (push == null) {
        throw Fault.invalid(
            offset, "cannot pop " + levels + " of " + (levels - left) + " pushed levels");
      }
      if (push.levels() > left) {
        pushes.push(new Push(push.offset(), push.levels() - left));
      }
      left -= push.levels();
      dropAfter(assertions, push.offset());
      if (!globalDeclarations) {
        dropAfter(declarations, push.offset());
        dropAfter(namings, push.offset());
      }
    }
  }

  private static void dropAfter(List<Entry> entries, int offset) {
    while (!entries.isEmpty() && entries.get(entries.size() - 1).offset() > offset) {
      entries.remove(entries.size() - 1);
    }
  }

  /** Brings into view the parenthesis that closes the command, and gives its offset. */
  private int closing(String name, int open) throws Fault {
    int depth = 0;
    boolean afterOpen = false;
    while (depth > 0 || lexer.token() != Token.CLOSE) {
      if (lexer.token() == Token.END) {
        throw Fault.invalid(
            open,
            "this '%s' lacks %s closing ')' when the file ends, at line %s"
                .formatted(name, depth + 1, source.line(source.length() - 1)));
      }
      // A misplaced ')' must not let a skipped command swallow assertions.
      if (depth == 1 && afterOpen && lexer.is("assert")) {
        throw Fault.invalid(open, "this '" + name + "' lacks a ')' before the next 'assert'");
      }
      if (lexer.token() == Token.KEYWORD && lexer.is(":named")) {
        lastNamed = lexer.offset();
      }
      afterOpen = lexer.token() == Token.OPEN;
      depth += lexer.token().nesting();
      lexer.advance();
    }
    return lexer.offset();
  }

  /** What follows the first query cannot change the rows, so even broken text is only a warning. */
  private void warnOfTheRest(int offset) {
    try {
      for (lexer.seek(offset); lexer.token() == Token.OPEN; lexer.advance()) {
        int open = lexer.offset();
        lexer.advance();
        String name = lexer.takeName("the name of a command");
        switch (Command.named(name).orElse(Command.HARMLESS)) {
          case EXIT -> {
            return;
          }
          case CHECK_SAT, CHECK_SAT_ASSUMING ->
              warnings.add(
                  "query", open, "'" + name + "' is ignored: only the first query is sampled");
          case ASSERT ->
              warnings.add(
                  "late", open, "this 'assert' is ignored: it comes after the first query");
          default -> {}
        }
        closing(name, open);
      }
      if (lexer.token() != Token.END) {
        throw lexer.unexpected("'(' to start a command");
      }
    } catch (Fault fault) {
      warnings.add("rest", fault.offset(), "ignored after the first query: " + fault.reason());
    }
  }
}
