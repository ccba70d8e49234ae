package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.matching.SwitchTable;
import org.jspecify.annotations.Nullable;

/** Lowers {@code switch} to a table of patterns and one jump. */
final class SwitchLowering {
  private static final int PATTERN_IN_TRACE = 50;

  private final Lowering lowering;
  private final Arguments arguments;
  private @Nullable String mode;
  private boolean ignoreCase;
  private boolean sawDashes;
  private @Nullable Value matchVariable;
  private @Nullable Value indexVariable;

  SwitchLowering(Lowering lowering, Arguments arguments) {
    this.lowering = lowering;
    this.arguments = arguments;
  }

  void lower(int destination) {
    Emitter out = lowering.out;
    int subjectAt = options();
    Value[] arms = arms(subjectAt + 1);
    int count = arms.length / 2;
    boolean hasDefault = arms[arms.length - 2].toString().equals("default");
    Value[] patterns = new Value[hasDefault ? count - 1 : count];
    for (int i = 0; i < patterns.length; i++) {
      patterns[i] = arms[2 * i];
    }
    SwitchTable.Mode matching =
        "-glob".equals(mode)
            ? SwitchTable.Mode.GLOB
            : "-regexp".equals(mode) ? SwitchTable.Mode.REGEXP : SwitchTable.Mode.EXACT;
    int table = out.constant(new SwitchTable(patterns, matching, ignoreCase));
    int mark = out.mark();
    int subject = arguments.operand(subjectAt);
    int chosen = out.compute(Op.SELECT_ARM, table, subject);
    Label[] labels = new Label[patterns.length + 1];
    labels[patterns.length] = new Label();
    if (matchVariable != null || indexVariable != null) {
      if (!hasDefault) {
        out.branch(
            Op.JUMP_IF,
            labels[patterns.length],
            out.compute(Op.EQUAL, chosen, out.constant(count)));
      }
      storeCaptures(indexVariable, table, subject, chosen, true);
      storeCaptures(matchVariable, table, subject, chosen, false);
    }
    out.emit(Op.JUMP_TABLE, Instruction.NONE, chosen).labels = labels;
    out.release(mark);
    Label end = new Label();
    for (int i = 0; i < count; i++) {
      labels[i] = i < patterns.length ? new Label() : labels[i];
      out.place(labels[i]);
      if (!fallsThrough(arms[2 * i + 1])) {
        String pattern = ScriptError.abbreviate(arms[2 * i].toString(), PATTERN_IN_TRACE);
        if (sawDashes || arguments.count() == 2) {
          lowering.body(arms[2 * i + 1], destination, "\"" + pattern + "\" arm");
        } else {
          lowering.separateBody(arms[2 * i + 1], destination, "\"" + pattern + "\" arm");
        }
        out.jump(end);
      }
    }
    if (!hasDefault) {
      out.place(labels[count]);
      out.deliverEmpty(destination);
    }
    out.place(end);
  }

  private static boolean fallsThrough(Value body) {
    return !(body instanceof Aggregate list && list.size() != 1) && body.toString().equals("-");
  }

  private void storeCaptures(
      @Nullable Value variable, int table, int subject, int arm, boolean indices) {
    if (variable != null) {
      Emitter out = lowering.out;
      lowering.places.store(
          variable,
          out.compute(Op.ARM_CAPTURES, table, subject, arm, out.constant(Int.of(indices))));
    }
  }

  /** Reads the options, and returns the position of the subject. */
  private int options() {
    int at = 0;
    int last = arguments.count() - 2;
    while (at < last && arguments.text(at).startsWith("-")) {
      Value word = arguments.literal(at++);
      String option =
          Usage.option(
              word,
              "option",
              "-exact",
              "-glob",
              "-indexvar",
              "-matchvar",
              "-nocase",
              "-regexp",
              "--");
      if (option.equals("--")) {
        sawDashes = true;
        break;
      } else if (option.equals("-nocase")) {
        ignoreCase = true;
      } else if (option.endsWith("var")) {
        if (at >= last) {
          throw error("missing variable name argument to " + option + " option", "NOVAR");
        }
        Value variable = arguments.literal(at++);
        matchVariable = option.equals("-matchvar") ? variable : matchVariable;
        indexVariable = option.equals("-indexvar") ? variable : indexVariable;
      } else if (mode != null) {
        throw error("bad option \"" + word + "\": " + mode + " option already found", "DOUBLEOPT");
      } else {
        mode = option;
      }
    }
    arguments.requireCount(at + 2, Integer.MAX_VALUE);
    if ((indexVariable != null || matchVariable != null) && !"-regexp".equals(mode)) {
      throw error(
          (indexVariable != null ? "-indexvar" : "-matchvar") + " option requires -regexp option",
          "MODERESTRICTION");
    }
    return at;
  }

  /** Patterns and bodies in turn. */
  private Value[] arms(int first) {
    boolean inOneWord = first == arguments.count() - 1;
    Value[] arms =
        inOneWord
            ? arguments.literal(first).asList().toArray()
            : new Value[arguments.count() - first];
    for (int i = 0; i < arms.length && !inOneWord; i++) {
      arms[i] = arguments.literal(first + i);
    }
    if (arms.length == 0) {
      throw arguments.wrongArguments("?-option ...? string {?pattern body ...? ?default body?}");
    }
    if (arms.length % 2 != 0) {
      for (int i = 0; i < arms.length && inOneWord; i += 2) {
        if (arms[i].toString().startsWith("#")) {
          throw new ScriptError(
              "extra switch pattern with no body, this may be due to a comment incorrectly placed"
                  + " outside of a switch body - see the \"switch\" documentation",
              "TCL",
              "OPERATION",
              "SWITCH",
              "BADARM",
              "COMMENT?");
        }
      }
      throw error("extra switch pattern with no body", "BADARM");
    }
    if (fallsThrough(arms[arms.length - 1])) {
      throw new ScriptError(
          "no body specified for pattern \"" + arms[arms.length - 2] + "\"",
          "TCL",
          "OPERATION",
          "SWITCH",
          "BADARM",
          "FALLTHROUGH");
    }
    return arms;
  }

  private static ScriptError error(String message, String code) {
    return new ScriptError(message, "TCL", "OPERATION", "SWITCH", code);
  }
}
