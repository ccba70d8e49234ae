package org.cloverfield.stdlib.thread;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.task.Waiters;
import org.jspecify.annotations.Nullable;

/** The messages that wait for one thread. Each is an event of its own. */
final class Inbox {
  /** Something to do in the thread, and who hears of it. That one hears too if it is never done. */
  record Message(Supplier<Reply> work, Consumer<Reply> listener) {}

  /** A sender waits while more than this many are unfinished. Zero is no limit. */
  volatile int mark;

  private final EventLoop loop;
  private final Deque<Message> messages = new ArrayDeque<>();
  private final Waiters senders = new Waiters();
  private int unfinished;
  private boolean closed;

  Inbox(EventLoop loop) {
    this.loop = loop;
  }

  void add(Message message, boolean first) {
    if (enqueue(message, first)) {
      loop.post(this::runNext);
    } else {
      message.listener().accept(Reply.died());
    }
  }

  private synchronized boolean enqueue(Message message, boolean first) {
    if (!closed) {
      unfinished++;
      if (first) {
        messages.addFirst(message);
      } else {
        messages.addLast(message);
      }
    }
    return !closed;
  }

  private synchronized @Nullable Message take() {
    return messages.poll();
  }

  private void runNext() {
    if (take() instanceof Message message) {
      Reply reply = null;
      try {
        reply = message.work().get();
      } finally {
        synchronized (this) {
          unfinished--;
        }
        senders.wakeAll();
        message.listener().accept(reply != null ? reply : Reply.died());
      }
    }
  }

  private synchronized boolean hasRoom() {
    return mark <= 0 || unfinished <= mark || closed;
  }

  void awaitRoom(Interp sender) {
    senders.await(sender, Waiters.FOREVER, this::hasRoom, () -> false);
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    senders.wakeAll();
    for (Message left = take(); left != null; left = take()) {
      left.listener().accept(Reply.died());
    }
  }
}
