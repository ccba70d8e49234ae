package org.cloverfield.compiler.lower;

import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Value;

/**
 * Lowers calls to the built-ins that are pure but for the variables that they name. They are given
 * the variables themselves, so they look up no name and see no frame.
 */
final class NamingLowering {
  private NamingLowering() {}

  /**
   * Returns false, having emitted nothing, for any other command or if a name is computed.
   *
   * @param first the call's first word
   */
  static boolean lower(
      Lowering lowering, Guard guard, Value first, Arguments arguments, int destination) {
    List<Role> roles =
        arguments.command().effect() == Effect.NAMED_VARIABLES ? arguments.roles() : null;
    if (roles == null || !namesArePlain(arguments, roles)) {
      return false;
    }
    Emitter out = lowering.out;
    int[] operands = new int[roles.size() + 2];
    operands[0] = out.constant(guard);
    operands[1] = out.constant(first);
    for (int i = 0; i < roles.size(); i++) {
      operands[i + 2] = roles.get(i).isVariable() ? Instruction.NONE : arguments.operand(i);
    }
    // These come last, since another word might add a trace, which they check for. A variable that
    // turns out to stand in another word's place, behind a computed option, reads as its name.
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i).isVariable()) {
        operands[i + 2] = out.compute(Op.VARIABLE, out.variable(arguments.text(i)));
      }
    }
    out.produce(destination, Op.BUILTIN, operands);
    return true;
  }

  /** Whether there are any names, and each is written out. */
  private static boolean namesArePlain(Arguments arguments, List<Role> roles) {
    boolean any = false;
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i).isVariable()) {
        if (!(arguments.syntax(i) instanceof Word.Literal name) || !Names.isPlain(name.text())) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }
}
