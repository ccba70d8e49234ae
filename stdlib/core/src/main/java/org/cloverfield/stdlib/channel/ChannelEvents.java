package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.event.EventLoop;
import org.jspecify.annotations.Nullable;

/**
 * Who waits for a channel to be ready. Readiness is a level, not an edge: after each use of the
 * channel {@link #update} looks again, and at most one delivery is waiting in the event loop.
 */
final class ChannelEvents {
  /** Something that waits for one direction. */
  abstract static class Handler {
    int direction;

    Handler(int direction) {
      this.direction = direction;
    }

    abstract void ready();

    void channelClosed() {}
  }

  private final class ScriptHandler extends Handler {
    private final Interp interp;
    private Value script;
    private Dialect dialect;

    ScriptHandler(Interp interp, int direction, Value script) {
      super(direction);
      this.interp = interp;
      this.script = script;
      dialect = interp.dialect();
    }

    @Override
    void ready() {
      if (!BackgroundErrors.runCallback(interp, script, dialect, "")) {
        setScript(interp, direction, Text.EMPTY);
      }
    }
  }

  private final Channel channel;
  private final EventLoop loop;
  private final List<Handler> handlers = new ArrayList<>(2);
  private int watched;
  private int signalled;
  private boolean posted;
  private boolean stopped;

  ChannelEvents(Channel channel) {
    this.channel = channel;
    loop = EventLoop.of(channel.root());
  }

  private @Nullable ScriptHandler find(Interp interp, int direction) {
    for (Handler handler : handlers) {
      if (handler instanceof ScriptHandler known
          && known.interp == interp
          && known.direction == direction) {
        return known;
      }
    }
    return null;
  }

  Value script(Interp interp, int direction) {
    ScriptHandler handler = find(interp, direction);
    return handler == null ? Text.EMPTY : handler.script;
  }

  /** Sets an interpreter's handler, or removes it if the script is empty. */
  void setScript(Interp interp, int direction, Value script) {
    ScriptHandler handler = find(interp, direction);
    if (handler == null) {
      if (!script.isEmpty()) {
        add(new ScriptHandler(interp, direction, Aggregate.share(script)));
      }
    } else if (script.isEmpty()) {
      remove(handler);
    } else {
      handler.script = Aggregate.share(script);
      handler.dialect = interp.dialect();
    }
  }

  void add(Handler handler) {
    handlers.addFirst(handler);
    update();
  }

  void remove(Handler handler) {
    if (handlers.remove(handler)) {
      update();
    }
  }

  void channelClosed() {
    for (Handler handler : List.copyOf(handlers)) {
      remove(handler);
      handler.channelClosed();
    }
  }

  void stop() {
    stopped = true;
    update();
  }

  void update() {
    int wanted = 0;
    for (Handler handler : handlers) {
      wanted |= handler.direction & channel.directions();
    }
    wanted = stopped ? 0 : wanted | (channel.output.isStalled() ? Driver.WRITE : 0);
    if (wanted != watched) {
      loop.expect(Integer.signum(wanted) - Integer.signum(watched));
      watched = wanted;
      channel.driver().watch(wanted);
    }
    if (readyNow() != 0) {
      signal(0);
    }
  }

  private int readyNow() {
    return watched == 0
        ? 0
        : watched & (channel.driver().ready() | (channel.input.isReady() ? Driver.READ : 0));
  }

  void signal(int ready) {
    signalled |= ready;
    if (!posted) {
      posted = true;
      loop.post(this::deliver);
    }
  }

  private void deliver() {
    if (stopped) {
      return;
    }
    int ready = (channel.driver().filter(signalled) & watched) | readyNow();
    posted = false;
    signalled = 0;
    dispatch(ready);
  }

  void dispatch(int ready) {
    int left = ready;
    if ((ready & Driver.WRITE) != 0 && channel.output.isStalled()) {
      left &= ~Driver.WRITE;
      writeInBackground();
    }
    // A handler that runs events itself must see this channel's too.
    update();
    for (Handler handler : handlers.toArray(new Handler[0])) {
      if ((handler.direction & left) != 0 && handlers.contains(handler)) {
        handler.ready();
      }
    }
    update();
  }

  private void writeInBackground() {
    try {
      channel.output.resume();
    } catch (IOException | ScriptError failure) {
      channel.failLater(failure);
    }
    if (channel.isClosed() && !channel.output.isStalled()) {
      channel.abandon();
    }
  }
}
