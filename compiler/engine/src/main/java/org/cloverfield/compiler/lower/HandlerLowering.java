package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Template;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ReturnOptions;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.core.SubstCommand;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the commands that look at how a script ended: {@code catch}, {@code try} and {@code
 * subst}.
 */
final class HandlerLowering {
  /**
   * An {@code on} or {@code trap} clause.
   *
   * @param pattern the start of the error code for {@code trap}, or null
   * @param body null where the clause falls through to the next
   */
  private record Clause(
      int code, @Nullable Value pattern, ListValue variables, @Nullable Value body) {}

  private final Lowering lowering;
  private final Emitter out;

  private HandlerLowering(Lowering lowering) {
    this.lowering = lowering;
    this.out = lowering.out;
  }

  static void catchCommand(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    arguments.requireCount(1, 3);
    Value literal = arguments.literalOrNull(0);
    int script = literal == null ? arguments.operand(0) : Instruction.NONE;
    PlaceLowering.Target resultVariable =
        arguments.count() > 1 ? lowering.places.target(arguments, 1) : null;
    PlaceLowering.Target optionsVariable =
        arguments.count() > 2 ? lowering.places.target(arguments, 2) : null;
    int ending = out.temporary();
    Label handler = new Label();
    Context outer = lowering.catchInto(ending, handler);
    int result = resultVariable == null ? Instruction.NONE : out.temporary();
    if (literal != null && resultVariable != null) {
      lowering.procedureOnlyBody(literal, result, "");
    } else if (literal != null) {
      lowering.body(literal, result, "");
    } else {
      out.context = new Context.InBody(out.context, "", true, null);
      out.emit(Op.EVALUATE, result, script);
    }
    out.context = outer;
    out.emit(Op.ENDING_OK, ending, resultVariable == null ? out.empty() : result);
    out.place(handler);
    if (resultVariable != null) {
      lowering.places.store(
          resultVariable, out.compute(Op.ENDING_RESULT, ending), Instruction.NONE);
    }
    if (optionsVariable != null) {
      lowering.places.store(
          optionsVariable, out.compute(Op.ENDING_OPTIONS, ending), Instruction.NONE);
    }
    out.produce(destination, Op.ENDING_CODE, ending);
  }

  static void tryCommand(Lowering lowering, Arguments arguments, int destination) {
    arguments.requireCount(1, Integer.MAX_VALUE);
    List<Clause> clauses = new ArrayList<>();
    Value cleanUp = readClauses(arguments, clauses);
    Emitter out = lowering.out;
    int ending = capture(lowering, arguments.literal(0), "\"try\" body");
    if (!clauses.isEmpty()) {
      new HandlerLowering(lowering).handle(ending, clauses);
    }
    if (cleanUp != null) {
      Label clean = new Label();
      int second = capture(lowering, cleanUp, "\"try ... finally\" body");
      out.branch(Op.JUMP_UNLESS, clean, out.compute(Op.ENDING_CODE, second));
      out.emit(Op.ENDING_DURING, ending, second, ending);
      out.place(clean);
    }
    resume(lowering, ending, destination);
  }

  /** Goes on as if an ending had not been caught. */
  static void resume(Lowering lowering, int ending, int destination) {
    Emitter out = lowering.out;
    Label other = new Label();
    out.branch(Op.JUMP_UNLESS, other, out.compute(Op.IS_PLAIN_RETURN, ending));
    lowering.returnValue(out.compute(Op.ENDING_RESULT, ending));
    out.place(other);
    out.produce(destination, Op.RESUME, ending);
  }

  /** Runs a body, and returns the temporary that holds its ending. */
  static int capture(Lowering lowering, Value body, String note) {
    Emitter out = lowering.out;
    int ending = out.temporary();
    Label handler = new Label();
    Context outer = lowering.catchInto(ending, handler);
    new HandlerLowering(lowering).finishCapture(ending, body, note);
    out.context = outer;
    out.place(handler);
    return ending;
  }

  private void finishCapture(int ending, Value body, String note) {
    int mark = out.mark();
    int result = out.temporary();
    lowering.body(body, result, note);
    out.emit(Op.ENDING_OK, ending, result);
    out.release(mark);
  }

  /**
   * Runs the clause that matches an ending, if any does, and replaces the ending by the clause's.
   */
  private void handle(int ending, List<Clause> clauses) {
    int mark = out.mark();
    int second = out.temporary();
    Label handled = new Label();
    Label end = new Label();
    Label sharedBody = null;
    for (Clause clause : clauses) {
      Label next = new Label();
      int inner = out.mark();
      Value pattern = clause.pattern();
      int matches =
          pattern != null
              ? out.compute(Op.IS_TRAPPED, ending, out.constant(pattern))
              : out.compute(
                  Op.EQUAL, out.compute(Op.ENDING_CODE, ending), out.constant(clause.code()));
      out.branch(Op.JUMP_UNLESS, next, matches);
      Context outer = lowering.catchInto(second, handled);
      for (int i = 0; i < Math.min(clause.variables().size(), 2); i++) {
        lowering.places.store(
            clause.variables().get(i),
            out.compute(i == 0 ? Op.ENDING_RESULT : Op.ENDING_OPTIONS, ending));
      }
      out.release(inner);
      sharedBody = sharedBody == null ? new Label() : sharedBody;
      Value body = clause.body();
      if (body == null) {
        out.jump(sharedBody);
      } else {
        out.place(sharedBody);
        sharedBody = null;
        finishCapture(
            second, body, "\"try ... " + (pattern != null ? "trap" : "on") + "\" handler");
        out.jump(handled);
      }
      out.context = outer;
      out.place(next);
    }
    out.jump(end);
    out.place(handled);
    out.emit(Op.ENDING_DURING, ending, second, ending);
    out.place(end);
    out.release(mark);
  }

  /** Adds the handlers to a list, and returns the {@code finally} script or null. */
  private static @Nullable Value readClauses(Arguments arguments, List<Clause> clauses) {
    Value cleanUp = null;
    int count = arguments.count();
    for (int at = 1; at < count; at += 4) {
      String kind = Usage.option(arguments.literal(at), "handler type", "finally", "on", "trap");
      if (kind.equals("finally")) {
        if (at + 2 < count) {
          throw tryError("finally clause must be last", "FINALLY", "NONTERMINAL");
        }
        if (at + 1 == count) {
          throw tryError(
              "wrong # args to finally clause: must be \"... finally script\"",
              "FINALLY",
              "ARGUMENT");
        }
        cleanUp = arguments.literal(at + 1);
      } else {
        clauses.add(readHandler(arguments, at, kind.equals("trap")));
      }
    }
    if (!clauses.isEmpty() && clauses.getLast().body() == null) {
      throw tryError("last non-finally clause must not have a body of \"-\"", "BADFALLTHROUGH");
    }
    return cleanUp;
  }

  private static Clause readHandler(Arguments arguments, int at, boolean trap) {
    if (at + 4 > arguments.count()) {
      String form =
          trap ? "trap clause: must be \"... trap pattern" : "on clause: must be \"... on code";
      throw tryError(
          "wrong # args to " + form + " variableList script\"", trap ? "TRAP" : "ON", "ARGUMENT");
    }
    Value selector = arguments.literal(at + 1);
    int code = trap ? Unwind.ERROR : ReturnOptions.parseCode(selector);
    try {
      selector.asList();
    } catch (ScriptError notAList) {
      throw tryError("bad prefix '" + selector + "': must be a list", "TRAP", "EXNFORMAT");
    }
    Value body = arguments.literal(at + 3);
    return new Clause(
        code,
        trap ? selector : null,
        Variables.names(arguments.literal(at + 2)),
        body.toString().equals("-") ? null : body);
  }

  private static ScriptError tryError(String message, String... detail) {
    List<String> code = new ArrayList<>(List.of("TCL", "OPERATION", "TRY"));
    code.addAll(Arrays.asList(detail));
    return new ScriptError(Text.of(message), ListValue.ofStrings(code));
  }

  static void subst(Lowering lowering, Arguments arguments, int destination) {
    arguments.requireCount(1, Integer.MAX_VALUE);
    Value[] words = new Value[arguments.count()];
    for (int i = 0; i < words.length; i++) {
      words[i] = arguments.literal(i);
    }
    Value text = words[words.length - 1];
    Template template =
        SubstCommand.Options.of(words, 0).parse(text.toString(), lowering.scope.dialect());
    Lowering.Inner inner = lowering.enter(text);
    new HandlerLowering(lowering).substitute(template, destination);
    lowering.leave(inner);
  }

  private void substitute(Template template, int destination) {
    int text = out.compute(Op.MOVE, out.empty());
    Label end = new Label();
    for (Word part : template.parts()) {
      int mark = out.mark();
      if (part instanceof Word.Literal
          || (part instanceof Word.Variable plain && plain.selectors().isEmpty())) {
        out.emit(Op.TEXT_APPEND, text, text, lowering.words.lower(part));
      } else {
        int ending = out.temporary();
        Label handler = new Label();
        Context outer = lowering.catchInto(ending, handler);
        out.emit(Op.ENDING_OK, ending, lowering.words.lower(part));
        out.context = outer;
        out.place(handler);
        out.emit(Op.TEXT_APPEND, text, text, out.compute(Op.SUBSTITUTION, ending));
        out.branch(
            Op.JUMP_IF,
            end,
            out.compute(Op.EQUAL, out.compute(Op.ENDING_CODE, ending), out.constant(Unwind.BREAK)));
      }
      out.release(mark);
    }
    SyntaxError error = template.error();
    if (error != null) {
      lowering.syntaxError(error, Instruction.NONE);
    }
    out.place(end);
    out.deliver(destination, text);
  }
}
