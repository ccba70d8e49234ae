package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cloverfield.compiler.analysis.Methods;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.linkage.CallSites;
import org.cloverfield.compiler.linkage.Cells;
import org.cloverfield.compiler.linkage.DirectCall;
import org.cloverfield.compiler.linkage.Guesses;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.compiler.support.Generators;
import org.cloverfield.compiler.support.Slots;
import org.cloverfield.compiler.support.Words;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Pause;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes calls: to commands, and to the static methods that most instructions stand for. */
final class CallWriter {
  private static final String BOOTSTRAP =
      Assembler.descriptor(
          CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class, int.class);

  private final Operands operands;
  private final VariableWriter variables;
  private final Plan plan;
  private final Assembler code;
  private final UnitCompiler.Callees callees;

  CallWriter(Operands operands, VariableWriter variables, UnitCompiler.Callees callees) {
    this.operands = operands;
    this.variables = variables;
    this.plan = operands.plan;
    this.code = operands.code;
    this.callees = callees;
  }

  private void invokeDynamic(String bootstrap, String descriptor, int argument) {
    Handle handle =
        new Handle(
            H_INVOKESTATIC, Type.getInternalName(CallSites.class), bootstrap, BOOTSTRAP, false);
    code.method.visitInvokeDynamicInsn(bootstrap, descriptor, handle, argument);
  }

  void command(int pc) {
    int[] words = plan.program.code[pc].operands;
    Plan.FixedCall fixed = plan.fixedCall(pc);
    Signature direct = plan.shapes().directCall(pc);
    if (fixed != null && direct != null) {
      directCall(pc, (Procedure) fixed.command(), direct);
      return;
    }
    MethodHandle bound = plan.shapes().boundCall(pc);
    if (bound != null) {
      boundCall(pc, bound);
      return;
    }
    if (fixed != null) {
      operands.statics.pushLinked(code, fixed.command(), Command.class);
    } else if (((Callee) plan.program.constant(words[0])).lookup() != null) {
      invokeDynamic("command", Assembler.descriptor(Command.class), ~words[0]);
    } else {
      operands.push(pc, 0, Shape.BOXED);
      code.cast(Callee.class);
      operands.push(pc, 1, Shape.BOXED);
      code.callVirtual(Callee.class, "command", Command.class, Value.class);
    }
    operands.pushInterp();
    operands.pushArray(pc, 1, words.length);
    if (!plan.isOpaque(pc) && (fixed == null || fixed.direct() != null)) {
      operands.pushContext();
      operands.pushDepth();
      code.callVirtual(
          Command.class,
          "invokeFrameless",
          Value.class,
          Interp.class,
          Value[].class,
          CallContext.class,
          int.class);
    } else if (fixed == null && plan.mayPause(pc)) {
      operands.pushRegisters();
      code.callStatic(
          Generators.class,
          "call",
          Value.class,
          Command.class,
          Interp.class,
          Value[].class,
          Registers.class);
    } else {
      code.callVirtual(Command.class, "invoke", Value.class, Interp.class, Value[].class);
    }
    finishCall(pc);
  }

  /** A call with expanded words, in a body that may pause. */
  void pausableList(int pc) {
    operands.push(pc, 0, Shape.BOXED);
    code.cast(Callee.class);
    operands.push(pc, 1, Shape.BOXED);
    operands.pushInterp();
    operands.pushRegisters();
    code.callStatic(
        Generators.class,
        "callList",
        Value.class,
        Callee.class,
        Value.class,
        Interp.class,
        Registers.class);
    finishCall(pc);
  }

  private void finishCall(int pc) {
    if (plan.mayPause(pc)) {
      Label returned = new Label();
      code.op(DUP);
      code.getStatic(Pause.class, "PAUSED", Value.class);
      code.jump(IF_ACMPNE, returned);
      variables.pause(pc);
      code.place(returned);
    }
    checkAssumptions(pc);
    operands.storeResult(pc, Shape.BOXED);
  }

  private void directCall(int pc, Procedure procedure, Signature signature) {
    Lambda lambda = procedure.lambda();
    int end = plan.program.code[pc].operands.length;
    operands.pushInterp();
    operands.pushDepth();
    Value name = plan.program.constant(plan.program.code[pc].operands[1]);
    operands.statics.pushLinked(code, new DirectCall(name, end - 2), Object.class);
    for (int i = 0; i < lambda.parameterCount(); i++) {
      Shape shape = signature.parameters().get(i);
      if (lambda.isVariadic() && i == lambda.parameterCount() - 1) {
        operands.pushArray(pc, Math.min(i + 2, end), end);
        operands.pushDialect();
        code.callStatic(Words.class, "list", Value.class, Value[].class, Dialect.class);
        code.convert(Shape.BOXED, shape);
      } else if (i + 2 < end) {
        operands.push(pc, i + 2, shape);
      } else {
        operands.statics.pushLinked(
            code, Objects.requireNonNull(lambda.parameterDefault(i)), Value.class);
        code.convert(Shape.BOXED, shape);
      }
    }
    int linked = operands.statics.link(callees.unitOf(procedure));
    invokeDynamic("procedure", Unit.type(signature).toMethodDescriptorString(), linked);
    operands.storeResult(pc, signature.result());
  }

  private void boundCall(int pc, MethodHandle handle) {
    MethodType type = handle.type();
    int first = plan.program.code[pc].operands.length - type.parameterCount();
    operands.statics.pushLinked(code, handle, MethodHandle.class);
    for (int i = 0; i < type.parameterCount(); i++) {
      operands.push(pc, first + i, Shape.of(type.parameterType(i)));
    }
    code.callVirtual(MethodHandle.class, "invokeExact", type.returnType(), type.parameterArray());
    Shape result = Shape.of(type.returnType());
    if (result == Shape.DOUBLE) {
      code.callStatic(Guesses.class, "number", double.class, double.class);
    }
    operands.storeResult(pc, result);
  }

  /** After an opaque instruction, with its result on the stack. */
  private void checkAssumptions(int pc) {
    if (plan.isOpaque(pc) && !plan.request.general()) {
      operands.statics.pushUnit(code);
      code.callStatic(Unit.class, "checked", Value.class, Value.class, Unit.class);
    }
  }

  /**
   * Calls an instruction's method. Returns true if that leaves a boolean on the stack to be used.
   */
  boolean operation(int pc) {
    Instruction instruction = plan.program.code[pc];
    Method method =
        instruction.op.kind == Op.Kind.OPAQUE && !plan.isOpaque(pc)
            ? Methods.blind(instruction, plan.isFrameless())
            : Methods.of(
                instruction.op, instruction.operands.length, plan.shapes().hasLongIndex(pc));
    int variable = Plan.variableOf(plan.program, instruction);
    if (variable >= 0
        && instruction.op.worksOnSlot()
        && plan.storage(variable) == Plan.Storage.REGISTER) {
      onSlot(pc, variable, method);
    } else if (!plan.request.general()
        && Cells.has(instruction.op)
        && isVariable(instruction.operands[0])) {
      Class<?>[] types = method.getParameterTypes();
      types[0] = Var.class;
      pushArguments(pc, types, 0);
      code.callStatic(Cells.class, method.getName(), Value.class, types);
    } else {
      // A trace could change the world, which only general code is ready for anywhere.
      if (instruction.op.kind == Op.Kind.ACCESS && !plan.request.general()) {
        pushArgument(pc, 0, Place.class);
        code.callStatic(Guesses.class, "untraced", void.class, Place.class);
      }
      pushArguments(pc, method.getParameterTypes(), 0);
      code.callStatic(
          method.getDeclaringClass(),
          method.getName(),
          method.getReturnType(),
          method.getParameterTypes());
    }
    Class<?> result = method.getReturnType();
    if (result == boolean.class) {
      return true;
    }
    if (result == void.class) {
      code.getStatic(Text.class, "EMPTY", Text.class);
    }
    checkAssumptions(pc);
    operands.storeResult(pc, result == long.class ? Shape.LONG : Shape.BOXED);
    return false;
  }

  /**
   * {@code Slots} has each of the methods of {@code Places}, with registers and a slot for the
   * place.
   */
  private void onSlot(int pc, int slot, Method method) {
    Class<?>[] types = method.getParameterTypes();
    operands.pushRegisters();
    code.pushInt(slot);
    pushArguments(pc, types, 1);
    List<Class<?>> parameters = new ArrayList<>(List.of(Registers.class, int.class));
    parameters.addAll(Arrays.asList(types).subList(1, types.length));
    code.callStatic(
        Slots.class, method.getName(), method.getReturnType(), parameters.toArray(new Class<?>[0]));
  }

  private void pushArguments(int pc, Class<?>[] types, int first) {
    int spare = plan.program.code[pc].operands.length;
    for (Class<?> type : types) {
      spare -= Methods.isSupplied(type) || type == Value[].class ? 0 : 1;
    }
    int position = first;
    for (int i = first; i < types.length; i++) {
      if (Methods.isSupplied(types[i])) {
        pushSupplied(types[i]);
      } else if (types[i] == Value[].class) {
        operands.pushArray(pc, position, position + spare);
        position += spare;
      } else {
        pushArgument(pc, position++, types[i]);
      }
    }
  }

  private void pushArgument(int pc, int position, Class<?> type) {
    int operand = plan.program.code[pc].operands[position];
    if (plan.program.isVariable(operand)) {
      variables.pushCell(operand);
    } else if (type == long.class) {
      operands.pushAsNumber(pc, position, Shape.LONG);
    } else {
      operands.push(pc, position, Shape.BOXED);
      if (type != Value.class) {
        code.cast(type);
      }
    }
  }

  private void pushSupplied(Class<?> type) {
    if (type == Dialect.class) {
      operands.pushDialect();
    } else if (type == Namespace.class) {
      operands.pushNamespace();
    } else if (type == Frame.class) {
      operands.pushFrame();
    } else if (type == CallContext.class) {
      operands.pushContext();
    } else if (type == int.class) {
      operands.pushDepth();
    } else {
      operands.pushInterp();
    }
  }

  private boolean isVariable(int operand) {
    return operand < 0
        ? plan.program.constant(operand) instanceof Var
        : plan.program.isVariable(operand);
  }
}
