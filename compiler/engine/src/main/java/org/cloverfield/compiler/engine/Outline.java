package org.cloverfield.compiler.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.compiler.lower.FilePortions;
import org.cloverfield.compiler.lower.Lowering;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.BrokenSyntax;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The programs in a file that can be found without running it: its top level, and the bodies it
 * defines.
 */
public final class Outline {
  /** A program, and what a reader would call it. */
  public record Part(String title, Program program) {}

  private static final Set<String> SCRIPT_TAKERS =
      Set.of("::tcl::namespace::eval", "oo::class", "oo::define", "oo::objdefine");

  private final TieredEngine engine = new TieredEngine(Tier.AUTO);
  private final List<Part> parts = new ArrayList<>();

  /** Lowers the text of a main file, or of one that another runs. */
  public Outline(String text, String file, Dialect dialect, boolean isMain) {
    Scope scope = engine.newInterp().global().scope(dialect);
    var portions =
        new FilePortions(Text.literal(text, new Origin(file, dialect, scope)), scope, isMain);
    for (Program next = portions.next(); next != null; next = portions.next()) {
      add(parts.isEmpty() ? file : file + ", continued", next);
    }
  }

  public List<Part> parts() {
    return parts;
  }

  private void add(String title, Program program) {
    parts.add(new Part(title, program));
    for (Instruction instruction : program.code) {
      int[] operands = instruction.operands;
      if (instruction.op == Op.CALL
          && operands.length > 2
          && operands[1] < 0
          && operands[operands.length - 1] < 0) {
        inspect(program, operands);
      }
    }
  }

  private void inspect(Program program, int[] operands) {
    int last = operands.length - 1;
    String command = program.constant(operands[1]).toString();
    Value body = program.constant(operands[last]);
    if (body.origin() == null) {
      return;
    }
    String title =
        operands[2] < 0 && last > 2 ? command + " " + program.constant(operands[2]) : command;
    if (SCRIPT_TAKERS.contains(command) && last >= 3) {
      add(title.replace("::tcl::namespace::", "namespace "), Lowering.script(body, program.scope));
    } else if (operands[last - 1] < 0
        && last == (command.equals("constructor") ? 3 : 4)
        && Set.of("proc", "method", "constructor").contains(command)) {
      try {
        add(
            title,
            Lowering.procedure(
                new Lambda(program.constant(operands[last - 1]), body, program.dialect()),
                program.scope));
      } catch (ScriptError badParameters) {
        // The command fails in the same way when it is run, and defines nothing.
        return;
      }
    }
  }

  /** Throws the first syntax error in any part. */
  public void checkSyntax() {
    for (Part part : parts) {
      for (Instruction instruction : part.program().code) {
        if (instruction.op == Op.SYNTAX_ERROR && instruction.handler() == null) {
          throw ((BrokenSyntax) part.program().constant(instruction.operands[0])).toError();
        }
      }
    }
  }

  /**
   * The classes that cover a part, by name: one for its start, and one for each place where code
   * goes on after the end of a class or after an error.
   *
   * @param general whether to write what a jar holds, or what hot code would get with no profile
   */
  public Map<String, byte[]> classes(Part part, boolean general) {
    Program program = part.program();
    Executable executable = new Executable(engine, program, null, Tier.AUTO);
    Map<String, byte[]> classes = new LinkedHashMap<>();
    Deque<Integer> entries = new ArrayDeque<>(List.of(0));
    for (Instruction instruction : program.code) {
      if (general && instruction.context != null) {
        addHandlers(instruction.context, entries);
      }
    }
    Set<Integer> done = new HashSet<>();
    while (!entries.isEmpty()) {
      int pc = entries.pop();
      if (done.add(pc)) {
        String name =
            general ? GeneralClasses.nameOf(program, pc) : Compiler.label(program, pc) + "_" + pc;
        var request = new Plan.Request(executable, pc, pc, program.code.length, general, true);
        var compiled =
            engine.compiler().write(request, new Unit(executable, executable.tiering, pc), name);
        classes.put(name, compiled.classFile());
        entries.addAll(compiled.continuations());
      }
    }
    return classes;
  }

  private static void addHandlers(Context innermost, Deque<Integer> entries) {
    for (Context context = innermost; context != null; context = context.outer()) {
      if (context instanceof Context.InCatch handler) {
        entries.add(handler.handler().pc);
      }
    }
  }
}
