package org.cloverfield.runtime.value;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@code return}, checked.
 *
 * @param others every option but -code and -level
 */
public record ReturnOptions(int code, int level, DictValue others) {
  static final Text ERROR_CODE = Text.constant("-errorcode");
  static final Text ERROR_INFO = Text.constant("-errorinfo");
  static final Text ERROR_LINE = Text.constant("-errorline");
  static final Text ERROR_STACK = Text.constant("-errorstack");
  static final Text NONE = Text.constant("NONE");
  private static final Text CODE = Text.constant("-code");
  private static final Text LEVEL = Text.constant("-level");
  private static final Text OPTIONS = Text.constant("-options");
  private static final List<String> CODE_NAMES =
      List.of("ok", "error", "return", "break", "continue");

  /** The options that have been read so far. A later one replaces an earlier. */
  private static final class Reading {
    @Nullable Value code;
    @Nullable Value level;
    DictValue others = DictValue.EMPTY;

    void add(Value name, Value value) {
      if (name.sameText(CODE)) {
        code = value;
      } else if (name.sameText(LEVEL)) {
        level = value;
      } else if (name.sameText(OPTIONS)) {
        DictValue more = asOptions(value);
        for (int entry = more.next(-1); entry >= 0; entry = more.next(entry)) {
          add(more.keyAt(entry), Objects.requireNonNull(more.valueAt(entry)));
        }
      } else {
        others = others.put(name, value);
      }
    }
  }

  /** Reads option names and values in turn, and passes over an odd word at the end. */
  public static ReturnOptions parse(Value[] words) {
    Reading read = new Reading();
    for (int i = 0; i + 1 < words.length; i += 2) {
      read.add(words[i], words[i + 1]);
    }
    int code = read.code == null ? Unwind.OK : parseCode(read.code);
    int level = read.level == null ? 1 : parseLevel(read.level);
    checkList(read.others.get(ERROR_CODE), "-errorcode", "ILLEGAL_ERRORCODE");
    Value stack = read.others.get(ERROR_STACK);
    checkList(stack, "-errorstack", "NONLIST_ERRORSTACK");
    if (stack != null && stack.asList().size() % 2 != 0) {
      throw new ScriptError(
          "forbidden odd-sized list for -errorstack: \"" + stack + "\"",
          "TCL",
          "RESULT",
          "ODDSIZEDLIST_ERRORSTACK");
    }
    return new ReturnOptions(code, level, read.others.shared());
  }

  /** The result among the arguments of a {@code return}. */
  public static Value resultIn(Value[] words) {
    return words.length % 2 == 0 ? Text.EMPTY : words[words.length - 1];
  }

  /** The options as {@code catch} stores them. */
  public static DictValue asDict(int code, int level, DictValue others) {
    if (others.isEmpty()) {
      KeyTable both = new KeyTable(2);
      both.add(CODE, CODE.keyCode(), Int.of(code));
      both.add(LEVEL, LEVEL.keyCode(), Int.of(level));
      return DictValue.of(both);
    }
    return others.put(CODE, Int.of(code)).put(LEVEL, Int.of(level)).shared();
  }

  private static DictValue asOptions(Value value) {
    try {
      return value.asDict();
    } catch (ScriptError notADict) {
      throw new ScriptError(
          "bad -options value: expected dictionary but got \"" + value + "\"",
          "TCL",
          "RESULT",
          "ILLEGAL_OPTIONS");
    }
  }

  /** A completion code, by name or by number. */
  public static int parseCode(Value code) {
    if (code.asNumberOrNull() instanceof Int number && Math.abs(number.value) <= 0xFFFF_FFFFL) {
      return (int) number.value;
    }
    int named = CODE_NAMES.indexOf(code.toString());
    if (named < 0) {
      throw new ScriptError(
          "bad completion code \""
              + code
              + "\": must be ok, error, return, break, continue, or an integer",
          "TCL",
          "RESULT",
          "ILLEGAL_CODE");
    }
    return named;
  }

  /** The name of a completion code, or else its number. */
  public static String nameOf(int code) {
    return code >= 0 && code < CODE_NAMES.size() ? CODE_NAMES.get(code) : Integer.toString(code);
  }

  private static int parseLevel(Value level) {
    if (level.asNumberOrNull() instanceof Int number
        && number.value >= 0
        && number.value <= Integer.MAX_VALUE) {
      return (int) number.value;
    }
    throw new ScriptError(
        "bad -level value: expected non-negative integer but got \"" + level + "\"",
        "TCL",
        "RESULT",
        "ILLEGAL_LEVEL");
  }

  private static void checkList(@Nullable Value value, String option, String errorCode) {
    try {
      if (value != null) {
        value.asList();
      }
    } catch (ScriptError notAList) {
      throw new ScriptError(
          "bad " + option + " value: expected a list but got \"" + value + "\"",
          "TCL",
          "RESULT",
          errorCode);
    }
  }

  /** The ending of a command with these options, or null for code ok at level 0. */
  public @Nullable Unwind ending(Value result) {
    return ControlFlow.ending(code, level, result, others);
  }

  /** Throws that ending, or returns the result. */
  public Value complete(Value result) {
    Unwind ending = ending(result);
    if (ending != null) {
      throw ending;
    }
    return result;
  }
}
