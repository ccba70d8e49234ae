package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.Value;

/** Lowers {@code dict with} and {@code dict update} in a procedure, where Tcl compiles them too. */
final class DictScriptLowering {
  private final Lowering lowering;
  private final Emitter out;
  private final Arguments arguments;
  private final Value body;

  private DictScriptLowering(Lowering lowering, Arguments arguments) {
    arguments.require(
        lowering.inProcedure()
            && arguments.count() >= 2
            && arguments.count() < Emitter.MAX_OPERANDS);
    this.lowering = lowering;
    this.out = lowering.out;
    this.arguments = arguments;
    this.body = arguments.literal(arguments.count() - 1);
  }

  static void with(Lowering lowering, Arguments arguments, int destination) {
    DictScriptLowering command = new DictScriptLowering(lowering, arguments);
    Emitter out = lowering.out;
    int opened = out.compute(Op.DICT_OPEN, arguments.operands(0, arguments.count() - 1));
    int ending = command.runBody();
    out.emit(Op.DICT_CLOSE, Instruction.NONE, opened);
    command.finish(ending, destination);
  }

  static void update(Lowering lowering, Arguments arguments, int destination) {
    DictScriptLowering command = new DictScriptLowering(lowering, arguments);
    arguments.require(arguments.count() >= 4 && arguments.count() % 2 == 0);
    int holder = command.local(0);
    int[] keys = new int[arguments.count() / 2 - 1];
    int[] variables = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int key = arguments.operand(1 + 2 * i);
      keys[i] = key < 0 ? key : lowering.out.compute(Op.SHARE, key);
      variables[i] = command.local(2 + 2 * i);
    }
    command.copyOut(holder, keys, variables);
    int ending = command.runBody();
    command.copyBack(holder, keys, variables);
    command.finish(ending, destination);
  }

  private int local(int position) {
    String name = arguments.text(position);
    arguments.require(Names.isPlain(name));
    return out.variable(name);
  }

  /** All values are read first, since a trace on a variable might update the dict. */
  private void copyOut(int holder, int[] keys, int[] variables) {
    int mark = out.mark();
    int dict = out.compute(Op.AS_DICT, out.compute(Op.PEEK, holder));
    int[] values = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = out.compute(Op.DICT_FIND, dict, keys[i]);
    }
    for (int i = 0; i < keys.length; i++) {
      Label absent = new Label();
      Label next = new Label();
      out.branch(Op.JUMP_IF, absent, out.compute(Op.IS_ABSENT, values[i]));
      out.emit(Op.STORE, Instruction.NONE, variables[i], values[i]);
      out.jump(next);
      out.place(absent);
      out.emit(Op.DISCARD, Instruction.NONE, variables[i]);
      out.place(next);
    }
    out.release(mark);
  }

  private void copyBack(int holder, int[] keys, int[] variables) {
    Label gone = new Label();
    int dict = out.compute(Op.PEEK_OR_NULL, holder);
    out.branch(Op.JUMP_IF, gone, out.compute(Op.IS_ABSENT, dict));
    for (int i = 0; i < keys.length; i++) {
      out.emit(Op.DICT_PUT_BACK, dict, dict, keys[i], out.compute(Op.PEEK_OR_NULL, variables[i]));
    }
    lowering.places.storeUpdate(holder, dict, Instruction.NONE);
    out.place(gone);
  }

  /** Returns the temporary that holds the body's ending, unless there is nothing to run. */
  private int runBody() {
    return body.toString().isBlank()
        ? Instruction.NONE
        : HandlerLowering.capture(lowering, body, "");
  }

  private void finish(int ending, int destination) {
    if (ending == Instruction.NONE) {
      out.deliverEmpty(destination);
    } else {
      HandlerLowering.resume(lowering, ending, destination);
    }
  }
}
