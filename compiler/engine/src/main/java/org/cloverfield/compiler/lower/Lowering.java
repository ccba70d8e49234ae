package org.cloverfield.compiler.lower;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.BrokenSyntax;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Precision;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers one script, expression or procedure body, with the bodies written inside it. */
public final class Lowering {
  /** What is being lowered. */
  private enum Mode {
    PROCEDURE,
    SCRIPT,
    /** The main file's top level, where Tcl runs each command by itself. */
    MAIN,
    /** One control command whose words were computed. Its bodies are scripts of their own. */
    CALL
  }

  /** Deeper bodies are lowered when they are reached, so that this class's recursion is bounded. */
  private static final int MAX_NESTING = 200;

  final Emitter out = new Emitter();
  final WordLowering words = new WordLowering(this);
  final ExpressionLowering expressions = new ExpressionLowering(this);
  final PlaceLowering places = new PlaceLowering(this);
  final Scope scope;
  SourceText source;
  private final String wholeText;
  private @Nullable Boolean printsShortest;
  private final Mode mode;
  private final Origin origin;
  private boolean direct;
  private int nesting;
  private @Nullable Set<Word> notInlined;

  private Lowering(SourceText source, String wholeText, Scope scope, Mode mode) {
    this.scope = scope;
    this.mode = mode;
    this.direct = mode == Mode.MAIN || mode == Mode.CALL;
    this.origin = source.start;
    this.wholeText = wholeText;
    this.source = source;
  }

  private Lowering(Value text, Scope scope, Mode mode) {
    this(SourceText.of(text, scope), text.toString(), scope, mode);
  }

  public static Program script(Value text, Scope scope) {
    Lowering lowering = new Lowering(text, scope, Mode.SCRIPT);
    lowering.wholeSource(Instruction.RESULT);
    return lowering.finish(-1);
  }

  /** Lowers some commands of a file's top level. */
  static Program portion(SourceText file, Script portion, Scope scope, boolean isMain) {
    List<Command> commands = portion.commands();
    String text =
        commands.isEmpty()
            ? ""
            : file.text.substring(commands.getFirst().start(), commands.getLast().end());
    Lowering lowering = new Lowering(file, text, scope, isMain ? Mode.MAIN : Mode.SCRIPT);
    lowering.parsed(portion, Instruction.RESULT);
    return lowering.finish(-1);
  }

  public static Program procedure(Lambda lambda, Scope scope) {
    Lowering lowering = new Lowering(lambda.script(), scope, Mode.PROCEDURE);
    for (int i = 0; i < lambda.parameterCount(); i++) {
      lowering.out.parameter(lambda.parameterName(i));
    }
    lowering.wholeSource(Instruction.RESULT);
    return lowering.finish(lambda.parameterCount());
  }

  public static Program expression(Value text, Scope scope) {
    Lowering lowering = new Lowering(text, scope, Mode.SCRIPT);
    lowering.expressions.wholeSource(Instruction.RESULT, false);
    return lowering.finish(-1);
  }

  /** Lowers a call to a control command, or throws its usage error. */
  public static Program call(BuiltinCommand command, Value[] words, Scope scope) {
    Lowering lowering = new Lowering(Text.EMPTY, scope, Mode.CALL);
    InlineCommands.lower(lowering, new Arguments(lowering, command, words), Instruction.RESULT);
    return lowering.finish(-1);
  }

  private Program finish(int parameterCount) {
    return out.finish(scope, origin, parameterCount);
  }

  boolean inProcedure() {
    return mode == Mode.PROCEDURE;
  }

  boolean isCall() {
    return mode == Mode.CALL;
  }

  /** Whether Tcl would run the current command by itself, and not compile it with others. */
  boolean isDirect() {
    return direct;
  }

  boolean isClover() {
    return scope.dialect() == Dialect.CLF;
  }

  private void wholeSource(int destination) {
    parsed(ScriptParser.parse(source.text, scope.dialect()), destination);
  }

  private void parsed(Script script, int destination) {
    SyntaxError error = script.error();
    if (error == null) {
      commands(script, destination);
      return;
    }
    commands(script, Instruction.NONE);
    Context outer = enterCommand(error.commandStart(), error.commandEnd());
    syntaxError(error, destination);
    out.context = outer;
  }

  void syntaxError(SyntaxError error, int destination) {
    int offset = Math.clamp(error.offset(), 0, Math.max(0, source.text.length() - 1));
    Origin place = source.originAt(offset);
    out.produce(
        destination,
        Op.SYNTAX_ERROR,
        out.constant(new BrokenSyntax(error, place, source.text.substring(offset))));
  }

  void commands(Script script, int destination) {
    var commands = script.commands();
    if (commands.isEmpty()) {
      step();
      out.deliverEmpty(destination);
    }
    for (int i = 0; i < commands.size(); i++) {
      var command = commands.get(i);
      Context outer = enterCommand(command.start(), command.end());
      int mark = out.mark();
      step();
      CallLowering.lower(
          this, command.words(), i == commands.size() - 1 ? destination : Instruction.NONE);
      out.release(mark);
      out.context = outer;
    }
  }

  private void step() {
    if (scope.interp().root().debugger != null) {
      out.emit(Op.STEP, Instruction.NONE);
    }
  }

  private @Nullable Context enterCommand(int start, int end) {
    Context outer = out.context;
    out.context =
        new Context.InCommand(outer, source.text, start, end, source.originAt(start), direct);
    return outer;
  }

  /**
   * Lowers a body.
   *
   * @param note what an error's trace calls it, if Tcl would run it as a script of its own
   */
  void body(Value script, int destination, String note) {
    body(script, destination, note, true, direct);
  }

  /** As {@link #body}, for the commands that Tcl compiles only inside procedures. */
  void procedureOnlyBody(Value script, int destination, String note) {
    body(script, destination, note, true, !inProcedure());
  }

  /** As {@link #body}, for a form of a command that Tcl never compiles. */
  void separateBody(Value script, int destination, String note) {
    body(script, destination, note, true, true);
  }

  /** As {@link #body}, with no line in the note. */
  void clause(Value script, int destination, String note) {
    body(script, destination, note, false, direct);
  }

  private void body(
      Value script, int destination, String note, boolean numbered, boolean separate) {
    Context outer = out.context;
    if (isCall() || nesting >= MAX_NESTING) {
      out.context = new Context.InBody(outer, note, numbered, null);
      out.produce(destination, Op.EVALUATE, out.constant(script));
    } else {
      Inner inner = enter(script);
      out.context = separate ? new Context.InBody(outer, note, numbered, source.start) : outer;
      try {
        wholeSource(destination);
      } finally {
        leave(inner);
      }
    }
    out.context = outer;
  }

  /** What {@link #leave} restores. */
  record Inner(SourceText outerSource, boolean outerDirect) {}

  /** Makes a literal the text that is being lowered. */
  Inner enter(Value text) {
    Inner inner = new Inner(source, direct);
    Origin written = text.origin();
    Origin start = written != null ? written : source.originAt(0);
    source = new SourceText(text.toString(), start.movedTo(scope.dialect(), scope));
    direct = false;
    nesting++;
    return inner;
  }

  void leave(Inner inner) {
    source = inner.outerSource();
    direct = inner.outerDirect();
    nesting--;
  }

  /** Ends the procedure, or goes to the nearest handler, with a result. */
  void returnValue(int operand) {
    for (Context context = out.context; context != null; context = context.outer()) {
      if (context instanceof Context.InCatch handler) {
        out.emit(Op.ENDING_RETURN, Emitter.FIRST_TEMPORARY + handler.temporary(), operand);
        out.jump(handler.handler());
        return;
      }
    }
    if (inProcedure()) {
      out.deliver(Instruction.RESULT, operand);
    } else {
      out.emit(Op.RESUME, Instruction.NONE, out.compute(Op.ENDING_RETURN, operand));
    }
  }

  /** Starts code whose endings go to a handler, in a temporary. Returns the context to restore. */
  @Nullable Context catchInto(int temporary, Label handler) {
    Context outer = out.context;
    out.context = new Context.InCatch(outer, handler, temporary - Emitter.FIRST_TEMPORARY);
    return outer;
  }

  /** Whether doubles can be expected to print in full. If not, a literal one needs its spelling. */
  boolean printsShortest() {
    if (printsShortest == null) {
      printsShortest =
          Precision.digits() == Precision.SHORTEST && !wholeText.contains("tcl_precision");
    }
    return printsShortest;
  }

  /**
   * Notes, by its first word, a command that needs a call, so that no outer retry tries it again.
   */
  void neverInline(Word name) {
    if (notInlined == null) {
      notInlined = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    notInlined.add(name);
  }

  boolean mayInline(Word name) {
    return notInlined == null || !notInlined.contains(name);
  }
}
