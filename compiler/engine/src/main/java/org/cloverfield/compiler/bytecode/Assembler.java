package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SIPUSH;

import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.linkage.Guesses;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the instructions of one method, in terms of classes and shapes. */
final class Assembler {
  final MethodVisitor method;
  private int nextLocal;

  Assembler(MethodVisitor method, int firstFreeLocal) {
    this.method = method;
    this.nextLocal = firstFreeLocal;
    method.visitCode();
  }

  static String descriptor(Class<?> result, Class<?>... parameters) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Class<?> parameter : parameters) {
      descriptor.append(parameter.descriptorString());
    }
    return descriptor.append(')').append(result.descriptorString()).toString();
  }

  static int size(Shape shape) {
    return shape == Shape.BOXED ? 1 : 2;
  }

  int newLocal(Shape shape) {
    nextLocal += size(shape);
    return nextLocal - size(shape);
  }

  void op(int opcode) {
    method.visitInsn(opcode);
  }

  void local(int opcode, int local) {
    method.visitVarInsn(opcode, local);
  }

  void load(Shape shape, int local) {
    local(shape == Shape.LONG ? LLOAD : shape == Shape.DOUBLE ? DLOAD : ALOAD, local);
  }

  void store(Shape shape, int local) {
    local(shape == Shape.LONG ? LSTORE : shape == Shape.DOUBLE ? DSTORE : ASTORE, local);
  }

  void pop(Shape shape) {
    op(shape == Shape.BOXED ? POP : POP2);
  }

  void pushNothing(Shape shape) {
    op(shape == Shape.LONG ? LCONST_0 : shape == Shape.DOUBLE ? DCONST_0 : ACONST_NULL);
  }

  void returnAs(Shape shape) {
    op(shape == Shape.LONG ? LRETURN : shape == Shape.DOUBLE ? DRETURN : ARETURN);
  }

  void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  void pushLong(long value) {
    if (value == 0 || value == 1) {
      op(LCONST_0 + (int) value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  void jump(int opcode, Label target) {
    method.visitJumpInsn(opcode, target);
  }

  void place(Label label) {
    method.visitLabel(label);
  }

  Label here() {
    Label label = new Label();
    place(label);
    return label;
  }

  void cast(Class<?> type) {
    method.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  void newValues(int length) {
    pushInt(length);
    method.visitTypeInsn(ANEWARRAY, Type.getInternalName(Value.class));
  }

  void getStatic(Class<?> owner, String name, Class<?> type) {
    method.visitFieldInsn(GETSTATIC, Type.getInternalName(owner), name, type.descriptorString());
  }

  void callStatic(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    method.visitMethodInsn(
        INVOKESTATIC, Type.getInternalName(owner), name, descriptor(result, parameters), false);
  }

  void callVirtual(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    method.visitMethodInsn(
        INVOKEVIRTUAL, Type.getInternalName(owner), name, descriptor(result, parameters), false);
  }

  void callInterface(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    method.visitMethodInsn(
        INVOKEINTERFACE, Type.getInternalName(owner), name, descriptor(result, parameters), true);
  }

  /**
   * Boxes what is on the stack, or unboxes it on the guess that it is exactly that kind of number.
   */
  void convert(Shape from, Shape to) {
    if (from == to) {
      return;
    }
    if (from == Shape.LONG) {
      callStatic(Int.class, "of", Int.class, long.class);
    } else if (from == Shape.DOUBLE) {
      callStatic(Real.class, "of", Real.class, double.class);
    }
    if (to != Shape.BOXED) {
      callStatic(
          Guesses.class, to == Shape.LONG ? "exactLong" : "exactDouble", to.type(), Value.class);
    }
  }

  /** Ends the method, and returns the length of its code. */
  int finish() {
    Label end = here();
    method.visitMaxs(0, 0);
    method.visitEnd();
    return end.getOffset();
  }
}
