package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads ahead of the parser until the prolog is over, to see how long its entities can be. It reads
 * twice as much each time, so that looking at all of it again takes linear time.
 */
final class PrologReader extends Reader {
  private static final String OPENER = "<!ENTITY";
  private static final Pattern ENTITY =
      Pattern.compile(OPENER + "\\s++(%\\s++)?\\S++\\s++(\"[^\"]*+|'[^']*+)");

  /** With these a parameter entity can declare longer ones, without bound. */
  private static final Pattern HIDDEN_REFERENCE = Pattern.compile("&#(?:0*+3[78]|x0*+2[56]);");

  private final Reader source;
  private final StringBuilder ahead = new StringBuilder();
  private @Nullable IOException failure;
  private int served;
  private long longest;
  private boolean inProlog = true;

  PrologReader(Reader source) {
    this.source = source;
  }

  /** The most that one reference in the DTD can add, or 0 after the prolog. */
  long longestEntity() {
    return inProlog ? longest : 0;
  }

  /** Returns whether it was in the prolog. */
  boolean leaveProlog() {
    boolean was = inProlog;
    inProlog = false;
    return was;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (inProlog && served == ahead.length() && failure == null) {
      readAhead(target, offset, length);
    }
    if (served == ahead.length()) {
      if (failure != null) {
        throw failure;
      }
      return source.read(target, offset, length);
    }
    int count = Math.min(length, ahead.length() - served);
    ahead.getChars(served, served + count, target, offset);
    served += count;
    return count;
  }

  private void readAhead(char[] scratch, int offset, int length) {
    try {
      for (int count = 0; count >= 0 && ahead.length() <= 2L * served; ) {
        count = source.read(scratch, offset, length);
        ahead.append(scratch, offset, Math.max(count, 0));
      }
    } catch (IOException cause) {
      failure = cause; // It is thrown when the parser gets there, so that it has the right place.
    }
    for (int at = ahead.indexOf(OPENER); at >= 0; at = ahead.indexOf(OPENER, at + 1)) {
      Matcher entity = ENTITY.matcher(ahead).region(at, ahead.length());
      if (entity.lookingAt()) {
        boolean grows = entity.group(1) != null && HIDDEN_REFERENCE.matcher(entity.group(2)).find();
        longest = Math.max(longest, grows ? Long.MAX_VALUE : entity.group(2).length());
      }
    }
  }

  @Override
  public void close() {}
}
