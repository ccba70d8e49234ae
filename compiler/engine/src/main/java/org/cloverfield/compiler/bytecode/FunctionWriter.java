package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;

import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.ClassVisitor;

/** Writes the two methods of a function's class: its body, and the way in for boxed arguments. */
final class FunctionWriter {
  static final int DEPTH_LOCAL = 0;
  private static final int FIRST_ARGUMENT_LOCAL = 2;

  private FunctionWriter() {}

  /** Returns the length of the body's code. */
  static int writeBody(
      ClassVisitor type,
      Plan plan,
      Signature signature,
      Statics statics,
      UnitCompiler.Functions functions) {
    int[] arguments = new int[signature.parameters().size()];
    int free = FIRST_ARGUMENT_LOCAL;
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = free;
      free += Assembler.size(signature.parameters().get(i));
    }
    Assembler code =
        new Assembler(
            type.visitMethod(
                ACC_STATIC, "run", signature.type().toMethodDescriptorString(), null, null),
            free);
    Operands operands = new Operands(plan, code, statics);
    VariableWriter variables = new VariableWriter(operands);
    ExitWriter exits = new ExitWriter(operands);
    operands.pushInterp();
    code.local(ILOAD, DEPTH_LOCAL);
    code.callVirtual(Interp.class, "deeper", int.class, int.class);
    code.local(ISTORE, DEPTH_LOCAL);
    variables.enterFromArguments(arguments);
    new BodyWriter(operands, variables, exits, functions).write();
    exits.finishFunction();
    return code.finish();
  }

  /** Writes {@code Body.Function.call}. */
  static void writeEntry(ClassVisitor type, String className, Signature signature) {
    int interp = 1;
    int arguments = 2;
    int skip = 3;
    String descriptor = Assembler.descriptor(Value.class, Interp.class, Value[].class, int.class);
    Assembler code =
        new Assembler(type.visitMethod(ACC_PUBLIC, "call", descriptor, null, null), skip + 1);
    code.local(ALOAD, interp);
    code.callVirtual(Interp.class, "depth", int.class);
    code.local(ALOAD, interp);
    for (int i = 0; i < signature.parameters().size(); i++) {
      code.local(ALOAD, arguments);
      code.local(ILOAD, skip);
      code.pushInt(i);
      code.op(IADD);
      code.op(AALOAD);
      code.convert(Shape.BOXED, signature.parameters().get(i));
    }
    code.method.visitMethodInsn(
        INVOKESTATIC, className, "run", signature.type().toMethodDescriptorString(), false);
    code.convert(signature.result(), Shape.BOXED);
    code.op(ARETURN);
    code.finish();
  }
}
