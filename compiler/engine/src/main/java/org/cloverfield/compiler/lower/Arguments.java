package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The words of a command that is being lowered in line, after its name. They are either syntax, or
 * the values that a call with computed words turned out to have.
 */
final class Arguments {
  /** Thrown where a word must be known but is computed. The command is then called as any other. */
  static final class NotLiteral extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotLiteral() {
      super(null, null, false, false);
    }
  }

  private final Lowering lowering;
  private final BuiltinCommand command;
  private final List<Word> words;
  private final Value @Nullable [] call;
  private final @Nullable Value[] literals;

  Arguments(Lowering lowering, BuiltinCommand command, List<Word> words) {
    this.lowering = lowering;
    this.command = command;
    this.words = words;
    this.call = null;
    this.literals = new Value[words.size()];
  }

  Arguments(Lowering lowering, BuiltinCommand command, Value[] call) {
    this.lowering = lowering;
    this.command = command;
    this.words = List.of();
    this.call = call;
    this.literals = Arrays.copyOfRange(call, 1, call.length);
  }

  String name() {
    return command.name();
  }

  BuiltinCommand command() {
    return command;
  }

  /** The role of each word, or null if they do not fit the command. */
  @Nullable List<Role> roles() {
    List<@Nullable String> texts = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      texts.add(syntax(i) instanceof Word.Literal literal ? literal.text() : null);
    }
    return command.rolesOf(texts);
  }

  int count() {
    return literals.length;
  }

  /** The word's syntax, or null if only its value is known. */
  @Nullable Word syntax(int index) {
    return call == null ? words.get(index) : null;
  }

  @Nullable Value literalOrNull(int index) {
    if (literals[index] == null && words.get(index) instanceof Word.Literal literal) {
      literals[index] = lowering.words.literal(literal);
    }
    return literals[index];
  }

  Value literal(int index) {
    Value literal = literalOrNull(index);
    if (literal == null) {
      throw new NotLiteral();
    }
    return literal;
  }

  String text(int index) {
    return syntax(index) instanceof Word.Literal literal
        ? literal.text()
        : literal(index).toString();
  }

  /** Whether there is a word at a position, and it is written as this text. */
  boolean is(int index, String text) {
    return index < count()
        && syntax(index) instanceof Word.Literal literal
        && literal.text().equals(text);
  }

  /** Emits the word, and returns the operand that holds it. */
  int operand(int index) {
    Value literal = literalOrNull(index);
    return literal != null
        ? lowering.out.constant(literal)
        : lowering.words.lower(words.get(index));
  }

  /** As {@link #operand}, for a word that is used as an index. */
  int index(int index) {
    Word word = syntax(index);
    return word == null ? operand(index) : lowering.words.index(word);
  }

  /** Emits the words from one position up to another, in order. */
  int[] operands(int from, int to) {
    int[] operands = new int[to - from];
    for (int i = from; i < to; i++) {
      operands[i - from] = operand(i);
    }
    return operands;
  }

  /** Leaves the command to an ordinary call unless a condition holds. */
  void require(boolean condition) {
    if (!condition) {
      throw new NotLiteral();
    }
  }

  void requireCount(int least, int most) {
    if (count() < least || count() > most) {
      throw wrongArguments(command.usage());
    }
  }

  RuntimeException wrongArguments(String usage) {
    return call == null ? new NotLiteral() : Usage.wrongArguments(call, 1, usage);
  }
}
