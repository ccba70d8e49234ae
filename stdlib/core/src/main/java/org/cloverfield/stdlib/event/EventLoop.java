package org.cloverfield.stdlib.event;

import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * The events of a family of interpreters.
 *
 * <p>Work runs in rounds. When the queue is empty, a round fills it with the timers that are due,
 * the tasks posted since the last round and the ready selector keys, so none of them can starve
 * another. Idle tasks run only when a round finds nothing. The selector is opened with the first
 * socket; until then, waiting parks the thread. Only {@link #post} and {@link #wake} may be called
 * by other threads.
 */
public final class EventLoop {
  /** Something to do at a time or when idle. */
  public static final class Task implements Comparable<Task> {
    private final long due;
    private final long serial;
    private final Runnable action;

    private Task(long due, long serial, Runnable action) {
      this.due = due;
      this.serial = serial;
      this.action = action;
    }

    @Override
    public int compareTo(Task other) {
      return due != other.due ? Long.compare(due, other.due) : Long.compare(serial, other.serial);
    }
  }

  /** Events that must be asked for, since nothing posts them and no selector has them. */
  public interface Source {
    /** Posts what is ready. If nothing is and the loop will sleep, it sees to a {@link #wake}. */
    void poll(boolean beforeSleep) throws IOException;

    void afterSleep();
  }

  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long FOREVER = Long.MAX_VALUE / 2;

  private final Interp root;
  private final long epoch = System.nanoTime();
  private final Deque<Runnable> queue = new ArrayDeque<>(1);
  private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
  private final TreeSet<Task> timers = new TreeSet<>();
  private final TreeSet<Task> idleTasks = new TreeSet<>();
  private long nextSerial;
  private long nextId;
  private int expectations;
  private @Nullable Source source;
  private volatile @Nullable Selector selector;
  private volatile @Nullable Thread sleeper;

  private EventLoop(Interp root) {
    this.root = root;
  }

  public static EventLoop of(Interp interp) {
    return interp.root().service(EventLoop.class, EventLoop::new);
  }

  private long now() {
    return System.nanoTime() - epoch;
  }

  private long deadline(long millis) {
    return now() + Math.clamp(millis, 0, FOREVER / NANOS_PER_MILLI) * NANOS_PER_MILLI;
  }

  public Task after(long millis, Runnable action) {
    Task timer = new Task(deadline(millis), nextSerial++, action);
    timers.add(timer);
    return timer;
  }

  Task whenIdle(Runnable action) {
    Task task = new Task(0, nextSerial++, action);
    idleTasks.add(task);
    return task;
  }

  long newId() {
    return nextId++;
  }

  void cancel(Task task) {
    timers.remove(task);
    idleTasks.remove(task);
  }

  /** Runs an action later in this round. */
  public void soon(Runnable action) {
    queue.add(action);
  }

  /** Runs an action in the next round. Any thread may call this. */
  public void post(Runnable action) {
    posted.add(action);
    Thread waiting = sleeper;
    if (waiting != null) {
      Selector open = selector;
      if (open != null) {
        open.wakeup();
      } else {
        LockSupport.unpark(waiting);
      }
    }
  }

  /** Makes a wait or a sleep ask its {@link WaitGuard} again. Any thread may call this. */
  public void wake() {
    post(() -> {});
    LockSupport.unpark(sleeper);
  }

  /** Asks the waiter's guard, and says whether that has a deadline. */
  private static boolean askGuard(Interp waiter, boolean runsEvents) {
    WaitGuard guard = waiter.existingService(WaitGuard.class);
    if (guard == null) {
      return false;
    }
    guard.check(runsEvents);
    return guard.hasDeadline();
  }

  /** Counts the sources that may yet post something: with none, and no timer, a wait is futile. */
  public void expect(int change) {
    expectations += change;
  }

  public void setSource(Source descriptors) {
    source = descriptors;
  }

  /** Has {@code onReady} called with the ready operations. It must only queue work. */
  public SelectionKey register(SelectableChannel channel, IntConsumer onReady) throws IOException {
    Selector open = selector;
    if (open == null) {
      open = Selector.open();
      selector = open;
      root.onClose(this::closeSelector);
    }
    return channel.register(open, 0, onReady);
  }

  /** Lets go of closed sockets, which the system keeps open until their selector has run. */
  public void releaseCancelledKeys() throws IOException {
    Selector open = selector;
    if (open != null) {
      open.selectNow(_ -> {});
    }
  }

  private void closeSelector() {
    Selector open = selector;
    selector = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException ignored) {
      // Nothing is waiting on it any more.
    }
  }

  /**
   * Runs one event, or one batch of idle tasks.
   *
   * @return false if there was none, and either {@code wait} is false or none can ever come
   */
  public boolean runOne(Interp waiter, boolean wait) {
    boolean bounded = askGuard(waiter, true);
    if (queue.isEmpty()) {
      collect(0);
    }
    while (queue.isEmpty()) {
      if (runIdleTasks()) {
        return true;
      }
      if (!wait || (timers.isEmpty() && expectations == 0 && !bounded)) {
        return false;
      }
      BeforeWaiting.run(waiter);
      collect(timers.isEmpty() ? FOREVER : timers.first().due - now());
    }
    queue.remove().run();
    return true;
  }

  /** Runs the idle tasks that exist now, and says whether there were any. */
  boolean runIdleTasks() {
    boolean any = !idleTasks.isEmpty();
    long newest = nextSerial;
    while (!idleTasks.isEmpty() && idleTasks.first().serial < newest) {
      idleTasks.removeFirst().action.run();
    }
    return any;
  }

  private void runDueTimers() {
    long newest = nextSerial;
    long time = now();
    while (!timers.isEmpty() && timers.first().due <= time && timers.first().serial < newest) {
      timers.removeFirst().action.run();
    }
  }

  private void collect(long patienceNanos) {
    if (patienceNanos > 0) {
      sleeper = Thread.currentThread();
    }
    try {
      if (source != null) {
        source.poll(patienceNanos > 0 && posted.isEmpty());
      }
      poll(posted.isEmpty() ? patienceNanos : 0);
    } catch (IOException failure) {
      throw new ScriptError("can't wait for events: " + failure.getMessage());
    } finally {
      sleeper = null;
      if (source != null) {
        source.afterSleep();
      }
    }
    if (!timers.isEmpty() && timers.first().due <= now()) {
      queue.add(this::runDueTimers);
    }
    for (Runnable action = posted.poll(); action != null; action = posted.poll()) {
      queue.add(action);
    }
  }

  private void poll(long patienceNanos) throws IOException {
    Selector open = selector;
    if (open == null) {
      LockSupport.parkNanos(patienceNanos);
    } else if (patienceNanos <= 0) {
      open.selectNow(this::keyReady);
    } else {
      open.select(this::keyReady, Math.ceilDiv(patienceNanos, NANOS_PER_MILLI));
    }
    if (patienceNanos > 0 && Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  private void keyReady(SelectionKey key) {
    sleeper = null;
    ((IntConsumer) key.attachment()).accept(key.readyOps());
  }

  /** Waits without running any event. */
  void sleep(Interp waiter, long millis) {
    sleepUntil(waiter, millis, () -> false);
  }

  /**
   * Sleeps until a condition holds, and says whether that was in time. Whoever makes it hold must
   * unpark this thread.
   */
  public boolean sleepUntil(Interp waiter, long millis, BooleanSupplier condition) {
    BeforeWaiting.run(waiter);
    long due = deadline(millis);
    try {
      do {
        sleeper = Thread.currentThread();
        askGuard(waiter, false);
        if (condition.getAsBoolean()) {
          return true;
        }
        if (due >= FOREVER - NANOS_PER_MILLI) {
          LockSupport.park();
        } else {
          LockSupport.parkNanos(due - now());
        }
        if (Thread.currentThread().isInterrupted()) {
          throw interrupted();
        }
      } while (now() < due);
    } finally {
      sleeper = null;
    }
    return condition.getAsBoolean();
  }

  /** The error for a wait that the host has cut short. */
  public static ScriptError interrupted() {
    return new ScriptError("eval canceled", "TCL", "CANCEL", "EVAL").catchable(false);
  }
}
