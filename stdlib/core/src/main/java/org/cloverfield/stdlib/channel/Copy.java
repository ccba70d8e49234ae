package org.cloverfield.stdlib.channel;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** One run of {@code fcopy}. In the background, it waits for whichever channel holds it up. */
final class Copy {
  private static final String OPTIONS =
      """
      -size size: Copies no more than this.
      -command callback: Copies in the background, then calls this with the count and any error.
      """;

  private final class Waiter extends ChannelEvents.Handler {
    Waiter(int direction) {
      super(direction);
    }

    @Override
    void ready() {
      if (direction != 0) {
        advance();
      }
    }

    @Override
    void channelClosed() {
      stop();
    }
  }

  private final Interp interp;
  private final Dialect dialect;
  private final Channel from;
  private final Channel to;
  private final @Nullable Value callback;
  private final boolean fromBlocked;
  private final boolean toBlocked;
  private final Waiter reading = new Waiter(0);
  private final Waiter writing = new Waiter(0);
  private long remaining;
  private long total;
  private boolean stopped;

  private Copy(Interp interp, Channel from, Channel to, long size, @Nullable Value callback) {
    this.interp = interp;
    this.from = from;
    this.to = to;
    this.callback = callback;
    dialect = interp.dialect();
    remaining = size < 0 ? Long.MAX_VALUE : size;
    fromBlocked = from.isBlocking();
    toBlocked = to.isBlocking();
  }

  @Safe
  @Builtin(
      name = "fcopy",
      usage = "input output ?-size size? ?-command callback?",
      summary = "Copies from one channel to another.",
      example = "fcopy [open notes.txt] stdout -size 4 => 4",
      options = OPTIONS)
  @Builtin(
      name = "chan copy",
      usage = "input output ?-size size? ?-command callback?",
      summary = "Copies from one channel to another.",
      example = "chan copy [open notes.txt] stdout -size 4 => 4",
      options = OPTIONS)
  static Value copy(Interp interp, Call call, String input, String output, Value... options) {
    if (options.length > 4 || options.length % 2 == 1) {
      throw call.wrongArguments();
    }
    Channel from = ChannelTable.of(interp).get(input).require(Driver.READ);
    Channel to = ChannelTable.of(interp).get(output).require(Driver.WRITE);
    long size = -1;
    Value callback = null;
    for (int i = 0; i < options.length; i += 2) {
      if (Usage.option(options[i], "option", "-size", "-command").equals("-size")) {
        size = options[i + 1].asLong();
      } else {
        callback = Aggregate.share(options[i + 1]);
      }
    }
    if ((from.busy & Driver.READ) != 0 || (to.busy & Driver.WRITE) != 0) {
      String name = (from.busy & Driver.READ) != 0 ? input : output;
      throw new ScriptError("channel \"" + name + "\" is busy");
    }
    return new Copy(interp, from, to, size, callback).start();
  }

  private Value start() {
    setBlocking(from, callback == null);
    setBlocking(to, callback == null);
    from.busy |= Driver.READ;
    to.busy |= Driver.WRITE;
    if (callback != null) {
      from.events().add(reading);
      to.events().add(writing);
      if (remaining == 0) {
        EventLoop.of(interp).after(0, this::advance);
      } else {
        await(Driver.READ);
      }
      return Text.EMPTY;
    }
    try {
      while (remaining > 0 && !stopped && moveSome()) {
        // Each step has done its work.
      }
      return Int.of(total);
    } finally {
      stop();
    }
  }

  private static void setBlocking(Channel channel, boolean blocking) {
    try {
      if (channel.isBlocking() != blocking && !channel.isClosed()) {
        channel.setBlocking(blocking);
      }
    } catch (IOException failure) {
      throw Errno.of(failure).error("error setting blocking mode");
    }
  }

  private void await(int direction) {
    reading.direction = direction & Driver.READ;
    writing.direction = direction & Driver.WRITE;
    from.updateEvents();
    to.updateEvents();
  }

  /** Copies what can be read at once, and says whether the input may have more. */
  private boolean moveSome() {
    Encoding source = from.encoding;
    Encoding target = to.encoding;
    // As in Tcl, a binary side stands for UTF-8, and between equal encodings bytes pass untouched.
    Encoding decoding = source == Encoding.BINARY ? Encoding.UTF_8 : source;
    Encoding encoding = target == Encoding.BINARY ? Encoding.UTF_8 : target;
    boolean untouched = decoding.name().equals(encoding.name()) && decoding.unitSize() == 1;
    boolean hasRead = false;
    try {
      from.encoding = untouched ? Encoding.BINARY : decoding;
      Text chunk = from.take((int) Math.min(remaining, Channel.BULK_SIZE), true);
      from.encoding = source;
      hasRead = true;
      if (!chunk.isEmpty() && !stopped) {
        to.encoding = untouched ? Encoding.BINARY : encoding;
        to.put(chunk, false);
        to.output.flush();
        remaining -= chunk.length();
        total += chunk.length();
      }
      return !from.isAtEnd();
    } catch (IOException failure) {
      throw Errno.of(failure)
          .error(
              hasRead
                  ? "error writing \"" + to.name() + "\""
                  : "error reading \"" + from.name() + "\"");
    } catch (ScriptError error) {
      String action = hasRead ? "error writing \"" + to.name() : "error reading \"" + from.name();
      throw error.withMessage(action + "\": " + error.getMessage());
    } finally {
      from.encoding = source;
      to.encoding = target;
    }
  }

  private void advance() {
    if (stopped || callback == null) {
      return;
    }
    ListValue arguments;
    try {
      await(0);
      to.reportEarlierFailure();
      if (remaining > 0 && !moveSome()) {
        remaining = 0;
      }
      if (stopped) {
        return;
      }
      if (remaining > 0 || to.output.isStalled()) {
        await(to.output.isStalled() ? Driver.WRITE : Driver.READ);
        return;
      }
      arguments = ListValue.of(Int.of(total));
    } catch (IOException failure) {
      String message = "error writing \"" + to.name() + "\": " + Errno.of(failure).message();
      arguments = ListValue.of(Int.of(total), Text.of(message));
    } catch (ScriptError error) {
      arguments = ListValue.of(Int.of(total), error.result());
    }
    stop();
    if (!interp.isClosed()) {
      Value script = Lists.concat(new Value[] {callback, arguments}, 0, dialect);
      BackgroundErrors.runCallback(interp, script, dialect, "");
    }
  }

  private void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    from.busy &= ~Driver.READ;
    to.busy &= ~Driver.WRITE;
    if (callback != null) {
      from.events().remove(reading);
      to.events().remove(writing);
    }
    // A copy in the other direction still needs the channels not to block.
    if (from.busy == 0) {
      setBlocking(from, fromBlocked);
    }
    if (to.busy == 0) {
      setBlocking(to, toBlocked);
    }
  }
}
