package org.cloverfield.stdlib.matching;

import java.util.LinkedHashMap;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.regex.Regex;
import org.cloverfield.stdlib.regex.RegexException;

/**
 * An interpreter's compiled patterns, by text and flags. The least recently used one is dropped
 * when the table is full. It serves patterns that are built anew for each use: a literal keeps its
 * own.
 */
final class Patterns {
  private static final int CAPACITY = 64;

  private final LinkedHashMap<String, Regex> recent = new LinkedHashMap<>(16, 0.75f, true);

  /** A pattern as a value keeps it. It learns as it runs, so it belongs to one interpreter. */
  private record Compiled(Interp owner, Regex regex) {}

  private Patterns() {}

  static Regex compile(Interp interp, Value pattern, int flags) {
    Text text = pattern.asText();
    Compiled known = text.view(Compiled.class);
    if (known != null && known.owner() == interp && known.regex().flags() == flags) {
      return known.regex();
    }
    Regex regex = interp.service(Patterns.class, _ -> new Patterns()).find(text.toString(), flags);
    text.remember(new Compiled(interp, regex));
    return regex;
  }

  private Regex find(String pattern, int flags) {
    String key = flags + " " + pattern;
    Regex regex = recent.get(key);
    if (regex == null) {
      try {
        regex = Regex.compile(pattern, flags);
      } catch (RegexException fault) {
        String reason = String.valueOf(fault.getMessage());
        throw new ScriptError(
            "couldn't compile regular expression pattern: " + reason,
            "REGEXP",
            fault.code(),
            reason);
      }
      recent.put(key, regex);
      if (recent.size() > CAPACITY) {
        recent.pollFirstEntry();
      }
    }
    return regex;
  }
}
