package org.cloverfield.stdlib.thread;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.StandardStreams;
import org.cloverfield.stdlib.task.Kin;
import org.jspecify.annotations.Nullable;

/** A program's threads, and all that they know by name. */
final class Registry {
  /** How long an ending program waits for threads that are stuck in one long command. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private static final Pattern HANDLE = Pattern.compile("tid0x\\p{XDigit}+");

  /** The command that hears of errors in the background, and where it runs. */
  record ErrorHandler(String name, Interp interp, ScriptThread thread) {}

  final Kin kin;
  final Map<String, ScriptThread> listed = new ConcurrentHashMap<>();
  final Map<String, ScriptThread> joinable = new ConcurrentHashMap<>();
  final Map<String, Channel> detached = new ConcurrentHashMap<>();
  final Map<String, Mutex> mutexes = new ConcurrentHashMap<>();
  final Map<String, ConditionVariable> conditions = new ConcurrentHashMap<>();
  final Map<String, SharedArray> arrays = new ConcurrentHashMap<>();
  final Map<String, Pool> pools = new ConcurrentHashMap<>();
  final Mutex evalLock = new Mutex(Mutex.Type.RECURSIVE);
  volatile @Nullable ErrorHandler errorHandler;

  private final Set<ScriptThread> started = ConcurrentHashMap.newKeySet();
  private final AtomicLong lastAddress = new AtomicLong();
  private final AtomicLong nextLock = new AtomicLong();
  private volatile boolean ending;

  private Registry(Kin kin) {
    this.kin = kin;
    kin.onEnd(this::end);
  }

  static Registry of(Interp interp) {
    return Kin.of(interp).service(Registry.class, Registry::new);
  }

  String newHandle(String prefix) {
    return prefix + "0x" + Long.toHexString(lastAddress.incrementAndGet());
  }

  String newLockName(String prefix) {
    return prefix + nextLock.getAndIncrement();
  }

  static String handle(Value word) {
    if (!HANDLE.matcher(word.toString()).matches()) {
      throw new ScriptError("invalid thread handle \"" + word + "\"");
    }
    return word.toString();
  }

  ScriptThread thread(Value word) {
    if (listed.get(word.toString()) instanceof ScriptThread thread) {
      return thread;
    }
    throw new ScriptError("thread \"" + handle(word) + "\" does not exist");
  }

  /** Says whether the thread may go on, which it may not once the program is ending. */
  boolean admit(ScriptThread thread) {
    started.add(thread);
    return !ending;
  }

  void forget(ScriptThread thread) {
    listed.remove(thread.id);
    started.remove(thread);
    if (errorHandler instanceof ErrorHandler handler && handler.thread() == thread) {
      errorHandler = null;
    }
  }

  /** Tells of an error that no script waits for. */
  void report(Interp interp, String threadId, String trace) {
    if (ending) {
      return;
    }
    if (!(errorHandler instanceof ErrorHandler handler)) {
      StandardStreams.share(interp).complain("Error from thread " + threadId + "\n" + trace);
      return;
    }
    handler
        .thread()
        .post(
            handler.interp(),
            _ ->
                handler
                    .interp()
                    .evaluateGlobally(
                        Text.of(handler.name() + " " + ListValue.ofStrings(threadId, trace))));
  }

  /** Stops the threads, and lets them close their channels. */
  private void end() {
    ending = true;
    started.forEach(thread -> thread.cancel(true, null));
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    started.forEach(thread -> thread.joinUntil(deadline));
  }
}
