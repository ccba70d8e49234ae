package org.cloverfield.compiler.engine;

import java.util.function.Consumer;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.bytecode.UnitCompiler;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.linkage.FunctionSite;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.value.Origin;
import org.jspecify.annotations.Nullable;

/** Compiles and defines units. The first use of one loads ASM. */
final class Compiler implements UnitCompiler.Functions {
  private static final int NAME_LENGTH = 40;

  private final GeneralClasses generalClasses;
  @Nullable Consumer<byte[]> observer;

  Compiler(GeneralClasses generalClasses) {
    this.generalClasses = generalClasses;
  }

  /** A unit with no guesses, which tells its owner after some turns of its loops. */
  Unit general(Executable executable, int pc, long turns) {
    Unit unit = new Unit(executable, executable.tiering, pc);
    unit.growHotAfter(turns);
    String name = GeneralClasses.nameOf(executable.program(), pc);
    byte[] classFile = generalClasses.find(name);
    if (classFile == null) {
      var request =
          new Plan.Request(executable, pc, pc, executable.program().code.length, true, true);
      classFile = write(request, unit, name).classFile();
      generalClasses.remember(name, classFile);
    }
    unit.define(classFile);
    return unit;
  }

  /** Whether a class for the start of a program is at hand. */
  boolean hasGeneral(Program program) {
    String name = GeneralClasses.nameOf(program, 0);
    byte[] classFile = generalClasses.find(name);
    if (classFile != null) {
      generalClasses.remember(name, classFile);
    }
    return classFile != null;
  }

  Unit specialized(Executable executable, int from, int pc, int end, boolean boxedEntry) {
    Unit unit = new Unit(executable, executable.tiering, pc);
    var request = new Plan.Request(executable, from, pc, end, false, boxedEntry);
    unit.define(write(request, unit, label(executable.program(), pc)).classFile());
    return unit;
  }

  /** Fills in the unit of a function. */
  void function(Executable executable, Unit unit) {
    var request =
        new Plan.Request(
            executable,
            0,
            0,
            executable.program().code.length,
            false,
            false,
            unit.site().signature());
    unit.define(write(request, unit, label(executable.program(), 0)).classFile());
  }

  @Override
  public FunctionSite siteOf(Routine function) {
    return ((Executable) function).tiering.function().site();
  }

  UnitCompiler.Compiled write(Plan.Request request, Unit unit, String name) {
    UnitCompiler.Compiled compiled = UnitCompiler.compile(request, unit, this, name);
    if (observer != null) {
      observer.accept(compiled.classFile());
    }
    return compiled;
  }

  /** A name for profilers: the file and line of an instruction. */
  static String label(Program program, int pc) {
    Origin origin =
        program.code[pc].context instanceof Context.InCommand command
            ? command.origin()
            : program.origin;
    String file = origin.file();
    return identifier(file == null ? "script" : file.substring(file.lastIndexOf('/') + 1))
        + "_"
        + origin.line();
  }

  private static String identifier(String text) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), NAME_LENGTH); i++) {
      char c = text.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.toString();
  }
}
