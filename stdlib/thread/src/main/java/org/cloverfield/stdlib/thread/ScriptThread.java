package org.cloverfield.stdlib.thread;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.task.Parcel;
import org.cloverfield.stdlib.task.Surroundings;
import org.jspecify.annotations.Nullable;

/** A thread as scripts know it: a family of interpreters, of which one runs what is sent. */
final class ScriptThread {
  /** A family's thread. It has another if the interpreter that loaded the package is deleted. */
  private static final class Current {
    @Nullable ScriptThread thread;
  }

  final String id;
  final Registry registry;
  final Interp interp;
  final Inbox inbox;
  final AtomicInteger references = new AtomicInteger();

  /** Kept with the exit status, once its channels are closed. */
  final Promise end = new Promise();

  volatile boolean unwindsOnError;
  volatile boolean inError;

  private final EventLoop loop;
  private @Nullable Thread carrier;
  private volatile @Nullable Cancellation cancellation;
  private volatile boolean released;
  private int servingDepth = -1;
  private boolean enlisted;
  private boolean stopped;
  private boolean exitsAlone;

  private ScriptThread(Interp interp) {
    this.interp = interp;
    registry = Registry.of(interp);
    id = registry.newHandle("tid");
    loop = EventLoop.of(interp);
    inbox = new Inbox(loop);
    loop.expect(1);
  }

  static ScriptThread of(Interp interp) {
    Current current = interp.root().service(Current.class, _ -> new Current());
    if (current.thread == null) {
      ScriptThread thread = new ScriptThread(interp);
      current.thread = thread;
      interp.onClose(
          () -> {
            current.thread = null;
            thread.retire();
          });
    }
    return current.thread;
  }

  /** As {@link #of}, and from now on others can find it. */
  static ScriptThread listed(Interp interp) {
    ScriptThread thread = of(interp);
    if (!thread.enlisted) {
      thread.enlisted = true;
      thread.cancellation = Cancellation.of(thread.interp);
      thread.registry.listed.put(thread.id, thread);
    }
    return thread;
  }

  private void retire() {
    loop.expect(-1);
    registry.listed.remove(id);
    inbox.close();
    if (carrier == null) {
      registry.forget(this);
    }
  }

  /**
   * Starts a thread whose interpreter has this package and nothing else. The body must keep the
   * promise once the thread is ready, and returns the exit status.
   */
  static void start(Interp parent, Promise ready, ToIntFunction<ScriptThread> body) {
    Surroundings surroundings = new Surroundings(parent);
    Parcel path =
        parent.globalVariable("auto_path").getOrNull() instanceof Value it ? Job.pack(it) : null;
    Runnable whole =
        () -> {
          try {
            Interp interp = surroundings.newInterp();
            if (path != null) {
              interp.globalVariable("auto_path").set(path.open(interp));
            }
            of(interp).live(body);
          } finally {
            ready.keep(Reply.died());
          }
        };
    try {
      Surroundings.newThread("script", whole).start();
    } catch (OutOfMemoryError refused) {
      ready.keep(Reply.of(new ScriptError("can't create a new thread")));
    }
  }

  private void live(ToIntFunction<ScriptThread> body) {
    carrier = Thread.currentThread();
    cancellation = Cancellation.of(interp);
    Checkpoint.switchOverseer(Family.of(interp));
    int status = Unwind.ERROR;
    boolean endsProgram = false;
    try {
      if (registry.admit(this)) {
        interp.invoke(ListValue.ofStrings("::package", "require", "Thread").toArray());
        status = body.applyAsInt(this);
      }
    } catch (ExitRequest exit) {
      status = exit.status();
      endsProgram = !exitsAlone;
    } catch (ScriptError error) {
      registry.report(interp, id, error.errorInfo());
    } finally {
      try {
        interp.close();
      } catch (ExitRequest lostOutput) {
        status = lostOutput.status();
      }
      registry.forget(this);
      if (endsProgram) {
        registry.kin.exit(status);
      }
      end.keep(Reply.of(Int.of(status)));
    }
  }

  /** Runs a script that was sent here. */
  Reply run(Job job) {
    Reply reply = job.run(interp);
    if (reply.isError() && unwindsOnError) {
      inError = true;
      stopped = true;
    }
    stopped |= released;
    return reply;
  }

  void report(Reply reply) {
    if (reply.isError()) {
      registry.report(interp, id, reply.errorInfo());
    }
  }

  /**
   * Has this thread do something in one of its interpreters, where failure is a background error.
   */
  void post(Interp target, Consumer<Interp> action) {
    loop.post(
        () -> {
          try {
            if (!target.isClosed()) {
              action.accept(target);
            }
          } catch (Unwind ending) {
            BackgroundErrors.of(target).report(ending);
          }
        });
  }

  /** Runs events until the thread is released. */
  void serve(Interp waiter) {
    servingDepth = interp.depth();
    while (!stopped) {
      try {
        loop.runOne(waiter, true);
      } catch (ScriptError error) {
        // A plain cancellation is for a script, and none was running.
        if (!error.isCatchable() || !error.isInterruption()) {
          throw error;
        }
      }
    }
    servingDepth = -1;
    registry.listed.remove(id);
    inbox.close();
  }

  /** For the thread itself to call. */
  void stop() {
    stopped = true;
  }

  /**
   * Has it stop after the script that it runs or is about to run. A waiter waits for its end,
   * unless it is found in some other wait for events, which may never end.
   */
  void dismiss(@Nullable Interp waiter) {
    registry.listed.remove(id);
    released = true;
    Promise noticed = new Promise();
    Supplier<Reply> notice =
        () -> {
          stopped = true;
          return interp.depth() == servingDepth ? Reply.died() : Reply.EMPTY;
        };
    inbox.add(new Inbox.Message(notice, noticed::keep), false);
    if (waiter != null && noticed.await(waiter).isError() && carrier != null) {
      end.await(waiter);
    }
  }

  ExitRequest exit(int status) {
    exitsAlone = true;
    return new ExitRequest(status);
  }

  void cancel(boolean unwind, @Nullable String message) {
    Objects.requireNonNull(cancellation).cancel(unwind, message);
  }

  /** Waits for the end until a time on {@link System#nanoTime}, whatever the limits. */
  void joinUntil(long deadline) {
    try {
      Objects.requireNonNull(carrier).join(Duration.ofNanos(deadline - System.nanoTime()));
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }
}
