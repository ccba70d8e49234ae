package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.cloverfield.stdlib.text.Substrings;
import org.jaxen.Context;
import org.jaxen.Function;
import org.jspecify.annotations.Nullable;

/** The string functions that in Jaxen are slow, or that a time limit could not stop there. */
final class TextFunctions {
  private interface Body {
    Object apply(String[] texts);
  }

  private TextFunctions() {}

  static @Nullable Function make(String name) {
    return switch (name) {
      case "string" -> of(name, 1, texts -> texts[0]);
      case "string-length" -> TextFunctions::length;
      case "normalize-space" -> of(name, 1, texts -> normalizeSpace(texts[0]));
      case "starts-with" -> of(name, 2, texts -> texts[0].startsWith(texts[1]));
      case "concat" -> (_, arguments) -> concat(arguments);
      case "contains" -> TextFunctions::contains;
      case "substring-before" -> of(name, 2, texts -> before(texts[0], texts[1]));
      case "substring-after" -> of(name, 2, texts -> after(texts[0], texts[1]));
      case "translate" -> TextFunctions::translate;
      default -> null;
    };
  }

  private static Function of(String name, int count, Body body) {
    return (context, arguments) -> body.apply(texts(name, count, context, arguments));
  }

  private static String[] texts(String name, int count, Context context, List<?> arguments) {
    List<?> given = checked(name, count, context, arguments);
    String[] texts = new String[count];
    for (int i = 0; i < count; i++) {
      texts[i] = Values.string(given.get(i));
    }
    return texts;
  }

  /** A function of one argument takes the context's node for a missing one. */
  private static List<?> checked(String name, int count, Context context, List<?> arguments) {
    List<?> given = count == 1 && arguments.isEmpty() ? List.of(context.getNodeSet()) : arguments;
    if (given.size() != count) {
      throw Query.error(
          name + "() requires " + (count == 1 ? "at most one argument." : count + " arguments."));
    }
    return given;
  }

  private static Object length(Context context, List<?> arguments) {
    Object subject = checked("string-length", 1, context, arguments).getFirst();
    if (Evaluation.of(context).encodedTextOf(subject) instanceof EncodedText encoded) {
      return (double) encoded.characters();
    }
    String text = Values.string(subject);
    return (double) text.codePointCount(0, text.length());
  }

  private static Object contains(Context context, List<?> arguments) {
    Object subject = checked("contains", 2, context, arguments).getFirst();
    String needle = Values.string(arguments.get(1));
    return Evaluation.of(context).encodedTextOf(subject) instanceof EncodedText encoded
        ? encoded.contains(needle)
        : Substrings.first(Values.string(subject), needle, 0) >= 0;
  }

  private static Object translate(Context context, List<?> arguments) {
    String[] texts = texts("translate", 3, context, arguments);
    return Evaluation.of(context).transliteration(texts[1], texts[2]).apply(texts[0]);
  }

  private static String concat(List<?> arguments) {
    if (arguments.size() < 2) {
      throw Query.error("concat() requires at least two arguments");
    }
    StringBuilder joined = new StringBuilder();
    for (Object argument : arguments) {
      joined.append(Values.string(argument));
    }
    return joined.toString();
  }

  private static String before(String text, String needle) {
    return text.substring(0, Math.max(Substrings.first(text, needle, 0), 0));
  }

  private static String after(String text, String needle) {
    int at = Substrings.first(text, needle, 0);
    return at < 0 ? "" : text.substring(at + needle.length());
  }

  private static String normalizeSpace(String text) {
    char[] chars = text.toCharArray();
    int length = 0;
    for (char c : chars) {
      if (!XmlSyntax.isSpace(c)) {
        chars[length++] = c;
      } else if (length > 0 && chars[length - 1] != ' ') {
        chars[length++] = ' ';
      }
    }
    return new String(chars, 0, length > 0 && chars[length - 1] == ' ' ? length - 1 : length);
  }
}
