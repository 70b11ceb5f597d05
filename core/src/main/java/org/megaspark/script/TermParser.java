package org.megaspark.script;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megaspark.expand.Dag;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.Limit;
import org.megaspark.scan.ScriptException.Kind;
import org.megaspark.script.QualifiedNames.Head;
import org.megaspark.script.QualifiedNames.Named;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Ratio;

/**
 * Reads a term with a stack of its own, so nesting costs heap and not Java stack. Each open
 * parenthesis has a frame, and finished subterms wait on one shared stack of operands.
 */
final class TermParser {
  /** An unfinished term. */
  private abstract class Frame {
    final int offset;
    final int firstOperand = operands.size();

    Frame(int offset) {
      this.offset = offset;
    }

    /** Reads up to the next subterm and gives null, or reads to the end and gives the term. */
    abstract @Nullable Term proceed() throws Fault;

    List<Term> own() {
      return operands.subList(firstOperand, operands.size());
    }

    int offsetOfOwn(int position) {
      return operandOffsets[firstOperand + position];
    }
  }

  private final Lexer lexer;
  private final SortParser sorts;
  private final QualifiedNames qualifiedNames;
  private final Scope scope;
  private final Dag dag;
  private final Constructors constructors;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final List<Term> operands = new ArrayList<>();
  private int[] operandOffsets = new int[64];
  private boolean withdrawn;
  private int laterFeatures;
  private @Nullable String outerName;

  TermParser(
      Lexer lexer,
      SortParser sorts,
      Scope scope,
      Dag dag,
      Operators operators,
      Constructors constructors) {
    this.lexer = lexer;
    this.sorts = sorts;
    this.scope = scope;
    this.dag = dag;
    this.constructors = constructors;
    qualifiedNames = new QualifiedNames(lexer, sorts, scope, dag, operators, constructors);
  }

  Term parse(Sort sort) throws Fault {
    int offset = lexer.offset();
    frames.clear();
    outerName = null;
    operands.clear();
    try {
      do {
        start();
        finishFrames();
      } while (!frames.isEmpty());
    } catch (Fault fault) {
      throw fault.kind() == Kind.INVALID ? refusalAround().orElse(fault) : fault;
    }
    return Call.ofSort(dag.coerced(operands.get(0), sort), sort, offset);
  }

  /** Grows with each term that the first release could not read. */
  int laterFeatures() {
    return laterFeatures;
  }

  /** The first name that {@code :named} gave to the whole of the last term. */
  @Nullable String outerName() {
    return outerName;
  }

  /** Reads an assertion that no longer holds, for the sake of the terms that it names. */
  void parseWithdrawn() throws Fault {
    withdrawn = true;
    try {
      parse(Sort.BOOL);
    } finally {
      withdrawn = false;
    }
  }

  /**
   * The refusal of an operator around the place in view. Its arguments follow rules that are not
   * known here: they may be binders, functions, or its theory's constants.
   */
  private Optional<Fault> refusalAround() {
    for (Iterator<Frame> inward = frames.descendingIterator(); inward.hasNext(); ) {
      if (inward.next() instanceof Application application) {
        Optional<Fault> refusal = scope.refusal(application.name, application.offset);
        if (refusal.isPresent()) {
          return refusal;
        }
      }
    }
    return Optional.empty();
  }

  private void finishFrames() throws Fault {
    for (Frame frame = frames.peek(); frame != null; frame = frames.peek()) {
      Term term = frame.proceed();
      if (term == null) {
        return;
      }
      frames.pop();
      frame.own().clear();
      push(term, frame.offset);
    }
  }

  private void push(Term term, int offset) {
    Limit.ARGUMENTS.check(operands.size(), offset);
    if (operands.size() == operandOffsets.length) {
      operandOffsets = Arrays.copyOf(operandOffsets, 2 * operands.size());
    }
    operandOffsets[operands.size()] = offset;
    operands.add(term);
    laterFeatures += StoredScript.isOfFirstRelease(term.sort()) && !dag.isQuantified(term) ? 0 : 1;
  }

  /** Reads an atom, or opens a frame. */
  private void start() throws Fault {
    int offset = lexer.offset();
    dag.moveTo(offset);
    switch (lexer.token()) {
      case NUMERAL -> push(dag.numeral(lexer.takeNumeral("a term")), offset);
      case SYMBOL -> push(scope.apply(bare(lexer.takeName("a term"), offset)), offset);
      case DECIMAL -> push(decimal(), offset);
      case BIT_VECTOR -> {
        push(BitVectorSpellings.literal(lexer.text(), offset, dag), offset);
        lexer.advance();
      }
      case FINITE_FIELD -> throw OtherTheories.refusal(offset, "finite fields", lexer.text());
      case STRING -> throw OtherTheories.refusal(offset, "strings", lexer.text());
      case OPEN -> {
        Limit.NESTING.check(frames.size() + 1L, offset);
        lexer.advance();
        open(offset);
      }
      default -> throw lexer.unexpected("a term");
    }
  }

  private Term decimal() throws Fault {
    List<BigInteger> parts = lexer.takeDecimal();
    return parts.get(1).signum() == 0
        ? dag.of(Op.REAL_DIV, dag.fraction(Ratio.of(parts.get(0))), dag.fraction(Ratio.NOUGHT))
        : dag.fraction(Ratio.of(parts.get(0), parts.get(1)));
  }

  private static Call bare(String name, int offset) {
    return new Call(name, offset, List.of(), position -> offset);
  }

  private void open(int offset) throws Fault {
    if (lexer.is("let")) {
      lexer.advance();
      lexer.take(Token.OPEN, "'(' to start the bindings of 'let'");
      frames.push(new Let(offset));
    } else if (lexer.is("!")) {
      lexer.advance();
      frames.push(new Annotation(offset));
    } else if (lexer.is("forall") || lexer.is("exists")) {
      frames.push(new Quantified(offset));
    } else if (lexer.is("lambda")) {
      throw OtherTheories.refusal(offset, "lambda terms", lexer.text());
    } else if (lexer.is("match")) {
      lexer.advance();
      frames.push(new Match(offset));
    } else if (lexer.is("as") || lexer.is("_")) {
      Named constant = qualifiedNames.read(offset);
      push(constant.head().apply(bare(constant.name(), offset)), offset);
    } else if (lexer.token() == Token.OPEN) {
      lexer.advance();
      Named operator = qualifiedNames.read(offset);
      frames.push(new Application(offset, operator.name(), operator.head()));
    } else {
      frames.push(new Application(offset, lexer.takeName("an operator"), scope::apply));
    }
  }

  private final class Application extends Frame {
    private final String name;
    private final Head head;

    Application(int offset, String name, Head head) {
      super(offset);
      this.name = name;
      this.head = head;
    }

    @Override
    @Nullable Term proceed() throws Fault {
      if (lexer.token() != Token.CLOSE) {
        return null;
      }
      lexer.advance();
      dag.moveTo(offset);
      return head.apply(new Call(name, offset, own(), this::offsetOfOwn));
    }
  }

  /** Its bindings are parallel: none is in scope until all have been read. */
  private final class Let extends Frame {
    private final List<String> names = new ArrayList<>(1);
    private final int outerBindings = scope.bindings();
    private boolean inBody;

    Let(int offset) {
      super(offset);
    }

    @Override
    @Nullable Term proceed() throws Fault {
      if (inBody) {
        lexer.take(Token.CLOSE, "')' to end the 'let'");
        scope.unbindTo(outerBindings);
        return operands.get(operands.size() - 1);
      }
      if (!names.isEmpty()) {
        lexer.take(Token.CLOSE, "')' to end the binding");
      }
      if (lexer.token() == Token.CLOSE) {
        lexer.advance();
        for (int i = 0; i < names.size(); i++) {
          scope.bind(names.get(i), operands.get(firstOperand + i));
        }
        inBody = true;
        return null;
      }
      Limit.BINDINGS.check(outerBindings + names.size() + 1L, lexer.offset());
      lexer.take(Token.OPEN, "'(' to start a binding, or ')'");
      names.add(lexer.takeName("a name to bind"));
      return null;
    }
  }

  /** A {@code forall} or an {@code exists}. Its one operand is its body. */
  private final class Quantified extends Frame {
    private final boolean isUniversal = lexer.is("forall");
    private final List<Term> variables = new ArrayList<>();
    private final int outerBindings = scope.bindings();

    Quantified(int offset) {
      super(offset);
    }

    @Override
    @Nullable Term proceed() throws Fault {
      if (own().isEmpty()) {
        laterFeatures++;
        bindVariables();
        return null;
      }
      Term body = Call.ofSort(own().get(0), Sort.BOOL, offsetOfOwn(0));
      lexer.take(Token.CLOSE, "')' to end the quantifier");
      scope.unbindTo(outerBindings);
      dag.moveTo(offset);
      return isUniversal ? dag.forAll(variables, body) : dag.exists(variables, body);
    }

    private void bindVariables() throws Fault {
      lexer.advance();
      lexer.take(Token.OPEN, "'(' to start the quantified variables");
      do {
        lexer.take(Token.OPEN, "a variable such as (i Int)");
        int nameAt = lexer.offset();
        Limit.BINDINGS.check(scope.bindings() + 1L, nameAt);
        String name = lexer.takeName("the name of a variable");
        Term variable = dag.variable(name, sorts.parse().supported(Fault.quote(name), nameAt));
        lexer.take(Token.CLOSE, "')' to end the variable");
        variables.add(variable);
        scope.bind(name, variable);
      } while (lexer.token() != Token.CLOSE);
      lexer.advance();
    }
  }

  /** Its operands are the subject, and then the term of each case. */
  private final class Match extends Frame {
    private final List<String> patterns = new ArrayList<>();
    private final int outerBindings = scope.bindings();

    Match(int offset) {
      super(offset);
    }

    @Override
    @Nullable Term proceed() throws Fault {
      if (own().isEmpty()) {
        return null;
      }
      Term subject = own().get(0);
      if (!subject.sort().isEnumeration()) {
        throw Call.wrongSort(offsetOfOwn(0), "an enumeration for 'match'", subject);
      } else if (patterns.isEmpty()) {
        lexer.take(Token.OPEN, "'(' to start the cases of 'match'");
      } else {
        lexer.take(Token.CLOSE, "')' to end the case");
        scope.unbindTo(outerBindings);
      }
      if (lexer.token() == Token.CLOSE) {
        lexer.advance();
        lexer.take(Token.CLOSE, "')' to end the 'match'");
        List<Term> results = own().subList(1, own().size());
        return constructors.match(
            subject, patterns, new Call("match", offset, results, at -> offsetOfOwn(at + 1)));
      }
      lexer.take(Token.OPEN, "'(' to start a case, or ')'");
      String pattern = lexer.takeName("a constructor, a variable or _");
      patterns.add(pattern);
      if (!pattern.equals("_") && constructors.constant(pattern, subject.sort()) == null) {
        scope.bind(pattern, subject);
      }
      return null;
    }
  }

  /** Of the attributes of {@code (! term ...)}, only {@code :named} means anything. */
  private final class Annotation extends Frame {
    Annotation(int offset) {
      super(offset);
    }

    @Override
    @Nullable Term proceed() throws Fault {
      if (own().isEmpty()) {
        return null;
      }
      Term term = own().get(0);
      while (lexer.token() != Token.CLOSE) {
        boolean named = lexer.is(":named");
        lexer.take(Token.KEYWORD, "an attribute such as :named, or ')'");
        if (named) {
          name(term);
        } else if (lexer.token() != Token.KEYWORD && lexer.token() != Token.CLOSE) {
          lexer.skip();
        }
      }
      lexer.advance();
      return term;
    }

    private void name(Term term) throws Fault {
      int nameAt = lexer.offset();
      String name = lexer.takeName("a name after :named");
      if (dag.isOpen(term)) {
        throw Fault.invalid(nameAt, "a term that uses a parameter cannot be named");
      } else if (dag.hasFreeVariable(term)) {
        throw Fault.invalid(nameAt, "a term that uses a quantified variable cannot be named");
      }
      if (outerName == null && frames.stream().allMatch(Annotation.class::isInstance)) {
        outerName = name;
      }
      Scope.Meaning meaning = new Scope.Defined(List.of(), term);
      if (withdrawn) {
        scope.addFallback(name, meaning, nameAt);
      } else {
        scope.add(name, meaning, nameAt);
      }
    }
  }
}
