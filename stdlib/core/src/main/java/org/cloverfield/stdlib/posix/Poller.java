package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The one thread that waits for descriptors on behalf of threads that must wait otherwise. */
public final class Poller implements Runnable {
  private static @Nullable Poller running;

  /** A wish to hear, once, that any of some descriptors is ready. */
  public final class Request {
    private final int[] numbers;
    private final int[] wanted;
    private final Runnable action;

    private Request(int[] numbers, int[] wanted, Runnable action) {
      this.numbers = numbers;
      this.wanted = wanted;
      this.action = action;
    }

    public void cancel() {
      // A poll in progress would keep a closed descriptor's file open.
      if (requests.remove(this)) {
        ring();
      }
    }
  }

  private final Set<Request> requests = ConcurrentHashMap.newKeySet();

  /** A counter that is ready for reading once the requests have changed. */
  private final Descriptor bell;

  private Poller() throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int flags = Descriptor.CLOSE_ON_EXEC | Descriptor.NON_BLOCKING;
      bell = new LibcDescriptor(call.check(Libc.EVENTFD, 0, flags), false, false);
    }
  }

  private static synchronized Poller instance() throws IOException {
    if (running == null) {
      running = new Poller();
      Thread thread = new Thread(null, running, "clover-poller", 0, false);
      thread.setDaemon(true);
      thread.start();
    }
    return running;
  }

  /** The action runs on the poller's thread, so it must only wake another. */
  public static Request submit(int[] numbers, int[] wanted, Runnable action) throws IOException {
    Poller poller = instance();
    Request request = poller.new Request(numbers, wanted, action);
    poller.requests.add(request);
    poller.ring();
    return request;
  }

  private void ring() {
    try {
      bell.write(new byte[] {1, 0, 0, 0, 0, 0, 0, 0}, 0, Long.BYTES);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  public void run() {
    while (true) {
      try {
        bell.read(new byte[Long.BYTES], 0, Long.BYTES);
        serve(List.copyOf(requests));
      } catch (IOException failure) {
        // Each waiter polls again, and so meets the failure itself.
        List.copyOf(requests).forEach(this::answer);
      }
    }
  }

  private void serve(List<Request> all) throws IOException {
    int count = 1;
    for (Request request : all) {
      count += request.numbers.length;
    }
    int[] numbers = new int[count];
    int[] wanted = new int[count];
    Request[] owners = new Request[count];
    numbers[0] = bell.number();
    wanted[0] = Readiness.READ;
    int at = 1;
    for (Request request : all) {
      for (int i = 0; i < request.numbers.length; i++) {
        numbers[at] = request.numbers[i];
        wanted[at] = request.wanted[i];
        owners[at++] = request;
      }
    }
    int[] ready = Readiness.poll(numbers, wanted, -1);
    for (int i = 1; i < count; i++) {
      if (ready[i] != 0) {
        answer(owners[i]);
      }
    }
  }

  private void answer(Request request) {
    if (requests.remove(request)) {
      request.action.run();
    }
  }
}
