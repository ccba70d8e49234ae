package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.api.ReaderConfig;
import java.io.IOException;
import java.io.Reader;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what entities and default attributes make of a document, by how much has been read. The
 * parser expands them within one event, so its own limits are moved in step.
 */
final class Expansion {
  static final String REASON =
      "limit on input amplification factor (from DTD and entities) breached";
  private static final int SHORTEST_REFERENCE = "&a;".length();

  private final ReaderConfig config;
  private final ReadOptions options;
  private final PrologReader document;
  private long consumed;
  private long consumedOutside;
  private long produced;
  private long allowed;
  private long spent;
  private @Nullable String unreadable;

  Expansion(ReaderConfig config, ReadOptions options, Reader source) {
    this.config = config;
    this.options = options;
    document = new PrologReader(source);
    moveLimits();
  }

  Reader document() {
    return meter(document);
  }

  /** Counts what is read. */
  Reader meter(Reader source) {
    return new Reader() {
      @Override
      public int read(char[] target, int offset, int length) {
        int count;
        try {
          count = source.read(target, offset, length);
        } catch (IOException cause) {
          // The parser knows just where a forbidden character is, but not where a read failed.
          unreadable = cause.getMessage();
          target[offset] = 0;
          return 1;
        }
        consumed += Math.max(count, 0);
        consumedOutside += source == document ? 0 : Math.max(count, 0);
        spent = Checkpoint.spend(spent, Math.max(count, 0));
        moveLimits();
        return count;
      }

      @Override
      public void close() {}
    };
  }

  /** Why the input could not be read, if it could not. */
  @Nullable String unreadable() {
    return unreadable;
  }

  private void moveLimits() {
    allowed = Math.max(options.freeExpansion, (long) (options.amplification * consumed));
    config.setMaxTextLength(Math.clamp(allowed, 1, Text.MAX_LENGTH));
    config.setMaxAttributeSize(Math.clamp(allowed, 1, Text.MAX_LENGTH));
    // Within a DTD the parser limits only the count of references, so each is taken at its worst.
    long cost = Math.max(SHORTEST_REFERENCE, document.longestEntity());
    config.setMaxEntityCount(allowed / cost + consumedOutside / SHORTEST_REFERENCE);
  }

  void produce(int count) {
    produced += count;
    if (produced > allowed) {
      throw new Malformed(REASON);
    }
  }

  void leaveProlog() {
    if (document.leaveProlog()) {
      moveLimits();
    }
  }
}
