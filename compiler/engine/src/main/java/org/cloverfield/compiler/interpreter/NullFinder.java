package org.cloverfield.compiler.interpreter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.Operator;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Selector;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds the substitution that gave a command the null that it could not use. It reads the variables
 * again, and gives up wherever that could run anything.
 */
final class NullFinder {
  private final Program program;
  private final Registers registers;

  private NullFinder(Program program, Registers registers) {
    this.program = program;
    this.registers = registers;
  }

  /** The substitution as it is written, up to the selector that gave null. */
  static @Nullable String find(Program program, Registers registers, String command) {
    List<Command> commands = ScriptParser.parse(command, program.dialect()).commands();
    if (commands.isEmpty()) {
      return null;
    }
    NullFinder finder = new NullFinder(program, registers);
    List<Word> words = commands.getFirst().words();
    try {
      for (Word word : words) {
        String found =
            word instanceof Word.Literal literal && literal.quoting() == Word.Quoting.BRACED
                ? finder.inExpression(literal.text())
                : finder.inWord(word, command);
        if (found != null) {
          return found;
        }
      }
    } catch (ScriptError unreadable) {
      return null;
    }
    return null;
  }

  private @Nullable String inExpression(String text) {
    Deque<Expr> pending = new ArrayDeque<>();
    try {
      pending.push(ExprParser.parse(text, program.dialect()));
    } catch (SyntaxError noExpression) {
      return null;
    }
    while (!pending.isEmpty()) {
      switch (pending.pop()) {
        case Expr.Operand operand -> {
          if (inWord(operand.word(), text) instanceof String found) {
            return found;
          }
        }
        case Expr.Unary unary -> pending.push(unary.operand());
        case Expr.Binary binary -> {
          pending.push(binary.right());
          if (binary.operator() != Operator.DEFAULT) {
            pending.push(binary.left());
          }
        }
        case Expr.Conditional choice ->
            List.of(choice.ifFalse(), choice.ifTrue(), choice.test()).forEach(pending::push);
        case Expr.Call call -> {
          if (!call.function().equals("isnull")) {
            call.arguments().reversed().forEach(pending::push);
          }
        }
      }
    }
    return null;
  }

  private @Nullable String inWord(Word word, String source) {
    if (word instanceof Word.Concat concat) {
      for (Word part : concat.parts()) {
        if (inWord(part, source) instanceof String found) {
          return found;
        }
      }
    }
    if (!(word instanceof Word.Variable variable)) {
      return null;
    }
    Value value = valueOf(variable.name());
    int end =
        variable.selectors().isEmpty()
            ? variable.end()
            : variable.selectors().getFirst().word().start() - 1;
    for (Selector selector : variable.selectors()) {
      if (value instanceof Null) {
        break;
      }
      value = select(value, selector);
      end = selector.word().end() + 1;
    }
    return value instanceof Null
        ? source.substring(variable.start(), Math.min(end, variable.end()))
        : null;
  }

  private @Nullable Value valueOf(String name) {
    int slot = program.layout.slotOf(Text.of(name));
    if (slot < 0) {
      return null;
    }
    return registers.isDirect(slot)
        ? registers.get(slot)
        : registers.cell(slot).mayRunScripts()
            ? null
            : registers.cell(slot).peekQuietly(Dialect.CLF);
  }

  private @Nullable Value select(@Nullable Value whole, Selector selector) {
    Value key =
        selector.word() instanceof Word.Literal literal
            ? Text.of(literal.text())
            : selector.word() instanceof Word.Variable variable && variable.selectors().isEmpty()
                ? valueOf(variable.name())
                : null;
    if (whole == null
        || key == null
        || key instanceof Indirect
        || (whole instanceof Indirect && !(whole instanceof Container))) {
      return null;
    }
    return selector.kind() == Selector.Kind.KEY
        ? Selectors.keyOrNull(whole, key)
        : Selectors.positionOrNull(whole, key);
  }
}
