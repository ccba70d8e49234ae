package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Type;

/** The static final fields of a generated class, which HotSpot takes for constants. */
final class Statics {
  /** A field that {@code Unit}'s method of that name fills, given the number. */
  private record Field(String getter, int number, Class<?> type) {
    String name() {
      return getter
          + number
          + (getter.equals("constant") && type != Value.class ? type.getSimpleName() : "");
    }
  }

  private static final String UNIT = "unit";

  private final String className;
  final Unit unit;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Map<Object, Integer> linkNumbers = new IdentityHashMap<>();

  Statics(String className, Unit unit) {
    this.className = className;
    this.unit = unit;
  }

  void pushUnit(Assembler code) {
    code.method.visitFieldInsn(GETSTATIC, className, UNIT, Unit.class.descriptorString());
  }

  void pushConstant(Assembler code, int number, Class<?> type) {
    push(code, new Field("constant", number, type));
  }

  void pushVariableName(Assembler code, int slot) {
    push(code, new Field("variableName", slot, Value.class));
  }

  /** Pushes any object. General code must not: it has to mean the same in another process. */
  void pushLinked(Assembler code, Object object, Class<?> type) {
    push(code, new Field("linked", link(object), type));
  }

  int link(Object object) {
    Integer number = linkNumbers.get(object);
    if (number == null) {
      number = unit.link(object);
      linkNumbers.put(object, number);
    }
    return number;
  }

  private void push(Assembler code, Field field) {
    fields.putIfAbsent(field.name(), field);
    code.method.visitFieldInsn(GETSTATIC, className, field.name(), field.type().descriptorString());
  }

  /** Declares the fields, and writes the initializer that fills them and installs an instance. */
  void write(ClassVisitor type) {
    Assembler code = new Assembler(type.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null), 0);
    code.callStatic(MethodHandles.class, "lookup", MethodHandles.Lookup.class);
    code.callStatic(Unit.class, "of", Unit.class, MethodHandles.Lookup.class);
    define(type, code, UNIT, Unit.class);
    for (Field field : fields.values()) {
      boolean linked = field.getter().equals("linked");
      pushUnit(code);
      code.pushInt(field.number());
      code.callVirtual(Unit.class, field.getter(), linked ? Object.class : Value.class, int.class);
      if (linked || field.type() != Value.class) {
        code.cast(field.type());
      }
      define(type, code, field.name(), field.type());
    }
    pushUnit(code);
    code.method.visitTypeInsn(NEW, className);
    code.op(DUP);
    code.method.visitMethodInsn(INVOKESPECIAL, className, "<init>", "()V", false);
    code.callVirtual(Unit.class, "install", void.class, Object.class);
    code.op(RETURN);
    code.finish();
  }

  private void define(ClassVisitor type, Assembler code, String name, Class<?> fieldType) {
    type.visitField(
            ACC_PRIVATE | ACC_STATIC | ACC_FINAL, name, Type.getDescriptor(fieldType), null, null)
        .visitEnd();
    code.method.visitFieldInsn(PUTSTATIC, className, name, Type.getDescriptor(fieldType));
  }
}
