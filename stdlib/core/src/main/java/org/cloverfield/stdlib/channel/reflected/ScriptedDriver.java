package org.cloverfield.stdlib.channel.reflected;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.jspecify.annotations.Nullable;

/** The driver of {@code chan create}. */
@Safe
final class ScriptedDriver extends Driver {
  private final ChannelHandler handler;
  private int watched;

  private ScriptedDriver(ChannelHandler handler) {
    this.handler = handler;
  }

  @Builtin(
      name = "chan create",
      usage = "mode cmdprefix",
      summary = "Makes a channel that a command implements.",
      example =
          "proc ys {op args} {dict get {initialize {initialize finalize watch read} read y watch {}"
              + " finalize {}} $op}; read [chan create read ys] 3 => yyy")
  static String create(Interp interp, Value mode, Value prefix) {
    int directions = ChannelHandler.directions(mode, "mode");
    ChannelTable table = ChannelTable.of(interp);
    String name = table.newName("rc");
    ChannelHandler handler = new ChannelHandler(interp, prefix, name);
    handler.initialize(
        directions,
        "blocking",
        "cget",
        "cgetall",
        "configure",
        "finalize",
        "initialize",
        "read",
        "seek",
        "watch",
        "write");
    handler.check(handler.has("watch"), "does not support all required methods");
    for (Value needed : ChannelHandler.names(directions)) {
      handler.check(handler.has(needed.toString()), "lacks a \"" + needed + "\" method");
    }
    handler.checkNeeds("cget", "cgetall");
    handler.checkNeeds("cgetall", "cget");
    ScriptedDriver driver = new ScriptedDriver(handler);
    Channel channel = table.open(name, driver, directions);
    Registry.of(interp).drivers.put(name, driver);
    return channel.name();
  }

  /** The channels whose handlers are in one interpreter, which may have given them away. */
  private static final class Registry {
    final Map<String, ScriptedDriver> drivers = new HashMap<>();

    static Registry of(Interp interp) {
      return interp.service(Registry.class, _ -> new Registry());
    }
  }

  @Builtin(
      name = "chan postevent",
      usage = "channel eventspec",
      summary = "Says that such a channel is ready.",
      example =
          "proc h {op args} {list initialize finalize watch read}; set c [chan create read h];"
              + " fileevent $c readable {set ready 1}; chan postevent $c read")
  static void postEvent(Interp interp, String name, Value events) {
    ScriptedDriver driver = Registry.of(interp).drivers.get(name);
    if (driver == null) {
      throw new ScriptError(
          "can not find reflected channel named \"" + name + "\"",
          "TCL",
          "LOOKUP",
          "CHANNEL",
          name);
    }
    int directions = ChannelHandler.directions(events, "event");
    if ((directions & ~driver.watched) != 0) {
      throw new ScriptError("tried to post events channel \"" + name + "\" is not interested in");
    }
    driver.channel().dispatch(directions);
  }

  @Override
  public int read(byte[] bytes, int start, int length) {
    byte[] data;
    try {
      data = handler.call("read", Int.of(length)).asBytes();
    } catch (ScriptError error) {
      if (ChannelHandler.meansWait(error)) {
        return 0;
      }
      throw error;
    }

    if (data.length > length) {
      throw new ScriptError("read delivered more than requested");
    }
    System.arraycopy(data, 0, bytes, start, data.length);
    return data.length == 0 ? END : data.length;
  }

  @Override
  public int write(byte[] bytes, int start, int length) {
    int count;
    try {
      count =
          handler
              .call("write", Text.ofBytes(Arrays.copyOfRange(bytes, start, start + length)))
              .asInt();
    } catch (ScriptError error) {
      if (ChannelHandler.meansWait(error)) {
        return 0;
      }
      throw error;
    }
    if (handler.isLost()) {
      throw new ScriptError("Owner lost");
    }
    if (count <= 0 || count > length) {
      throw new ScriptError(count <= 0 ? "write wrote nothing" : "write wrote more than requested");
    }
    return count;
  }

  @Override
  public void close() {
    try {
      if (!handler.isLost()) {
        handler.call("finalize");
      }
    } finally {
      Registry.of(handler.interp).drivers.remove(handler.name());
    }
  }

  @Override
  public boolean canSeek() {
    return handler.has("seek");
  }

  @Override
  public long seek(long offset, Whence whence) {
    Value base = Text.of(whence.name().toLowerCase(Locale.ROOT));
    long position = handler.call("seek", Int.of(offset), base).asLong();
    if (position < 0) {
      throw new ScriptError("Tried to seek before origin");
    }
    return position;
  }

  @Override
  public void setBlocking(boolean blocking) {
    if (handler.has("blocking")) {
      handler.call("blocking", Int.of(blocking));
    }
  }

  @Override
  public void watch(int directions) {
    watched = directions;
    try {
      handler.call("watch", ChannelHandler.names(directions));
    } catch (ScriptError ignored) {
      // The manual says that this method's errors are ignored.
    }
  }

  @Override
  public int ready() {
    return 0;
  }

  @Override
  public boolean runsScripts() {
    return true;
  }

  @Override
  public List<Value> options() {
    if (!handler.has("cgetall")) {
      return List.of();
    }
    ListValue all = handler.call("cgetall").asList();
    if (all.size() % 2 == 1) {
      throw new ScriptError(
          "Expected list with even number of elements, got "
              + all.size()
              + " element"
              + (all.size() == 1 ? "" : "s")
              + " instead");
    }
    return Arrays.asList(all.toArray());
  }

  @Override
  public @Nullable Value option(String name) {
    return handler.has("cget") ? handler.call("cget", Text.of(name)) : null;
  }

  @Override
  public boolean setOption(String name, Value value) {
    if (handler.has("configure")) {
      handler.call("configure", Text.of(name), value);
    }
    return handler.has("configure");
  }
}
