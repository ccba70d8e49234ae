package org.cloverfield.stdlib.regex;

import java.lang.ref.WeakReference;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether the body of one lookahead constraint matches at a position.
 *
 * <p>It scans forward from the position, which nearly always ends within a few characters. Once
 * such scans have cost more than the text is long, one backward scan answers for every position, so
 * the total stays linear. Those answers serve later searches of the same text too.
 */
final class Lookahead {
  private static final int FREE_STEPS = 8;

  private final Subject subject;
  private final Node body;
  private final boolean seesStart;
  private final Dfa forward;
  private @Nullable Dfa backward;
  private @Nullable WeakReference<String> scannedText;
  private int scannedFrom;

  /** Where matches start in the scanned text, as distances from its end. */
  private BitSet starts = new BitSet(0);

  private long spent;

  Lookahead(Subject subject, Node body, boolean seesStart) {
    this.subject = subject;
    this.body = body;
    this.seesStart = seesStart;
    forward = new Dfa(subject, Nfa.forward(body), Dfa.Mode.SHORTEST);
  }

  boolean matchesAt(int position) {
    String text = subject.text();
    // Anchors see an edge where a search begins, so that position has answers of its own.
    if (scannedText != null
        && scannedText.refersTo(text)
        && position > scannedFrom
        && (position > subject.from() || !seesStart)) {
      subject.noteRead(text.length());
      return starts.get(text.length() - position);
    }
    boolean matches = forward.scan(position, true) >= 0;
    spent += Math.max(0, forward.stoppedAt() - position - FREE_STEPS);
    if (spent > 2L * text.length()) {
      if (backward == null) {
        backward = new Dfa(subject, Nfa.backward(List.of(body)), Dfa.Mode.EVERY_MATCH);
      }
      starts = backward.acceptances(text.length(), subject.from());
      scannedText = new WeakReference<>(text);
      scannedFrom = subject.from();
      spent = 0;
    }
    return matches;
  }
}
