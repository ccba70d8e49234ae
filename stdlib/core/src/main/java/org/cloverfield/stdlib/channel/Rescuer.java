package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes out every channel's buffer when a signal ends the JVM. */
final class Rescuer extends Thread {
  private static final long PATIENCE_MILLIS = 2000;

  private final StandardChannels family;

  Rescuer(StandardChannels family) {
    super("channel rescuer");
    this.family = family;
  }

  @Override
  public void run() {
    // A full pipe must neither keep the process alive nor hold up the other channels.
    List<Thread> writers = new ArrayList<>();
    for (Channel channel : family.openChannels()) {
      if (!channel.output.buffer.isEmpty()
          || channel.driver() instanceof Transform
          || channel.driver() instanceof OutputDriver) {
        writers.add(Thread.ofPlatform().daemon().start(() -> rescue(channel)));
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

  private void rescue(Channel channel) {
    try {
      channel.output.rescue();
    } catch (IOException | InterruptedException failure) {
      family.reportLoss(channel, failure);
    }
  }
}
