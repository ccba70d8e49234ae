package org.cloverfield.compiler.engine;

import java.util.function.Function;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One program for all the texts that have a {@link Skeleton} in common.
 *
 * <p>It is lowered from a text with a marker in place of each number. A marker that comes out as an
 * operand is <em>free</em>: it is replaced by a register, which each run fills. Any other number
 * has shaped the code, and so has to be the same in every text.
 */
final class SharedScript {
  /**
   * A marker is a number whose spelling is not the usual one, so that lowering keeps it as text.
   */
  private static final String MARKER = "90817263.";

  private static final int MARKER_LENGTH = MARKER.length() + 3;

  final Program program;
  private final Skeleton sample;
  private final long free;

  /** The free numbers that a minus sign has become part of. */
  private final long negative;

  private SharedScript(Program program, Skeleton sample, long free, long negative) {
    this.program = program;
    this.sample = sample;
    this.free = free;
    this.negative = negative;
  }

  /** Generalizes a text, given its own program. */
  static SharedScript of(Skeleton text, Program own, Function<Value, Program> lowering) {
    long wanted = text.text.contains(MARKER) ? 0 : (1L << text.numberCount()) - 1;
    // A second round has the fixed numbers back in their places.
    for (int round = 0; round < 2 && wanted != 0; round++) {
      Program marked = lowering.apply(Text.of(text.with(wanted, SharedScript::marker)));
      SharedScript shared = withRegisters(text, marked);
      if (shared.free == wanted && isAlike(marked, own)) {
        return shared;
      }
      wanted &= shared.free;
    }
    return new SharedScript(own, text, 0, 0);
  }

  private static String marker(int number) {
    return MARKER + (10 + number) + "0";
  }

  private static int numberAt(String text, int marker) {
    return Integer.parseInt(text, marker + MARKER.length(), marker + MARKER_LENGTH - 1, 10) - 10;
  }

  private static SharedScript withRegisters(Skeleton text, Program marked) {
    long free = 0;
    long negative = 0;
    for (Instruction instruction : marked.code) {
      int[] operands = instruction.operands;
      // The name in a call has been looked up already.
      for (int i = instruction.op == Op.CALL ? 2 : 0; i < operands.length; i++) {
        String word =
            operands[i] < 0 && marked.constant(operands[i]) instanceof Text constant
                ? constant.toString()
                : "";
        int sign = word.startsWith("-") ? 1 : 0;
        if (word.length() == sign + MARKER_LENGTH && word.startsWith(MARKER, sign)) {
          int number = numberAt(word, sign);
          operands[i] = marked.layout.registerCount() + number;
          free |= 1L << number;
          negative |= (long) sign << number;
        }
      }
    }
    return new SharedScript(marked.withMoreRegisters(text.numberCount()), text, free, negative);
  }

  /** Whether the same commands were lowered in line, and no syntax error stands in for any. */
  private static boolean isAlike(Program marked, Program own) {
    return count(marked, Op.GUARD) == count(own, Op.GUARD)
        && count(marked, Op.SYNTAX_ERROR) + count(own, Op.SYNTAX_ERROR) == 0;
  }

  private static int count(Program program, Op op) {
    int count = 0;
    for (Instruction instruction : program.code) {
      count += instruction.op == op ? 1 : 0;
    }
    return count;
  }

  boolean fits(Skeleton text) {
    return sample.matches(text, free);
  }

  /** Puts a text's free numbers in their registers. */
  void fill(Skeleton text, @Nullable Value[] slots) {
    int first = slots.length - text.numberCount();
    for (long left = free; left != 0; left &= left - 1) {
      int number = Long.numberOfTrailingZeros(left);
      slots[first + number] = text.value(number, (negative >>> number & 1) != 0);
    }
  }

  /** A part of the program's source as it stands in a text. */
  String spell(Skeleton text, String source) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int at = source.indexOf(MARKER); at >= 0 && free != 0; at = source.indexOf(MARKER, from)) {
      out.append(source, from, at).append(text.spelling(numberAt(source, at)));
      from = at + MARKER_LENGTH;
    }
    return out.append(source, from, source.length()).toString();
  }
}
