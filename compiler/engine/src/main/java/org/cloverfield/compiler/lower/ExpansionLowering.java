package org.cloverfield.compiler.lower;

import java.util.List;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.syntax.Word;

/**
 * Lowers the two commands that most often take expanded words: {@code list} and {@code lappend}.
 */
final class ExpansionLowering {
  private ExpansionLowering() {}

  /** Returns false, having emitted nothing, for any other command. */
  static boolean lower(Lowering lowering, Arguments arguments, List<Word> words, int destination) {
    if (arguments.name().equals("list")) {
      lowering.out.deliver(destination, lowering.words.list(words));
    } else if (arguments.name().equals("lappend") && !(words.getFirst() instanceof Word.Expand)) {
      PlaceLowering.Target target = lowering.places.target(arguments, 0);
      lappend(lowering, target, words.subList(1, words.size()), destination);
    } else {
      return false;
    }
    return true;
  }

  /** With nothing to add, it writes only a variable that does not exist. */
  private static void lappend(
      Lowering lowering, PlaceLowering.Target target, List<Word> words, int destination) {
    Emitter out = lowering.out;
    int added =
        words.size() == 1 && words.getFirst() instanceof Word.Expand only
            ? out.compute(Op.AS_LIST, lowering.words.lower(only.word()))
            : lowering.words.list(words);
    int place = lowering.places.place(target);
    int list = out.compute(Op.PEEK_OR_NULL, place);
    Label update = new Label();
    Label end = new Label();
    out.branch(Op.JUMP_IF, update, out.compute(Op.LIST_LENGTH, added));
    out.branch(Op.JUMP_IF, update, out.compute(Op.IS_ABSENT, list));
    out.compute(Op.LIST_LENGTH, list);
    if (destination != Instruction.NONE) {
      out.produce(destination, Op.SHARE, list);
    }
    out.jump(end);
    out.place(update);
    out.emit(Op.LIST_APPEND_ALL, list, list, added);
    lowering.places.storeUpdate(place, list, destination);
    out.place(end);
  }
}
