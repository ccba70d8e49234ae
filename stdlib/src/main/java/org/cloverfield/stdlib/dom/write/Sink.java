package org.cloverfield.stdlib.dom.write;

import java.util.function.Consumer;

/** Collects output, and hands it on in pieces that split no character. */
public final class Sink {
  private static final int PIECE = 1 << 15;

  final StringBuilder text = new StringBuilder();
  private final Consumer<String> target;

  public Sink(Consumer<String> target) {
    this.target = target;
  }

  /** Called between nodes. */
  void breathe() {
    if (text.length() >= PIECE) {
      flush();
    }
  }

  public void flush() {
    target.accept(text.toString());
    text.setLength(0);
  }
}
