package org.cloverfield.runtime.interp;

import java.util.List;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Attached to the first word of a call that an ensemble, an alias or a forward has made, so that a
 * usage error can show what the user wrote.
 *
 * @param written the words that the user wrote, with abbreviations spelled out
 * @param inserted how many words of the new call replace them
 */
public record Rewrite(List<String> written, int inserted) {
  /** A copy of a command's name that carries a rewrite. */
  public static Value mark(Value name, List<String> written, int inserted) {
    Text marked = Text.unshared(name.toString());
    marked.remember(new Rewrite(written, inserted));
    return marked;
  }
}
