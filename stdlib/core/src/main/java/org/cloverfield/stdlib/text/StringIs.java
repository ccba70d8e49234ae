package org.cloverfield.stdlib.text;

import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;
import org.jspecify.annotations.Nullable;

/** The {@code string is} command. */
@Safe
@NeverYields
final class StringIs {
  private static final String[] CLASSES = {
    "alnum",
    "alpha",
    "ascii",
    "control",
    "boolean",
    "digit",
    "double",
    "entier",
    "false",
    "graph",
    "integer",
    "list",
    "lower",
    "print",
    "punct",
    "space",
    "true",
    "upper",
    "wideinteger",
    "wordchar",
    "xdigit"
  };
  private static final String[] OPTIONS = {"-strict", "-failindex"};
  private static final String ARGUMENTS = " ?-strict? ?-failindex var? str";
  private static final int MOST_WORDS = 6;

  /** In place of a failing index: the value is of the class. */
  private static final int PASSES = -2;

  /** The failing index of a number that is too large, or a dict whose last key has no value. */
  private static final int NO_POSITION = -1;

  /** The class that a word names or abbreviates, kept on the word. */
  private record ChosenClass(String name) {}

  private StringIs() {}

  private static String className(Value word) {
    ChosenClass chosen = word.view(ChosenClass.class);
    if (chosen == null) {
      // It is newer than Tcl 8.6, in which "di" means digit.
      boolean isDict = word.toString().equals("dict") || word.toString().equals("dic");
      chosen = new ChosenClass(isDict ? "dict" : Usage.option(word, "class", CLASSES));
      word.remember(chosen);
    }
    return chosen.name();
  }

  @Builtin(
      name = "string is",
      usage = "class" + ARGUMENTS,
      summary = "Tests whether text is of a class, such as integer.",
      example = "string is integer -strict 12a => 0",
      roles = "TEXT TEXT? TEXT | TEXT ('-f*' WRITE | '-*')* TEXT",
      effect = Effect.NAMED_VARIABLES,
      options =
          """
          alnum: Is letters and digits.
          alpha: Is letters.
          ascii: Is characters below 128.
          boolean: Is a truth value, such as 1, no or off.
          control: Is control characters.
          dict: Is a well-formed dict.
          digit: Is digits, of any script.
          double: Is a floating-point number.
          entier: Is an integer of any size.
          false: Is a truth value that is false.
          graph: Is characters that leave a mark.
          integer: Is an integer that fits 32 bits.
          list: Is a well-formed list.
          lower: Is lower-case letters.
          print: Is characters that leave a mark, and spaces.
          punct: Is punctuation.
          space: Is white space.
          true: Is a truth value that is true.
          upper: Is upper-case letters.
          wideinteger: Is an integer that fits 64 bits.
          wordchar: Is letters, digits and connectors such as _.
          xdigit: Is hexadecimal digits.
          -strict: Refuses the empty string, which otherwise passes.
          -failindex varName: Stores the position at which the test failed.
          """)
  static boolean is(Interp interp, Call call) {
    Value[] words = call.words();
    if (words.length < 3 || words.length > MOST_WORDS) {
      throw call.wrongArguments();
    }
    String className = className(words[1]);
    boolean strict = false;
    Value failName = null;
    int last = words.length - 1;
    int at = 2;
    while (at < last) {
      if (Usage.option(words[at++], "option", OPTIONS).equals("-strict")) {
        strict = true;
      } else if (at < last) {
        failName = words[at++];
      } else {
        throw call.wrongArguments(className + ARGUMENTS);
      }
    }
    Value value = words[last].resolve();
    int failure;
    if (value.isEmpty()) {
      failure = strict && !className.equals("list") && !className.equals("dict") ? 0 : PASSES;
    } else {
      failure = failure(className, value);
    }
    if (failure != PASSES && failName != null) {
      interp.variable(failName).set(Int.of(failure));
    }
    return failure == PASSES;
  }

  private static int failure(String className, Value value) {
    return switch (className) {
      case "boolean" -> truth(value) != null ? PASSES : 0;
      case "true" -> Objects.equals(truth(value), true) ? PASSES : 0;
      case "false" -> Objects.equals(truth(value), false) ? PASSES : 0;
      case "double" -> value.asNumberOrNull() != null ? PASSES : numberEnd(value, false);
      case "integer" -> integerFailure(value, Integer.SIZE);
      case "wideinteger" -> integerFailure(value, Long.SIZE);
      case "entier" -> integerFailure(value, Integer.MAX_VALUE);
      case "list" -> listFailure(value);
      case "dict" -> value instanceof DictValue ? PASSES : dictFailure(value);
      default -> characterFailure(className, value.asText());
    };
  }

  private static @Nullable Boolean truth(Value value) {
    if (Window.isScattered(value)) {
      return null; // It is longer than any such word.
    }
    String text = value.toString();
    if (text.equals("0") || text.equals("1")) {
      return text.equals("1");
    }
    return NumberSyntax.parseBoolean(text);
  }

  private static int integerFailure(Value value, int bits) {
    Numeric number = value.asNumberOrNull();
    if (number instanceof Int small) {
      return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(small.value)) <= bits
          ? PASSES
          : NO_POSITION;
    }
    if (number instanceof BigInt big) {
      return big.toBigInteger().abs().bitLength() <= bits ? PASSES : NO_POSITION;
    }
    return numberEnd(value, true);
  }

  /** Where the number that the text begins with ends, white space included. */
  private static int numberEnd(Value value, boolean integerOnly) {
    String text = Numeric.decidingStart(value);
    int start = afterSpace(text, 0);
    int length = NumberSyntax.prefixLength(text, start, integerOnly);
    return length == 0 ? 0 : afterSpace(text, start + length);
  }

  private static int afterSpace(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ' && Characters.isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int dictFailure(Value value) {
    int failure = listFailure(value);
    return failure == PASSES && value.asList().size() % 2 != 0 ? NO_POSITION : failure;
  }

  private static int listFailure(Value value) {
    try {
      value.asList();
      return PASSES;
    } catch (ScriptError notAList) {
      Text text = value.asText();
      try {
        ListParser.split(text.toString(), (_, _, _) -> {});
        return 0;
      } catch (SyntaxError fault) {
        return text.indexAt(fault.offset());
      }
    }
  }

  private static int characterFailure(String className, Text text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Characters.isIn(className, text.codePointAt(i))) {
        return i;
      }
    }
    return PASSES;
  }
}
