package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.POP;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Objects;
import org.cloverfield.compiler.analysis.Methods;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.linkage.FunctionSite;
import org.cloverfield.compiler.linkage.Guesses;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes calls: to commands, and to the static methods that most instructions stand for. */
final class CallWriter {
  private static final Handle LINK =
      new Handle(
          H_INVOKESTATIC,
          Type.getInternalName(FunctionSite.class),
          "link",
          Assembler.descriptor(
              CallSite.class,
              MethodHandles.Lookup.class,
              String.class,
              MethodType.class,
              int.class),
          false);

  private final Operands operands;
  private final VariableWriter variables;
  private final ExitWriter exits;
  private final UnitCompiler.Functions functions;
  private final Plan plan;
  private final Assembler code;

  CallWriter(
      Operands operands,
      VariableWriter variables,
      ExitWriter exits,
      UnitCompiler.Functions functions) {
    this.functions = functions;
    this.operands = operands;
    this.variables = variables;
    this.exits = exits;
    this.plan = operands.plan;
    this.code = operands.code;
  }

  /**
   * Whether an instruction is a call that one method of its unit makes, with all that goes around
   * it.
   */
  boolean isUsualCall(int pc) {
    Instruction call = plan.program.code[pc];
    return call.op == Op.CALL
        && plan.isOpaque(pc)
        && !plan.mayPause(pc)
        && (plan.request.general() || !call.failed);
  }

  void command(int pc) {
    Instruction call = plan.program.code[pc];
    if (plan.functionCall(pc) instanceof Routine function) {
      functionCall(pc, function.lambda(), functions.siteOf(function));
      return;
    }
    if (plan.shapes().boundCall(pc) instanceof MethodHandle bound) {
      boundCall(pc, bound);
      return;
    }
    if (plan.isolatedCall(pc) instanceof Command pure) {
      operands.statics.pushLinked(code, pure, Command.class);
      operands.pushInterp();
      operands.pushArray(pc, 1, call.operands.length);
      code.callVirtual(Command.class, "invoke", Value.class, Interp.class, Value[].class);
    } else if (isUsualCall(pc)) {
      operands.statics.pushUnit(code);
      pushArgument(pc, 0, Callee.class);
      operands.pushArray(pc, 1, call.operands.length);
      operands.pushInterp();
      operands.pushRegisters();
      code.pushInt(pc);
      code.callVirtual(
          Unit.class,
          "call",
          Value.class,
          Callee.class,
          Value[].class,
          Interp.class,
          Registers.class,
          int.class);
    } else {
      invoke(
          pc,
          plan.mayPause(pc)
              ? Methods.pausing(call.op, call.operands.length)
              : Methods.of(call.op, call.operands.length, false));
      failOrPause(pc);
      checkAssumptions(pc);
    }
    operands.storeResult(pc, Shape.BOXED);
  }

  /**
   * With what a call returned on the stack, leaves if that is no result. An ending costs no throw.
   */
  private void failOrPause(int pc) {
    Label result = new Label();
    operands.pushInterp();
    code.callStatic(Unit.class, "finished", Value.class, Value.class, Interp.class);
    code.op(DUP);
    code.jump(IFNONNULL, result);
    code.op(POP);
    operands.pushInterp();
    code.callStatic(Unit.class, "takeEnding", Throwable.class, Interp.class);
    code.jump(GOTO, exits.fail(pc));
    code.place(result);
    if (plan.mayPause(pc)) {
      Label returned = new Label();
      code.op(DUP);
      code.getStatic(Pause.class, "PAUSED", Value.class);
      code.jump(IF_ACMPNE, returned);
      variables.pause(pc);
      code.place(returned);
    }
  }

  private void functionCall(int pc, Lambda lambda, FunctionSite site) {
    int end = plan.program.code[pc].operands.length;
    code.local(ILOAD, FunctionWriter.DEPTH_LOCAL);
    operands.pushInterp();
    for (int i = 0; i < lambda.parameterCount(); i++) {
      Shape shape = site.signature().parameters().get(i);
      if (lambda.isVariadic() && i == lambda.parameterCount() - 1) {
        operands.pushArray(pc, Math.min(i + 2, end), end);
        operands.pushDialect();
        code.callStatic(Lists.class, "list", Value.class, Value[].class, Dialect.class);
        code.convert(Shape.BOXED, shape);
      } else if (i + 2 < end) {
        operands.push(pc, i + 2, shape);
      } else {
        operands.statics.pushLinked(
            code, Objects.requireNonNull(lambda.parameterDefault(i)), Value.class);
        code.convert(Shape.BOXED, shape);
      }
    }
    code.method.visitInvokeDynamicInsn(
        "function",
        site.signature().type().toMethodDescriptorString(),
        LINK,
        operands.statics.link(site));
    operands.storeResult(pc, site.signature().result());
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
        plan.program.variableOf(instruction) < 0
            ? null
            : Methods.onSlot(instruction.op, instruction.operands.length);
    method =
        method != null
            ? method
            : Methods.of(
                instruction.op, instruction.operands.length, plan.shapes().hasLongIndex(pc));
    invoke(pc, method);
    Class<?> result = method.getReturnType();
    if (result == boolean.class) {
      if (!plan.isOpaque(pc)) {
        return true;
      }
      code.callStatic(Int.class, "of", Int.class, boolean.class);
    } else if (result == void.class) {
      if (!plan.isOpaque(pc) && instruction.destination < 0) {
        return false;
      }
      code.getStatic(Text.class, "EMPTY", Text.class);
    }
    checkAssumptions(pc);
    operands.storeResult(pc, result == long.class ? Shape.LONG : Shape.BOXED);
    return false;
  }

  private void invoke(int pc, Method method) {
    Class<?>[] types = method.getParameterTypes();
    int spare = plan.program.code[pc].operands.length;
    for (Class<?> type : types) {
      spare -= Methods.isSupplied(type) || type == Value[].class ? 0 : 1;
    }
    int position = 0;
    for (Class<?> type : types) {
      if (Methods.isSupplied(type)) {
        pushSupplied(pc, type);
      } else if (type == Value[].class) {
        operands.pushArray(pc, position, position + spare);
        position += spare;
      } else {
        pushArgument(pc, position++, type);
      }
    }
    code.callStatic(method.getDeclaringClass(), method.getName(), method.getReturnType(), types);
  }

  private void pushArgument(int pc, int position, Class<?> type) {
    int operand = plan.program.code[pc].operands[position];
    if (type == int.class) {
      code.pushInt(operand);
    } else if (plan.program.isVariable(operand)) {
      variables.pushCell(operand);
    } else if (type == long.class) {
      operands.pushAsNumber(pc, position, Shape.LONG);
    } else if (operand < 0 && type != Value.class) {
      operands.statics.pushConstant(code, ~operand, type);
    } else {
      operands.push(pc, position, Shape.BOXED);
      if (type != Value.class) {
        code.cast(type);
      }
    }
  }

  private void pushSupplied(int pc, Class<?> type) {
    if (type == Dialect.class) {
      operands.pushDialect();
    } else if (type == Registers.class) {
      operands.pushRegisters();
    } else if (type == Namespace.class) {
      operands.pushNamespace();
    } else if (type == Frame.class) {
      operands.pushFrame();
    } else if (type == CallContext.class) {
      operands.pushContext();
    } else if (type == boolean.class) {
      // A trace could change the world, which only general code is ready for anywhere.
      code.pushInt(plan.request.general() || plan.isOpaque(pc) ? 0 : 1);
    } else {
      operands.pushInterp();
    }
  }
}
