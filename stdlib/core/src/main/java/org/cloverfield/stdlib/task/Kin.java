package org.cloverfield.stdlib.task;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.event.EventLoop;

/** What all the tasks and threads of one program share. It ends with the first interpreter. */
public final class Kin {
  private final AtomicLong lastNumber = new AtomicLong();
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final Queue<Runnable> endings = new ConcurrentLinkedQueue<>();
  private final EventLoop firstLoop;
  private final boolean ownsProcess;

  private Kin(Interp root) {
    firstLoop = EventLoop.of(root);
    ownsProcess = root.existingService(ExitRequest.EndsProcess.class) != null;
    // The newest hook runs first, and threads write to the streams of the channels.
    ChannelTable.of(root);
    root.onClose(() -> endings.forEach(Runnable::run));
  }

  public static Kin of(Interp interp) {
    return interp.root().service(Kin.class, Kin::new);
  }

  /** A number for a label, which no other has. */
  long nextNumber() {
    return lastNumber.incrementAndGet();
  }

  /** The program's one object of a class, which must be safe for any thread. */
  public <T> T service(Class<T> kind, Function<Kin, T> maker) {
    return kind.cast(services.computeIfAbsent(kind, _ -> maker.apply(this)));
  }

  public void onEnd(Runnable ending) {
    endings.add(ending);
  }

  /** Ends the program from any thread. In a host, that takes the first interpreter's events. */
  public void exit(int status) {
    if (ownsProcess) {
      System.exit(status);
    }
    firstLoop.post(
        () -> {
          throw new ExitRequest(status);
        });
  }
}
