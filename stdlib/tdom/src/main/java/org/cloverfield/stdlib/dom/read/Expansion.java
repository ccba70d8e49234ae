package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.api.ReaderConfig;
import java.io.IOException;
import java.io.Reader;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Text;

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
      public int read(char[] target, int offset, int length) throws IOException {
        int count = source.read(target, offset, length);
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
