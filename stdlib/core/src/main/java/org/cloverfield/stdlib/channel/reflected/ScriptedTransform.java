package org.cloverfield.stdlib.channel.reflected;

import java.io.IOException;
import java.util.Arrays;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.ByteQueue;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Transform;
import org.cloverfield.stdlib.posix.Errno;

/** The transformation of {@code chan push}. */
final class ScriptedTransform extends Transform {
  private final ChannelHandler handler;
  private final ByteQueue transformed = new ByteQueue();
  private boolean drained;
  private boolean finished;
  private boolean endPending;

  private ScriptedTransform(Channel channel, ChannelHandler handler) {
    super(channel);
    this.handler = handler;
  }

  @Safe
  @Builtin(
      name = "chan push",
      usage = "channel cmdprefix",
      summary = "Adds a transformation that a command implements.",
      example =
          "proc up {op c {s {}}} {expr {$op eq \"write\" ? [string toupper $s] : \"initialize"
              + " finalize write\"}}; chan push stdout up; puts hi")
  static String push(Interp interp, String name, Value prefix) {
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.get(name);
    ChannelHandler handler = new ChannelHandler(interp, prefix, table.newName("rt"));
    handler.initialize(
        channel.directions(),
        "clear",
        "drain",
        "finalize",
        "flush",
        "initialize",
        "limit?",
        "read",
        "write");
    int directions = (handler.has("read") ? READ : 0) | (handler.has("write") ? WRITE : 0);
    handler.check((directions & channel.directions()) != 0, "makes the channel inaccessible");
    handler.checkNeeds("drain", "read");
    handler.checkNeeds("flush", "write");
    try {
      channel.push(new ScriptedTransform(channel, handler), directions);
    } catch (IOException failure) {
      throw Errno.of(failure).error("could not flush channel \"" + name + "\"");
    }
    return name;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    while (transformed.isEmpty() && !endPending) {
      int limit = handler.has("limit?") ? handler.call("limit?").asInt() : -1;
      if (limit == 0) {
        return END;
      }
      byte[] raw = new byte[limit < 0 ? length : Math.min(limit, length)];
      int count = readBelow(raw, 0, raw.length);
      if (count == 0) {
        return 0;
      }
      if (count > 0) {
        drained = false;
        byte[] result = handler.call("read", Text.ofBytes(Arrays.copyOf(raw, count))).asBytes();
        if (finished) {
          // The handler has popped its own transformation, whose input goes with it.
          return channel().isClosed() ? END : channel().driver().read(bytes, start, length);
        }
        transformed.add(result);
      } else {
        drainHandler();
        endPending = true;
      }
    }
    if (transformed.isEmpty()) {
      endPending = false;
      return END;
    }
    return transformed.take(bytes, start, length);
  }

  private void drainHandler() {
    if (!drained && handler.has("drain")) {
      drained = true;
      transformed.add(handler.call("drain").asBytes());
    }
  }

  private void clear() {
    if (handler.has("clear")) {
      try {
        handler.call("clear");
      } catch (ScriptError ignored) {
        // As in tclsh, this method cannot fail.
      }
      transformed.clear();
      drained = false;
      endPending = false;
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    clear();
    pass(handler.call("write", Text.ofBytes(Arrays.copyOfRange(bytes, start, start + length))));
    return length;
  }

  private void pass(Value result) throws IOException {
    byte[] bytes = result.asBytes();
    writeBelow(bytes, 0, bytes.length);
  }

  @Override
  public boolean canSeek() {
    return below().canSeek();
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    if (offset == 0 && whence == Whence.CURRENT) {
      return below().seek(0, whence) - unread().size();
    }
    clear();
    if (handler.has("flush")) {
      handler.call("flush");
    }
    long ahead = whence == Whence.CURRENT ? unread().size() : 0;
    unread().clear();
    transformed.clear();
    endPending = false;
    return below().seek(offset - ahead, whence);
  }

  @Override
  protected void finish() throws IOException {
    if (finished || handler.isLost()) {
      return;
    }
    finished = true;
    drainHandler();
    if (handler.has("flush")) {
      pass(handler.call("flush"));
    }
    handler.call("finalize");
  }

  @Override
  protected boolean hasInput() {
    return !transformed.isEmpty() || endPending;
  }

  @Override
  public boolean runsScripts() {
    return true;
  }
}
