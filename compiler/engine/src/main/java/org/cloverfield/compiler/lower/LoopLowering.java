package org.cloverfield.compiler.lower;

import java.util.Locale;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers the loops, and {@code break} and {@code continue}. */
final class LoopLowering {
  private final Lowering lowering;
  private final Emitter out;
  private final Label end = new Label();
  private final Label next = new Label();
  private final Label head;

  /** Emits the loop's head. */
  private LoopLowering(Lowering lowering) {
    this.lowering = lowering;
    this.out = lowering.out;
    this.head = out.here();
    out.branch(Op.LOOP, end);
  }

  /** Starts code in which {@code break} and {@code continue} mean this loop. */
  private @Nullable Context enterBody() {
    Context outer = out.context;
    out.context = new Context.InLoop(outer, end, next);
    return outer;
  }

  private void leaveBody(@Nullable Context outer) {
    out.context = outer;
    out.place(next);
  }

  private void close() {
    out.jump(head);
    out.place(end);
  }

  static void whileLoop(Lowering lowering, Arguments arguments, int destination) {
    arguments.requireCount(2, 2);
    Value test = arguments.literal(0);
    Value body = arguments.literal(1);
    LoopLowering loop = new LoopLowering(lowering);
    lowering.expressions.jumpUnless(test, loop.end);
    Context outer = loop.enterBody();
    lowering.body(body, Instruction.NONE, "\"while\" body");
    loop.leaveBody(outer);
    loop.close();
    lowering.out.deliverEmpty(destination);
  }

  static void forLoop(Lowering lowering, Arguments arguments, int destination) {
    arguments.requireCount(4, 4);
    Value test = arguments.literal(1);
    Value step = arguments.literal(2);
    Value body = arguments.literal(3);
    lowering.clause(arguments.literal(0), Instruction.NONE, "\"for\" initial command");
    LoopLowering loop = new LoopLowering(lowering);
    lowering.expressions.jumpUnless(test, loop.end);
    Context outer = loop.enterBody();
    lowering.body(body, Instruction.NONE, "\"for\" body");
    loop.leaveBody(new Context.InLoop(outer, loop.end, null));
    lowering.clause(step, Instruction.NONE, "\"for\" loop-end command");
    lowering.out.context = outer;
    loop.close();
    lowering.out.deliverEmpty(destination);
  }

  static void overLists(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    String name = arguments.name();
    int listCount = arguments.count() / 2;
    arguments.requireCount(arguments.count() % 2 == 0 ? Integer.MAX_VALUE : 3, Integer.MAX_VALUE);
    Value body = arguments.literal(arguments.count() - 1);
    ListValue[] names = new ListValue[listCount];
    int[] lists = new int[listCount];
    for (int i = 0; i < listCount; i++) {
      names[i] = Variables.names(arguments.literal(2 * i));
      if (names[i].isEmpty()) {
        throw new ScriptError(
            name + " varlist is empty",
            "TCL",
            "OPERATION",
            name.toUpperCase(Locale.ROOT),
            "NEEDVARS");
      }
    }
    for (int i = 0; i < listCount; i++) {
      lists[i] = arguments.operand(2 * i + 1);
    }
    for (int i = 0; i < listCount; i++) {
      lists[i] = out.compute(Op.ELEMENTS, lists[i]);
    }
    boolean collects = name.equals("lmap");
    int collected =
        collects ? out.compute(Op.MOVE, out.constant(ListValue.EMPTY)) : Instruction.NONE;
    int counter = out.compute(Op.MOVE, out.constant(0));
    LoopLowering loop = new LoopLowering(lowering);
    if (listCount == 1) {
      loop.takeFrom(lists[0], names[0], counter, name);
    } else {
      loop.takeFromEach(lists, names, counter, name);
    }
    int result = collects ? out.temporary() : Instruction.NONE;
    Context outer = loop.enterBody();
    lowering.procedureOnlyBody(body, result, "\"" + name + "\" body");
    if (collects) {
      out.emit(Op.LIST_APPEND, collected, collected, result);
    }
    loop.leaveBody(outer);
    loop.close();
    loop.deliver(collected, destination);
  }

  private void deliver(int collected, int destination) {
    if (collected == Instruction.NONE) {
      out.deliverEmpty(destination);
    } else {
      out.emit(Op.BUILT, collected, collected);
      out.produce(destination, Op.SHARE, collected);
    }
  }

  private void endUnlessBelow(int counter, int limit) {
    out.branch(Op.JUMP_UNLESS, end, out.compute(Op.LESS, counter, limit));
  }

  /** Sets variables from one list, at a position that moves on past them. */
  private void takeFrom(int list, ListValue names, int position, String command) {
    int mark = out.mark();
    endUnlessBelow(position, out.compute(Op.LIST_LENGTH, list));
    out.release(mark);
    assign(list, names, position, command);
  }

  private void takeFromEach(int[] lists, ListValue[] names, int round, String command) {
    int mark = out.mark();
    Label anyLeft = new Label();
    for (int i = 0; i < lists.length; i++) {
      int position = out.compute(Op.MULTIPLY, round, out.constant(names[i].size()));
      out.branch(
          Op.JUMP_IF,
          anyLeft,
          out.compute(Op.LESS, position, out.compute(Op.LIST_LENGTH, lists[i])));
      out.release(mark);
    }
    out.jump(end);
    out.place(anyLeft);
    for (int i = 0; i < lists.length; i++) {
      out.release(mark);
      assign(
          lists[i],
          names[i],
          out.compute(Op.MULTIPLY, round, out.constant(names[i].size())),
          command);
    }
    out.release(mark);
    out.emit(Op.ADD, round, round, out.constant(1));
  }

  private void assign(int list, ListValue names, int position, String command) {
    for (Value name : names) {
      int mark = out.mark();
      setLoopVariable(name, out.compute(Op.LIST_ELEMENT, list, position), command);
      out.emit(Op.ADD, position, position, out.constant(1));
      out.release(mark);
    }
  }

  private void setLoopVariable(Value name, int value, String command) {
    Context outer = out.context;
    if (!lowering.inProcedure() && !(name instanceof Indirect)) {
      out.context =
          new Context.InBody(
              outer, "setting " + command + " loop variable \"" + name + "\"", false, null);
    }
    lowering.places.store(name, value);
    out.context = outer;
  }

  static void overDict(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    arguments.requireCount(3, 3);
    boolean collects = arguments.name().equals("dict map");
    ListValue names = Variables.names(arguments.literal(0));
    Value body = arguments.literal(2);
    if (names.size() != 2) {
      throw new ScriptError(
          "must have exactly two variable names",
          "TCL",
          "SYNTAX",
          "dict",
          collects ? "map" : "for");
    }
    int entries = out.compute(Op.AS_DICT, arguments.operand(1));
    int collected =
        collects ? out.compute(Op.MOVE, out.constant(DictValue.EMPTY)) : Instruction.NONE;
    LoopLowering loop = overEntries(lowering, entries, names, arguments.name());
    int result = collects ? out.temporary() : Instruction.NONE;
    Context outer = loop.enterBody();
    lowering.procedureOnlyBody(body, result, "\"" + arguments.name() + "\" body");
    if (collects) {
      int key = out.temporary();
      lowering.places.load(lowering.places.target(names.get(0)), key);
      out.emit(Op.DICT_SET, collected, collected, key, result);
    }
    loop.leaveBody(outer);
    loop.close();
    loop.deliver(collected, destination);
  }

  /**
   * Starts a loop that sets a variable to each value, after another to its key if there are two.
   */
  private static LoopLowering overEntries(
      Lowering lowering, int entries, ListValue names, String command) {
    Emitter out = lowering.out;
    int entry = out.compute(Op.MOVE, out.constant(-1));
    LoopLowering loop = new LoopLowering(lowering);
    int mark = out.mark();
    out.emit(Op.NEXT_ENTRY, entry, entries, entry);
    loop.endUnlessBelow(out.constant(-1), entry);
    if (names.size() == 2) {
      loop.setLoopVariable(names.get(0), out.reduce(mark, Op.ENTRY_KEY, entries, entry), command);
    }
    loop.setLoopVariable(
        names.get(names.size() - 1), out.reduce(mark, Op.ENTRY_VALUE, entries, entry), command);
    out.release(mark);
    return loop;
  }

  static void overContainer(Lowering lowering, Arguments arguments, int destination) {
    Emitter out = lowering.out;
    arguments.requireCount(3, 3);
    ListValue names = Variables.names(arguments.literal(0));
    Value body = arguments.literal(2);
    if (names.size() != 1 && names.size() != 2) {
      throw new ScriptError(
          "bad variable list \""
              + names
              + "\": loop takes a value's name, or a key's and a value's",
          "CLOVER",
          "LOOP");
    }
    int entries = out.compute(Op.ENTRIES, arguments.operand(1));
    LoopLowering loop = overEntries(lowering, entries, names, "loop");
    Context outer = loop.enterBody();
    lowering.body(body, Instruction.NONE, "\"loop\" body");
    loop.leaveBody(outer);
    loop.close();
    out.deliverEmpty(destination);
  }

  /** {@code break} or {@code continue} is a jump, unless a handler lies between it and its loop. */
  static void leave(Lowering lowering, Arguments arguments, int destination) {
    arguments.requireCount(0, 0);
    Context context = lowering.out.context;
    while (context != null
        && !(context instanceof Context.InLoop || context instanceof Context.InCatch)) {
      context = context.outer();
    }
    Label target = null;
    if (context instanceof Context.InLoop loop) {
      target = arguments.name().equals("break") ? loop.onBreak() : loop.onContinue();
    }
    if (target != null) {
      lowering.out.jump(target);
    } else {
      int code = arguments.name().equals("break") ? Unwind.BREAK : Unwind.CONTINUE;
      lowering.out.emit(
          Op.RAISE, Instruction.NONE, lowering.out.constant(Ending.of(ControlFlow.of(code))));
      lowering.out.deliverEmpty(destination);
    }
  }
}
