package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.access.Links;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.SelfCommand;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;

/** Lowers one command: in line if it is a built-in whose words allow that, and else as a call. */
final class CallLowering {
  private CallLowering() {}

  static void lower(Lowering lowering, List<Word> words, int destination) {
    WordLowering.References outerReferences = lowering.words.startCommand();
    try {
      if (WordLowering.expands(words)) {
        expanded(lowering, words, destination);
      } else if (words.size() > Emitter.MAX_OPERANDS && !isControl(words.getFirst())) {
        callWithList(lowering, words, destination);
      } else if (words.getFirst() instanceof Word.Literal name) {
        named(lowering, name, words, destination);
      } else {
        call(
            lowering,
            Callee.computed(lowering.scope),
            lowering.words.lower(words.getFirst()),
            words,
            1,
            destination);
      }
    } finally {
      lowering.words.endCommand(outerReferences);
    }
  }

  private static void expanded(Lowering lowering, List<Word> words, int destination) {
    if (!(words.getFirst() instanceof Word.Literal name
        && inline(
            lowering,
            name,
            lowering.scope.lookUp(name.text()),
            words.subList(1, words.size()),
            destination))) {
      callWithList(lowering, words, destination);
    }
  }

  private static void named(
      Lowering lowering, Word.Literal name, List<Word> words, int destination) {
    Emitter out = lowering.out;
    Lookup lookup = lowering.scope.lookUp(name.text());
    if ((lookup.command() == null ? lowering.isClover() : lookup.command() instanceof Ensemble)
        && words.size() > 1
        && words.get(1) instanceof Word.Literal second) {
      Lookup inner = lowering.scope.lookUp(name.text(), second.text());
      if (inner.command() != null) {
        if (!inline(lowering, name, inner, words.subList(2, words.size()), destination)) {
          Callee callee =
              Callee.subcommand(
                  lowering.scope, inner, Text.of(name.text()), Text.of(second.text()));
          call(lowering, callee, out.constant(inner.firstWord()), words, 2, destination);
        }
        return;
      }
    }
    if (!inline(lowering, name, lookup, words.subList(1, words.size()), destination)) {
      Label end = new Label();
      if (lookup.command() instanceof Command self
          && self instanceof SelfCommand
          && lowering.inProcedure()) {
        linkOwnVariables(out, new Guard(lookup, self), words, destination, end);
      }
      call(
          lowering,
          Callee.named(lowering.scope, lookup),
          lookup.command() == null ? lowering.words.lower(name) : out.constant(lookup.firstWord()),
          words,
          1,
          destination);
      out.place(end);
    }
  }

  /**
   * For {@code my variable}, emits the links, which stand in for the call while they mean the same.
   */
  private static void linkOwnVariables(
      Emitter out, Guard guard, List<Word> words, int destination, Label end) {
    List<String> texts = new ArrayList<>();
    for (Word word : words) {
      if (!(word instanceof Word.Literal literal) || !Names.isPlain(literal.text())) {
        return;
      }
      texts.add(literal.text());
    }
    if (texts.size() > 2 && texts.get(1).equals("variable")) {
      Label otherwise = new Label();
      int mark = out.mark();
      out.branch(Op.JUMP_UNLESS, otherwise, out.compute(Op.LINKS_PLAINLY, out.constant(guard)));
      out.release(mark);
      for (String name : texts.subList(2, texts.size())) {
        out.emit(
            Op.LINK,
            Instruction.NONE,
            out.variable(name),
            out.constant(new Links.Declaration(Text.of(name), true)));
      }
      out.deliverEmpty(destination);
      out.jump(end);
      out.place(otherwise);
    }
  }

  private static boolean inline(
      Lowering lowering, Word name, Lookup lookup, List<Word> arguments, int destination) {
    if (!(lookup.command() instanceof BuiltinCommand builtin) || !lowering.mayInline(name)) {
      return false;
    }
    Emitter out = lowering.out;
    int size = out.size();
    int mark = out.mark();
    Context context = out.context;
    Label end = new Label();
    Guard guard = new Guard(lookup, builtin);
    out.emit(Op.GUARD, destination, out.constant(guard)).labels = new Label[] {end};
    boolean lowered;
    try {
      Arguments words = new Arguments(lowering, builtin, arguments);
      lowered =
          WordLowering.expands(arguments)
              ? ExpansionLowering.lower(lowering, words, arguments, destination)
              : InlineCommands.lower(lowering, words, destination)
                  || NamingLowering.lower(lowering, guard, lookup.firstWord(), words, destination);
    } catch (Arguments.NotLiteral | ScriptError leftToTheCall) {
      lowered = false;
      lowering.neverInline(name);
    }
    out.context = context;
    out.release(mark);
    if (lowered) {
      out.place(end);
    } else {
      out.truncate(size);
      lowering.words.startCommand();
    }
    return lowered;
  }

  private static void call(
      Lowering lowering, Callee callee, int first, List<Word> words, int rest, int destination) {
    if (words.size() > Emitter.MAX_OPERANDS) {
      callWithList(lowering, words, destination);
      return;
    }
    int[] operands = new int[words.size() - rest + 2];
    operands[0] = lowering.out.constant(callee);
    operands[1] = first;
    for (int i = rest; i < words.size(); i++) {
      operands[i - rest + 2] = lowering.words.lower(words.get(i));
    }
    lowering.out.produce(destination, Op.CALL, operands);
  }

  /** These may have any number of words, since theirs become code and not operands. */
  private static boolean isControl(Word name) {
    return name instanceof Word.Literal literal
        && (literal.text().equals("if") || literal.text().equals("switch"));
  }

  private static void callWithList(Lowering lowering, List<Word> words, int destination) {
    int list = lowering.words.list(words, true);
    lowering.out.produce(
        destination, Op.CALL_LIST, lowering.out.constant(Callee.computed(lowering.scope)), list);
  }
}
