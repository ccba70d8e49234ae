package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Poller;
import org.cloverfield.stdlib.posix.Readiness;
import org.jspecify.annotations.Nullable;

/** The descriptors whose channels wait for events in one family's loop. */
final class DescriptorWatch implements EventLoop.Source {
  private record Watched(int input, int output) {}

  private final EventLoop loop;
  private final Map<Channel, Watched> watched = new LinkedHashMap<>();
  private Poller.@Nullable Request request;

  private DescriptorWatch(Interp root) {
    loop = EventLoop.of(root);
    loop.setSource(this);
  }

  static DescriptorWatch of(Interp root) {
    return root.service(DescriptorWatch.class, DescriptorWatch::new);
  }

  /** Either descriptor may be {@link Descriptor#NONE}, which the system passes over. */
  void set(Channel channel, int input, int output) {
    if (input == Descriptor.NONE && output == Descriptor.NONE) {
      watched.remove(channel);
    } else {
      watched.put(channel, new Watched(input, output));
    }
  }

  @Override
  public void poll(boolean beforeSleep) throws IOException {
    if (watched.isEmpty()) {
      return;
    }
    int[] numbers = new int[2 * watched.size()];
    int[] wanted = new int[numbers.length];
    int at = 0;
    for (Watched each : watched.values()) {
      numbers[at] = each.input();
      wanted[at++] = Readiness.READ;
      numbers[at] = each.output();
      wanted[at++] = Readiness.WRITE;
    }
    int[] found = Readiness.poll(numbers, wanted, 0);
    boolean any = false;
    at = 0;
    for (Channel channel : watched.keySet()) {
      int ready = (found[at] != 0 ? Driver.READ : 0) | (found[at + 1] != 0 ? Driver.WRITE : 0);
      at += 2;
      if (ready != 0) {
        channel.signal(ready);
        any = true;
      }
    }
    if (beforeSleep && !any) {
      request = Poller.submit(numbers, wanted, loop::wake);
    }
  }

  @Override
  public void afterSleep() {
    if (request != null) {
      request.cancel();
      request = null;
    }
  }
}
