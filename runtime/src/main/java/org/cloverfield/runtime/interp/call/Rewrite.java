package org.cloverfield.runtime.interp.call;

import java.util.List;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Attached to the first word of a call that an ensemble, an alias or a forward has made, so that a
 * usage error can show what the user wrote.
 *
 * @param name the word, with no rewrite attached
 * @param written the words that the user wrote, with abbreviations spelled out
 * @param inserted how many words of the new call replace them
 */
public record Rewrite(Text name, List<String> written, int inserted) {
  /**
   * Marks the first word of a call in which {@code inserted} words take the place of the first
   * {@code removed} of an earlier call, which may itself be rewritten.
   */
  public static Value replacing(Value name, Value[] words, int removed, int inserted) {
    Rewrite outer = words[0].view(Rewrite.class);
    return outer != null && outer.inserted > removed
        ? mark(name, outer.written, outer.inserted - removed + inserted)
        : mark(name, Usage.written(words, removed), inserted);
  }

  /** A copy of a command's name that carries a rewrite. */
  public static Value mark(Value name, List<String> written, int inserted) {
    Text marked = Text.unshared(name.toString());
    marked.remember(
        new Rewrite(
            name.view(Rewrite.class) instanceof Rewrite earlier ? earlier.name : name.asText(),
            written,
            inserted));
    return marked;
  }

  /** Whether two first words are spelled the same, and stand for the same written words. */
  public static boolean isAlike(Value word, Value other) {
    return word.keyCode() == other.keyCode()
        && other.isKey(other.keyCode(), word)
        && word.view(Rewrite.class) == other.view(Rewrite.class);
  }
}
