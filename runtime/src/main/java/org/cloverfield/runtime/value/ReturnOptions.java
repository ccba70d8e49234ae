package org.cloverfield.runtime.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@code return}, checked.
 *
 * @param others every option but -code and -level
 */
public record ReturnOptions(int code, int level, DictValue others) {
  private static final List<String> CODE_NAMES =
      List.of("ok", "error", "return", "break", "continue");

  /** Reads option names and values in turn. */
  public static ReturnOptions parse(Value[] words) {
    DictValue options = DictValue.EMPTY;
    for (int i = 0; i < words.length; i += 2) {
      options = merge(options, words[i], words[i + 1]);
    }
    Value code = options.get("-code");
    Value level = options.get("-level");
    int finalCode = code == null ? Unwind.OK : parseCode(code);
    int levels = level == null ? 1 : parseLevel(level);
    checkList(options.get("-errorcode"), "-errorcode", "ILLEGAL_ERRORCODE");
    Value stack = options.get("-errorstack");
    checkList(stack, "-errorstack", "NONLIST_ERRORSTACK");
    if (stack != null && stack.asList().size() % 2 != 0) {
      throw new ScriptError(
          "forbidden odd-sized list for -errorstack: \"" + stack + "\"",
          "TCL",
          "RESULT",
          "ODDSIZEDLIST_ERRORSTACK");
    }
    return new ReturnOptions(
        finalCode, levels, options.remove(Text.of("-code")).remove(Text.of("-level")).shared());
  }

  private static DictValue merge(DictValue options, Value name, Value value) {
    if (!name.toString().equals("-options")) {
      return options.put(name, value);
    }
    ListValue pairs;
    try {
      pairs = value.asDict().asList();
    } catch (ScriptError notADict) {
      throw new ScriptError(
          "bad -options value: expected dictionary but got \"" + value + "\"",
          "TCL",
          "RESULT",
          "ILLEGAL_OPTIONS");
    }
    DictValue merged = options;
    for (int i = 0; i < pairs.size(); i += 2) {
      merged = merge(merged, pairs.get(i), pairs.get(i + 1));
    }
    return merged;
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

  /** Ends a command with these options: see {@link ControlFlow#complete}. */
  public Value complete(Value result) {
    return ControlFlow.complete(code, level, result, others);
  }
}
