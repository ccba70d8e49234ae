package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V25;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.cloverfield.compiler.analysis.FrameNeeds;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.linkage.Departure;
import org.cloverfield.compiler.linkage.Exit;
import org.cloverfield.compiler.linkage.FramelessCode;
import org.cloverfield.compiler.linkage.Misfits;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.compiler.support.Ending;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the class of one unit: its entry, its body, its exits and its constants. */
public final class UnitCompiler {
  /** Gives the frameless units that a unit calls directly. */
  public interface Callees extends Plan.Callees {
    /** The unit whose signature {@link #signatureOf} last gave for this procedure. */
    Unit unitOf(Procedure procedure);
  }

  /**
   * A finished class.
   *
   * @param continuations the instructions outside its range at which code goes on
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Compiled(byte[] classFile, Set<Integer> continuations) {}

  /** Hidden classes must be in the package of the class that defines them. */
  public static final String CLASS_PREFIX = "org/cloverfield/compiler/linkage/Compiled_";

  /**
   * HotSpot compiles methods of up to 8,000 bytes, but well before that it takes a second over each
   * and stops inlining.
   */
  private static final int MAX_CODE_BYTES = 4500;

  /** The size to aim at for the pieces of a range that has to be cut anyway. */
  private static final int PIECE_BYTES = 2400;

  /** The JVM allows 255 slots of parameters. */
  private static final int MAX_PARAMETERS = 100;

  private final Plan plan;
  private final Callees callees;
  private final String className;
  private final Statics statics;
  private final ClassWriter type = new Frames();
  private int[] saved = {};
  private Set<Integer> continuations = Set.of();

  private UnitCompiler(Plan plan, Unit unit, Callees callees, String name) {
    this.plan = plan;
    this.callees = callees;
    this.className = CLASS_PREFIX + name;
    this.statics = new Statics(className, unit);
  }

  /**
   * Compiles as much of a range as fits one method. A frameless unit must be whole, so for one that
   * does not fit this returns null.
   *
   * @param name the end of the class's name
   */
  public static @Nullable Compiled compile(
      Plan.Request wanted, Unit unit, Callees callees, String name) {
    boolean whole = wanted.signature() != null;
    if (whole && wanted.routine().program().parameterCount > MAX_PARAMETERS) {
      return null;
    }
    Plan.Request request = wanted.cutTo(FrameNeeds.MAX_INSTRUCTIONS);
    while (true) {
      UnitCompiler compiler = new UnitCompiler(new Plan(request, callees), unit, callees, name);
      int length = request.end() - request.start();
      int bytes = compiler.writeClass();
      if (bytes <= (request == wanted ? MAX_CODE_BYTES : PIECE_BYTES * 5 / 4) || length == 1) {
        unit.adopt(compiler.plan, compiler.saved);
        return new Compiled(compiler.type.toByteArray(), compiler.continuations);
      }
      if (whole) {
        return null;
      }
      request = request.cutTo((int) Math.max(1, length * (double) PIECE_BYTES / bytes));
    }
  }

  /** Returns the length of the main method's code. */
  private int writeClass() {
    Signature signature = plan.request.signature();
    String superclass =
        Type.getInternalName(signature == null ? Unit.Code.class : FramelessCode.class);
    type.visit(V25, ACC_FINAL | ACC_SUPER, className, null, superclass, null);
    String file = plan.program.origin.file();
    type.visitSource(file == null ? null : file.substring(file.lastIndexOf('/') + 1), null);
    Assembler constructor =
        new Assembler(type.visitMethod(0, "<init>", Statics.CONSTRUCTOR, null, null), 2);
    constructor.local(ALOAD, 0);
    if (signature != null) {
      constructor.local(ALOAD, 1);
    }
    constructor.method.visitMethodInsn(
        INVOKESPECIAL,
        superclass,
        "<init>",
        signature != null ? Statics.CONSTRUCTOR : "()V",
        false);
    constructor.op(RETURN);
    constructor.finish();
    int bytes = signature == null ? writeOnRegisters() : writeFrameless(signature);
    statics.write(type);
    type.visitEnd();
    return bytes;
  }

  private int writeOnRegisters() {
    String descriptor = Assembler.descriptor(Value.class, Interp.class, Registers.class);
    Assembler code = new Assembler(type.visitMethod(ACC_PUBLIC, "run", descriptor, null, null), 3);
    Operands operands = new Operands(plan, code, statics);
    VariableWriter variables = new VariableWriter(operands);
    ExitWriter exits = new ExitWriter(operands);
    Label start = code.here();
    variables.enterFromRegisters();
    int first = plan.request.entry();
    BitSet live = plan.flow.liveAt(first);
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      Shape shape = plan.shapes().before(first, temporary);
      variables.pushSlot(plan.program.register(temporary));
      code.convert(Shape.BOXED, shape);
      code.store(shape, operands.local(temporary, shape));
    }
    code.op(NOP);
    Label entered = code.here();
    new BodyWriter(operands, variables, exits, callees).write();
    if (exits.finish(variables)) {
      statics.pushUnit(code);
      operands.pushRegisters();
      code.callVirtual(Exit.class, "into", void.class, Unit.class, Registers.class);
      code.op(ACONST_NULL);
      code.op(ARETURN);
    }
    if (!plan.request.general()) {
      code.method.visitTryCatchBlock(
          start, entered, code.here(), Type.getInternalName(Departure.class));
      statics.pushUnit(code);
      operands.pushRegisters();
      code.callStatic(Misfits.class, "refuse", void.class, Unit.class, Registers.class);
      code.op(ACONST_NULL);
      code.op(ARETURN);
    }
    return finish(code, variables, exits);
  }

  private int finish(Assembler code, VariableWriter variables, ExitWriter exits) {
    for (ExitWriter.Range range : exits.ranges) {
      code.method.visitTryCatchBlock(
          range.start(), range.end(), range.stub(), Type.getInternalName(Throwable.class));
    }
    saved = variables.saved();
    continuations = exits.targets();
    return code.finish();
  }

  private static int[] argumentLocals(Signature signature, int first) {
    int[] locals = new int[signature.parameters().size() + 1];
    locals[0] = first;
    for (int i = 1; i < locals.length; i++) {
      locals[i] = locals[i - 1] + Assembler.size(signature.parameters().get(i - 1));
    }
    return locals;
  }

  private int writeFrameless(Signature signature) {
    String descriptor = Unit.type(signature).toMethodDescriptorString();
    int count = signature.parameters().size();
    int[] arguments =
        argumentLocals(signature, Operands.CONTEXT_LOCAL + (signature.procedure() == null ? 1 : 0));
    Assembler code =
        new Assembler(
            type.visitMethod(ACC_STATIC, signature.methodName(), descriptor, null, null),
            arguments[count]);
    Operands operands = new Operands(plan, code, statics);
    VariableWriter variables = new VariableWriter(operands);
    ExitWriter exits = new ExitWriter(operands);
    operands.pushInterp();
    operands.pushDepth();
    code.callVirtual(Interp.class, "deeper", int.class, int.class);
    code.local(ISTORE, Operands.DEPTH_LOCAL);
    variables.enterFromArguments(Arrays.copyOf(arguments, count));
    BitSet live = plan.flow.liveAt(0);
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      Shape shape = plan.shapes().before(0, temporary);
      code.pushNothing(shape);
      code.store(shape, operands.local(temporary, shape));
    }
    new BodyWriter(operands, variables, exits, callees).write();
    if (exits.finish(variables)) {
      for (int i = 0; i < count && signature.procedure() != null; i++) {
        code.load(signature.parameters().get(i), arguments[i]);
        exits.keep(signature.parameters().get(i));
      }
      statics.pushUnit(code);
      operands.pushInterp();
      code.local(ALOAD, Operands.CALL_LOCAL);
      operands.pushContext();
      code.callVirtual(
          Exit.class,
          "resume",
          Value.class,
          Unit.class,
          Interp.class,
          Object.class,
          CallContext.class);
      code.callStatic(Ending.class, "unlessFailed", Value.class, Value.class);
      if (signature.result() != Shape.BOXED) {
        statics.pushUnit(code);
        String fit = signature.result() == Shape.LONG ? "longResult" : "doubleResult";
        code.callStatic(
            Misfits.class, fit, Unit.classOf(signature.result()), Value.class, Unit.class);
      }
      code.returnAs(signature.result());
    }
    int bytes = finish(code, variables, exits);
    writeBridge(signature, descriptor);
    return bytes;
  }

  /** Writes {@code Body.Frameless.call}, which takes the arguments from a call's words. */
  private void writeBridge(Signature signature, String runDescriptor) {
    String descriptor =
        Assembler.descriptor(
            Value.class, Interp.class, Value[].class, int.class, CallContext.class, int.class);
    int interp = 1;
    int words = 2;
    int skip = 3;
    int context = 4;
    int depth = 5;
    Assembler code =
        new Assembler(type.visitMethod(ACC_PUBLIC, "call", descriptor, null, null), depth + 1);
    Label start = code.here();
    code.local(ALOAD, interp);
    code.local(ILOAD, depth);
    code.local(ALOAD, words);
    if (signature.procedure() == null) {
      code.local(ALOAD, context);
    }
    for (int i = 0; i < signature.parameters().size(); i++) {
      boolean required = plan.request.routine().lambda().isRequired(i);
      if (!required) {
        statics.pushUnit(code);
      }
      code.local(ALOAD, words);
      code.local(ILOAD, skip);
      code.pushInt(i);
      if (required) {
        code.op(IADD);
        code.op(AALOAD);
      } else {
        code.callVirtual(Unit.class, "argument", Value.class, Value[].class, int.class, int.class);
      }
      code.convert(Shape.BOXED, signature.parameters().get(i));
    }
    Label unboxed = code.here();
    code.method.visitMethodInsn(
        INVOKESTATIC, className, signature.methodName(), runDescriptor, false);
    Label returned = code.here();
    code.convert(signature.result(), Shape.BOXED);
    code.op(ARETURN);
    String departure = Type.getInternalName(Departure.class);
    code.method.visitTryCatchBlock(unboxed, returned, code.here(), departure);
    code.callStatic(Misfits.class, "resultOf", Value.class, Departure.class);
    code.op(ARETURN);
    code.method.visitTryCatchBlock(start, unboxed, code.here(), departure);
    statics.pushUnit(code);
    code.local(ALOAD, words);
    code.local(ILOAD, skip);
    code.callStatic(
        Misfits.class, "refuse", FramesNeeded.class, Unit.class, Value[].class, int.class);
    code.op(ATHROW);
    code.finish();
  }

  /**
   * Only values, or only throwables, ever meet in one local, so no class need be loaded to see it.
   */
  private static final class Frames extends ClassWriter {
    Frames() {
      super(COMPUTE_FRAMES);
    }

    @Override
    protected String getCommonSuperClass(String first, String second) {
      String throwable = Type.getInternalName(Throwable.class);
      return first.equals(throwable) || second.equals(throwable)
          ? throwable
          : Type.getInternalName(Value.class);
    }
  }
}
