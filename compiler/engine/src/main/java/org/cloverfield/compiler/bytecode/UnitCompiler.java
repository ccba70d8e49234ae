package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V25;

import java.util.BitSet;
import java.util.Set;
import java.util.function.Function;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.linkage.FunctionSite;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the class of one unit: its entry, its body, its exits and its constants. */
public final class UnitCompiler {
  /** Gives the site through which to call a function, and compiles that if need be. */
  public interface Functions extends Function<Routine, Signature> {
    FunctionSite siteOf(Routine function);

    @Override
    default Signature apply(Routine function) {
      return siteOf(function).signature();
    }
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

  private final Plan plan;
  private final Functions functions;
  private final String className;
  private final Statics statics;
  private final ClassWriter type = new Frames();
  private int[] retryPoints = {};
  private Set<Integer> continuations = Set.of();

  private UnitCompiler(Plan plan, Unit unit, Functions functions, String name) {
    this.plan = plan;
    this.functions = functions;

    this.className = CLASS_PREFIX + name;
    this.statics = new Statics(className, unit);
  }

  /**
   * Compiles as much of a range as fits one method.
   *
   * @param name the end of the class's name
   */
  public static Compiled compile(Plan.Request wanted, Unit unit, Functions functions, String name) {

    Plan.Request request =
        wanted.signature() != null ? wanted : wanted.cutTo(Plan.MAX_INSTRUCTIONS);
    while (true) {
      UnitCompiler compiler = new UnitCompiler(new Plan(request, functions), unit, functions, name);
      int length = request.end() - request.start();
      int bytes = compiler.writeClass();
      if (bytes <= (request == wanted ? MAX_CODE_BYTES : PIECE_BYTES * 5 / 4)
          || length == 1
          || wanted.signature() != null) {
        unit.adopt(compiler.plan, compiler.retryPoints);
        return new Compiled(compiler.type.toByteArray(), compiler.continuations);
      }

      request = request.cutTo((int) Math.max(1, length * (double) PIECE_BYTES / bytes));
    }
  }

  /** Returns the length of the main method's code. */
  private int writeClass() {
    String superclass =
        Type.getInternalName(plan.isFunction() ? Body.Function.class : Body.Code.class);
    type.visit(V25, ACC_FINAL | ACC_SUPER, className, null, superclass, null);
    String file = plan.program.origin.file();
    type.visitSource(file == null ? null : file.substring(file.lastIndexOf('/') + 1), null);
    Assembler constructor = new Assembler(type.visitMethod(0, "<init>", "()V", null, null), 1);
    constructor.local(ALOAD, 0);

    constructor.method.visitMethodInsn(INVOKESPECIAL, superclass, "<init>", "()V", false);
    constructor.op(RETURN);
    constructor.finish();
    int bytes;
    if (plan.request.signature() instanceof Signature signature) {
      bytes = FunctionWriter.writeBody(type, plan, signature, statics, functions);
      FunctionWriter.writeEntry(type, className, signature);
    } else {
      bytes = writeOnRegisters();
    }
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
    new BodyWriter(operands, variables, exits, functions).write();
    exits.finish(variables);
    if (!plan.request.general()) {
      code.method.visitTryCatchBlock(
          start, entered, code.here(), Type.getInternalName(Deopt.class));
      statics.pushUnit(code);
      operands.pushRegisters();
      code.callVirtual(Unit.class, "refuse", void.class, Registers.class);
      code.op(ACONST_NULL);
      code.op(ARETURN);
    }
    return finish(code, exits);
  }

  private int finish(Assembler code, ExitWriter exits) {
    for (ExitWriter.Range range : exits.ranges) {
      code.method.visitTryCatchBlock(
          range.start(), range.end(), range.stub(), Type.getInternalName(Throwable.class));
    }
    retryPoints = exits.retryPoints;
    continuations = exits.targets();
    return code.finish();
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
