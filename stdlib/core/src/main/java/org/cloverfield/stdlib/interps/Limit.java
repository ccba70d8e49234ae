package org.cloverfield.stdlib.interps;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.BackgroundErrors;

/** One limit: a count of commands, or a time in milliseconds since the epoch. */
final class Limit {
  static final long NONE = Long.MAX_VALUE;

  /** The script that each ancestor wants run when the limit is reached. */
  final Map<Family, Value> callbacks = new LinkedHashMap<>();

  long bound = NONE;
  int granularity;
  private int skipped;
  private boolean exceeded;
  private boolean calling;

  Limit(int granularity) {
    this.granularity = granularity;
  }

  void setBound(long newBound) {
    bound = newBound;
    exceeded = false;
    skipped = 0;
  }

  /** Counts one chance to check a limit that has been passed, and says whether to take it. */
  boolean isDue() {
    return exceeded || ++skipped >= granularity;
  }

  /** Whether the reading is past the bound, even after the callbacks have had their say. */
  boolean isExceededBy(long reading) {
    if (reading > bound && !exceeded && !calling) {
      calling = true;
      try {
        new LinkedHashMap<>(callbacks).forEach(Limit::call);
      } finally {
        calling = false;
      }
    }
    exceeded = reading > bound;
    return exceeded;
  }

  private static void call(Family owner, Value script) {
    Interp interp = owner.interp();
    if (!interp.isClosed()) {
      BackgroundErrors.runCallback(interp, script, interp.dialect(), "");
    }
  }
}
