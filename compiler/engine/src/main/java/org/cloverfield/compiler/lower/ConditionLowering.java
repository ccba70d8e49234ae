package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers {@code if}, and the commands that end a procedure. */
final class ConditionLowering {
  private ConditionLowering() {}

  /** A test and its body. The {@code else} body has no test. */
  private record Branch(@Nullable Value test, Value body) {}

  static void ifCommand(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    Label end = new Label();
    boolean exhaustive = false;
    for (Branch branch : branches(arguments)) {
      Label next = new Label();
      Value test = branch.test();
      exhaustive = test == null;
      if (test != null) {
        lowering.expressions.jumpUnless(test, next);
      }
      lowering.body(branch.body(), destination, "");
      if (!exhaustive && destination != Instruction.RESULT) {
        out.jump(end);
      }
      out.place(next);
    }
    if (!exhaustive) {
      out.deliverEmpty(destination);
    }
    out.place(end);
  }

  private static List<Branch> branches(Arguments arguments) {
    List<Branch> branches = new ArrayList<>();
    int count = arguments.count();
    int at = 0;
    do {
      if (at == count) {
        throw wrong("no expression after \"" + (at == 0 ? "if" : "elseif") + "\" argument");
      }
      Value test = arguments.literal(at++);
      at += isKeyword(arguments, at, "then") ? 1 : 0;
      branches.add(new Branch(test, script(arguments, at++)));
    } while (isKeyword(arguments, at++, "elseif"));
    at--;
    if (at < count) {
      at += isKeyword(arguments, at, "else") ? 1 : 0;
      branches.add(new Branch(null, script(arguments, at)));
      if (at + 1 < count) {
        throw wrong("extra words after \"else\" clause in \"if\" command");
      }
    }
    return branches;
  }

  private static boolean isKeyword(Arguments arguments, int at, String keyword) {
    return at < arguments.count()
        && arguments.literal(at) instanceof Text text
        && text.toString().equals(keyword);
  }

  private static Value script(Arguments arguments, int at) {
    if (at == arguments.count()) {
      throw wrong("no script following \"" + arguments.text(at - 1) + "\" argument");
    }
    return arguments.literal(at);
  }

  private static ScriptError wrong(String problem) {
    return new ScriptError("wrong # args: " + problem, "TCL", "WRONGARGS");
  }

  static void returnCommand(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    int count = arguments.count();
    if (count <= 1 || (count <= 3 && arguments.is(0, "-code") && arguments.is(1, "ok"))) {
      lowering.returnValue(count % 2 == 0 ? out.empty() : arguments.operand(count - 1));
    } else {
      out.produce(
          destination, Op.RAISE, out.compute(Op.ENDING_WITH_OPTIONS, arguments.operands(0, count)));
    }
  }

  /** The forms of {@code error} and {@code throw} that have nothing to check. */
  static void raiseError(Emitter out, Arguments arguments, int destination) {
    boolean typed = arguments.name().equals("throw");
    arguments.require(arguments.count() == (typed ? 2 : 1));
    Value code = typed ? arguments.literal(0) : Text.of("NONE");
    arguments.require(!code.asList().isEmpty());
    int message = arguments.operand(arguments.count() - 1);
    out.produce(destination, Op.RAISE, out.compute(Op.ENDING_ERROR, message, out.constant(code)));
  }

  static void tailcall(Lowering lowering, Arguments arguments) {
    Emitter out = lowering.out;
    arguments.require(lowering.inProcedure());
    out.emit(
        Op.TAILCALL,
        Instruction.NONE,
        out.compute(Op.LIST, arguments.operands(0, arguments.count())));
    lowering.returnValue(out.empty());
  }
}
