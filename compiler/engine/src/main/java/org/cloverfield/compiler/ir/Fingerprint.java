package org.cloverfield.compiler.ir;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * A digest of everything about a program that its general code depends on, which no constant's text
 * is.
 */
public final class Fingerprint {
  private static final int BYTES = 12;

  private Fingerprint() {}

  public static String of(Program program) {
    if (program.fingerprint == null) {
      try {
        byte[] digest =
            MessageDigest.getInstance("SHA-256")
                .digest(describe(program).getBytes(StandardCharsets.UTF_8));
        program.fingerprint = HexFormat.of().formatHex(digest, 0, BYTES);
      } catch (NoSuchAlgorithmException missing) {
        throw new IllegalStateException("every JDK has SHA-256", missing);
      }
    }
    return program.fingerprint;
  }

  private static String describe(Program program) {
    StringBuilder text =
        new StringBuilder()
            .append(program.dialect())
            .append(program.isPausable())
            .append(program.layout.variableCount());
    for (Instruction instruction : program.code) {
      text.append('\n')
          .append(instruction.op)
          .append(instruction.destination)
          .append(Arrays.toString(instruction.operands));
      for (Label label : instruction.labels) {
        text.append('>').append(label.pc);
      }

      for (Context context = instruction.context; context != null; context = context.outer()) {
        if (context instanceof Context.InLoop loop) {
          Label onContinue = loop.onContinue();
          text.append('L')
              .append(loop.onBreak().pc)
              .append(',')
              .append(onContinue == null ? -1 : onContinue.pc);
        } else if (context instanceof Context.InCatch handler) {
          text.append('C').append(handler.handler().pc).append(',').append(handler.temporary());
        }
      }
    }
    return text.toString();
  }
}
