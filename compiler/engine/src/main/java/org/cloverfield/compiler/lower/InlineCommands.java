package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Op;

/** The built-ins that are lowered in line, by their declared names. */
final class InlineCommands {
  private InlineCommands() {}

  /** Returns false, having emitted nothing, for any other command. */
  static boolean lower(Lowering lowering, Arguments arguments, int destination) {
    switch (arguments.name()) {
      case "if" -> ConditionLowering.ifCommand(lowering, arguments, destination);
      case "switch" -> new SwitchLowering(lowering, arguments).lower(destination);
      case "while" -> LoopLowering.whileLoop(lowering, arguments, destination);
      case "for" -> LoopLowering.forLoop(lowering, arguments, destination);
      case "foreach", "lmap" -> LoopLowering.overLists(lowering, arguments, destination);
      case "dict for", "dict map" -> LoopLowering.overDict(lowering, arguments, destination);
      case "dict with" -> DictScriptLowering.with(lowering, arguments, destination);
      case "dict update" -> DictScriptLowering.update(lowering, arguments, destination);
      case "::clover::loop" -> LoopLowering.overContainer(lowering, arguments, destination);
      case "break", "continue" -> LoopLowering.leave(lowering, arguments, destination);
      case "catch" -> HandlerLowering.catchCommand(lowering, arguments, destination);
      case "try" -> HandlerLowering.tryCommand(lowering, arguments, destination);
      case "subst" -> HandlerLowering.subst(lowering, arguments, destination);
      case "return" -> ConditionLowering.returnCommand(lowering, arguments, destination);
      case "error", "throw" -> ConditionLowering.raiseError(lowering.out, arguments, destination);
      case "tailcall" -> ConditionLowering.tailcall(lowering, arguments);
      case "yield" -> {
        arguments.require(arguments.count() <= 1 && lowering.inProcedure());
        lowering.out.produce(
            destination,
            Op.YIELD,
            arguments.count() == 0 ? lowering.out.empty() : arguments.operand(0));
      }
      case "expr" -> {
        arguments.require(arguments.count() == 1);
        lowering.expressions.lower(arguments.literal(0), destination);
      }
      default -> {
        return VariableLowering.lower(lowering, arguments, destination)
            || ValueLowering.lower(lowering.out, arguments, destination);
      }
    }
    return true;
  }
}
