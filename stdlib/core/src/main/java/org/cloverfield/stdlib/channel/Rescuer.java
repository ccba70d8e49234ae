package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes out every channel's buffer when a signal ends the JVM. As a shutdown hook it is always
 * reachable, so it keeps its family alive only while a script has a channel of its own open.
 */
final class Rescuer extends Thread {
  private static final long PATIENCE_MILLIS = 2000;

  private final WeakReference<StandardChannels> watched;
  private volatile @Nullable StandardChannels kept;

  Rescuer(StandardChannels family) {
    super("channel rescuer");
    watched = new WeakReference<>(family);
  }

  private static final class Retirement {
    static final Cleaner CLEANER = Cleaner.create();
  }

  /** Has the hook removed once its family has been collected. */
  void retireWith(StandardChannels family) {
    Retirement.CLEANER.register(family, () -> Runtime.getRuntime().removeShutdownHook(this));
  }

  void keepAlive(boolean keeps) {
    kept = keeps ? watched.get() : null;
  }

  @Override
  public void run() {
    StandardChannels family = kept != null ? kept : watched.get();
    if (family == null) {
      return;
    }
    // A full pipe must neither keep the process alive nor hold up the other channels.
    List<Thread> writers = new ArrayList<>();
    for (Channel channel : family.openChannels()) {
      if (!channel.output.buffer.isEmpty()
          || channel.driver() instanceof Transform
          || channel.driver() instanceof OutputDriver) {
        writers.add(Thread.ofPlatform().daemon().start(() -> rescue(family, channel)));
      }
    }
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    try {
      for (Thread writer : writers) {
        writer.join(Math.max(1, deadline - System.currentTimeMillis()));
      }
    } catch (InterruptedException hurried) {
      interrupt();
    }
  }

  private static void rescue(StandardChannels family, Channel channel) {
    try {
      channel.output.rescue();
    } catch (IOException | InterruptedException failure) {
      family.reportLoss(channel, failure);
    }
  }
}
