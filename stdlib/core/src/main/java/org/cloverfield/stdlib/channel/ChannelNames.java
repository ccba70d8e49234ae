package org.cloverfield.stdlib.channel;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;

/** Gives out the names of channels. A program's threads share one, so that a channel can move. */
public final class ChannelNames {
  private static final String FILE = "file";

  private final BitSet fileNumbers = new BitSet();
  private final Map<String, Integer> counters = new HashMap<>();

  private ChannelNames() {}

  public static ChannelNames of(Interp interp) {
    ChannelNames known = interp.root().existingService(ChannelNames.class);
    return known != null ? known : interp.root().addService(new ChannelNames());
  }

  synchronized String take(String prefix) {
    int number;
    if (prefix.equals(FILE)) {
      // Like descriptors, these numbers are used again.
      number = fileNumbers.nextClearBit(StandardChannels.COUNT);
      fileNumbers.set(number);
    } else {
      number = counters.getOrDefault(prefix, 0);
      counters.put(prefix, number + 1);
    }
    return prefix + number;
  }

  synchronized void giveBack(String name) {
    if (name.startsWith(FILE)) {
      fileNumbers.clear(Integer.parseInt(name.substring(FILE.length())));
    }
  }
}
