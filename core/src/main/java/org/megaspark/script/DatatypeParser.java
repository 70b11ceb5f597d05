package org.megaspark.script;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.term.Sort;

/**
 * Reads the declarations of datatypes. An enumeration becomes a sort; any other datatype becomes a
 * refusal, which counts only if an assertion uses its sort or one of its names.
 */
final class DatatypeParser {
  private record Heading(String name, int offset, boolean hasParameters) {}

  private final Lexer lexer;
  private final SortParser sorts;
  private final Constructors constructors;

  DatatypeParser(Lexer lexer, SortParser sorts, Constructors constructors) {
    this.lexer = lexer;
    this.sorts = sorts;
    this.constructors = constructors;
  }

  /** Reads {@code Name (constructor...)}. */
  void readOne() throws Fault {
    int offset = lexer.offset();
    readList(new Heading(name(), offset, /* hasParameters= */ false));
  }

  /**
   * Reads {@code ((Name arity)...) ((constructor...)...)}, or the older {@code (T...) ((Name
   * constructor...)...)}.
   */
  void readSeveral() throws Fault {
    List<Heading> headings = new ArrayList<>();
    boolean sharedParameters = false;
    lexer.take(Token.OPEN, "'(' to start the datatypes' names");
    while (lexer.token() != Token.CLOSE) {
      if (lexer.token() == Token.OPEN) {
        lexer.advance();
        int offset = lexer.offset();
        Limit.NAMES.check(headings.size(), offset);
        headings.add(new Heading(name(), offset, lexer.token() != Token.CLOSE && !lexer.is("0")));
        lexer.skipRest();
      } else {
        sharedParameters = true;
      }
      lexer.advance();
    }
    lexer.advance();
    lexer.take(Token.OPEN, "'(' to start the datatypes");
    for (Heading heading : headings) {
      readList(heading);
    }
    while (lexer.token() != Token.CLOSE) {
      lexer.take(Token.OPEN, "'(' to start a datatype");
      int offset = lexer.offset();
      readConstructors(new Heading(name(), offset, sharedParameters));
      lexer.advance();
    }
    lexer.advance();
  }

  private String name() throws Fault {
    return lexer.takeName("the name of a datatype");
  }

  private void readList(Heading heading) throws Fault {
    lexer.take(Token.OPEN, "'(' to start the constructors of " + Fault.quote(heading.name()));
    readConstructors(
        new Heading(heading.name(), heading.offset(), heading.hasParameters() || lexer.is("par")));
    lexer.advance();
  }

  /** Stops at the parenthesis after the last one. */
  private void readConstructors(Heading heading) throws Fault {
    int start = lexer.offset();
    if (heading.hasParameters()) {
      refuse(heading, "datatypes with parameters", start);
      return;
    }
    Set<String> names = new LinkedHashSet<>();
    while (lexer.token() != Token.CLOSE) {
      boolean isList = lexer.token() == Token.OPEN;
      if (isList) {
        lexer.advance();
      }
      boolean isNew = names.add(lexer.takeName("the name of a constructor"));
      if (isList && lexer.token() != Token.CLOSE) {
        refuse(heading, OtherTheories.RECORDS, start);
        return;
      } else if (!isNew) {
        refuse(heading, "datatypes with two constructors of one name", start);
        return;
      } else if (names.size() > Limit.CONSTRUCTORS.most()) {
        refuse(heading, Limit.CONSTRUCTORS.excess("enumerations", "constructors"), start);
        return;
      } else if (isList) {
        lexer.advance();
      }
    }
    if (names.isEmpty()) {
      refuse(heading, "datatypes with no constructor", start);
      return;
    }
    Sort enumeration = Sort.enumeration(heading.name(), List.copyOf(names));
    sorts.declare(heading.name(), new Type.Simple(enumeration), heading.offset());
    constructors.add(enumeration, heading.offset());
  }

  /** Goes over the constructors again, and notes each name in them. */
  private void refuse(Heading heading, String family, int start) throws Fault {
    Type.Refused refused = Type.refused(heading.name(), family);
    sorts.declare(heading.name(), refused, heading.offset());
    lexer.seek(start);
    for (int depth = 0; depth > 0 || lexer.token() != Token.CLOSE; ) {
      int offset = lexer.offset();
      if (lexer.token() == Token.SYMBOL) {
        constructors.addRefused(lexer.takeName("a name"), refused, offset);
      } else {
        depth += lexer.token().nesting();
        lexer.advance();
      }
    }
  }
}
