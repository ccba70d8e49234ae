package org.cloverfield.tools.port;

import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Passage;

/** The new text of a passage. Changes are made from left to right, by the file's offsets. */
final class Edits {
  private final Passage passage;
  private final StringBuilder out = new StringBuilder();
  private int copied;

  Edits(Passage passage) {
    this.passage = passage;
    copied = passage.start();
  }

  void insert(int at, String text) {
    replace(at, at, text);
  }

  void replace(Argument word, String text) {
    replace(word.start(), word.end(), text);
  }

  private void replace(int from, int to, String text) {
    out.append(passage.file().text(), copied, from).append(text);
    copied = to;
  }

  String result() {
    return out + passage.file().text().substring(copied, passage.end());
  }
}
