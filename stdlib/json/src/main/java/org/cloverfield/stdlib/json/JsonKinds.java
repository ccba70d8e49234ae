package org.cloverfield.stdlib.json;

import java.util.regex.Pattern;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The metadata by which text that looks like something else is a JSON string or boolean. */
final class JsonKinds {
  static final Text STRING = Text.constant("json string");
  static final Text BOOLEAN = Text.constant("json boolean");
  static final Value TRUE = Annotated.of(BOOLEAN, Text.constant("true"));
  static final Value FALSE = Annotated.of(BOOLEAN, Text.constant("false"));

  private static final Pattern NUMBER =
      Pattern.compile("-?+(?:0|[1-9]\\d*+)(?:\\.\\d++)?+(?:[eE][-+]?+\\d++)?+");

  private JsonKinds() {}

  static boolean spellsNumber(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    return (first == '-' || (first >= '0' && first <= '9')) && NUMBER.matcher(text).matches();
  }

  static Value string(String text) {
    return spellsNumber(text) ? Annotated.of(STRING, Text.of(text)) : Text.of(text);
  }
}
