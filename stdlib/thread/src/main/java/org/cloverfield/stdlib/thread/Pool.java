package org.cloverfield.stdlib.thread;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.task.Waiters;
import org.jspecify.annotations.Nullable;

/** Threads that take jobs from one queue. A script that waits for it runs events meanwhile. */
final class Pool {
  /** An idle time of zero is no limit. */
  record Settings(int fewest, int most, long idleMillis, @Nullable Job first, @Nullable Job last) {}

  /**
   * A job in the queue.
   *
   * @param promised whether a worker was idle for it, so that it runs even if the pool is released
   */
  private record Posted(long id, Job job, boolean detached, boolean promised) {}

  private enum Room {
    FOUND,
    NEEDS_WORKER,
    NONE
  }

  final AtomicInteger references = new AtomicInteger();

  private final Settings settings;
  private final Waiters idlers = new Waiters();
  private final List<EventLoop> watchers = new ArrayList<>();
  private final SequencedMap<Long, Posted> queue = new LinkedHashMap<>();
  private final Set<Long> unfinished = new HashSet<>();
  private final Map<Long, Reply> replies = new HashMap<>();
  private final Set<ScriptThread> living = new HashSet<>();
  private long lastId;

  /** Those that take jobs, or will once they have started. */
  private int workers;

  private int idle;
  private boolean suspended;
  private boolean closed;

  Pool(Settings settings) {
    this.settings = settings;
  }

  void open(Interp interp) {
    for (int i = 0; i < settings.fewest(); i++) {
      synchronized (this) {
        workers++;
      }
      startWorker(interp);
    }
  }

  private void startWorker(Interp interp) {
    Promise ready = new Promise();
    ScriptThread.start(interp, ready, thread -> work(thread, ready));
    Reply reply = ready.awaitWithEvents(interp);
    if (reply.isError()) {
      synchronized (this) {
        workers--;
        tellWatchers();
      }
      reply.deliver(interp);
    }
  }

  private int work(ScriptThread thread, Promise ready) {
    Reply start = settings.first() instanceof Job job ? job.run(thread.interp) : Reply.EMPTY;
    if (start.isError()) {
      ready.keep(start);
      return Unwind.ERROR;
    }
    synchronized (this) {
      living.add(thread);
      idle++;
      tellWatchers();
    }
    ready.keep(Reply.EMPTY);
    try {
      for (Posted next = take(thread); next != null; next = take(thread)) {
        run(next, thread);
      }
      if (settings.last() instanceof Job job) {
        job.run(thread.interp);
      }
      return Unwind.OK;
    } finally {
      thread.interp.close();
      synchronized (this) {
        living.remove(thread);
        tellWatchers();
      }
    }
  }

  private void run(Posted posted, ScriptThread thread) {
    Reply reply = null;
    try {
      reply = posted.job().run(thread.interp);
    } finally {
      synchronized (this) {
        if (unfinished.remove(posted.id())) {
          replies.put(posted.id(), reply != null ? reply : Reply.died());
        }
        if (reply != null) {
          idle++;
        } else {
          workers--;
        }
        tellWatchers();
      }
    }
  }

  private synchronized boolean hasWork() {
    return closed || (!suspended && !queue.isEmpty());
  }

  /** The next job, or null if the worker is to end. */
  private @Nullable Posted take(ScriptThread thread) {
    long patience = settings.idleMillis() > 0 ? settings.idleMillis() : Waiters.FOREVER;
    while (true) {
      boolean inTime = idlers.await(thread.interp, patience, this::hasWork, this::hasWork);
      synchronized (this) {
        if (hasWork() && !queue.isEmpty()) {
          idle--;
          return queue.pollFirstEntry().getValue();
        }
        if (closed || (!inTime && workers > settings.fewest() && queue.isEmpty())) {
          idle--;
          workers--;
          return null;
        }
      }
    }
  }

  private void tellWatchers() {
    watchers.forEach(EventLoop::wake);
  }

  private void await(Interp interp, BooleanSupplier condition) {
    EventLoop loop = EventLoop.of(interp);
    synchronized (this) {
      watchers.add(loop);
    }
    try {
      while (true) {
        synchronized (this) {
          if (condition.getAsBoolean()) {
            return;
          }
        }
        loop.runOne(interp, true);
      }
    } finally {
      synchronized (this) {
        watchers.remove(loop);
      }
    }
  }

  private Room room(boolean waits) {
    if (closed) {
      throw new ScriptError("the threadpool has been released");
    }
    if (idle > queue.size() || (suspended && workers > 0)) {
      return Room.FOUND;
    }
    return workers < settings.most() ? Room.NEEDS_WORKER : waits ? Room.NONE : Room.FOUND;
  }

  long post(Interp interp, Job job, boolean detached, boolean waits) {
    while (true) {
      Room room;
      synchronized (this) {
        room = room(waits);
        if (room == Room.FOUND) {
          boolean promised = !suspended && idle > queue.size();
          queue.put(++lastId, new Posted(lastId, job, detached, promised));
          if (!detached) {
            unfinished.add(lastId);
          }
          idlers.wakeOne();
          return lastId;
        }
        workers += room == Room.NEEDS_WORKER ? 1 : 0;
      }
      if (room == Room.NEEDS_WORKER) {
        startWorker(interp);
      } else {
        await(interp, () -> room(true) != Room.NONE);
      }
    }
  }

  /** Waits until one of some jobs is done, and returns those that are. */
  Set<Long> awaitAny(Interp interp, List<Long> ids) {
    Set<Long> done = new HashSet<>();
    await(
        interp,
        () -> {
          ids.stream().filter(replies::containsKey).forEach(done::add);
          if (done.isEmpty() && !ids.isEmpty() && ids.stream().noneMatch(unfinished::contains)) {
            throw noSuchJob();
          }
          return !done.isEmpty() || ids.isEmpty();
        });
    return done;
  }

  private static ScriptError noSuchJob() {
    return new ScriptError("no such job");
  }

  synchronized Reply collect(long id) {
    if (replies.remove(id) instanceof Reply reply) {
      return reply;
    }
    throw noSuchJob();
  }

  synchronized boolean cancel(long id) {
    boolean waiting = queue.get(id) instanceof Posted posted && !posted.detached();
    if (waiting) {
      queue.remove(id);
      unfinished.remove(id);
      tellWatchers();
    }
    return waiting;
  }

  synchronized void suspend(boolean pauses) {
    suspended = pauses;
    idlers.wakeAll();
    tellWatchers();
  }

  /** Drops the jobs that wait, and waits for the others. */
  void close(Interp interp) {
    synchronized (this) {
      closed = true;
      queue.values().stream()
          .filter(it -> !it.promised())
          .forEach(it -> unfinished.remove(it.id()));
      queue.values().removeIf(it -> !it.promised());
      idlers.wakeAll();
      tellWatchers();
    }
    ScriptThread self = ScriptThread.of(interp);
    await(interp, () -> living.stream().allMatch(self::equals));
  }
}
