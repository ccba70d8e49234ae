package org.cloverfield.stdlib.channel;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The commands that move in channels, ask about them and close them. */
@Safe
@NeverYields
final class ChannelCommands {
  private static final String DIRECTIONS =
      """
      read: Closes only the side that reads.
      write: Closes only the side that writes.
      """;

  private static final String ORIGINS =
      """
      start: Counts from the first byte. This is the default.
      current: Counts from the present position.
      end: Counts from the end.
      """;

  private ChannelCommands() {}

  @Builtin(
      name = "close",
      usage = "channelId ?direction?",
      summary = "Closes a channel, or one direction of it.",
      example = "close [open notes.txt]",
      options = DIRECTIONS)
  @Builtin(
      name = "chan close",
      usage = "channelId ?direction?",
      summary = "Closes a channel, or one direction of it.",
      example = "chan close [open notes.txt]",
      options = DIRECTIONS)
  static void close(Interp interp, String name, @Nullable Value side) {
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.get(name);
    try {
      if (side == null || !closeHalf(channel, Usage.option(side, "direction", "read", "write"))) {
        table.remove(channel);
      }
    } catch (IOException cause) {
      Errno errno = Errno.of(cause);
      throw errno.errorSaying(errno.message());
    }
  }

  /** Closes one side, unless it is the only one, and says whether it did. */
  private static boolean closeHalf(Channel channel, String side) throws IOException {
    int direction = side.equals("read") ? Driver.READ : Driver.WRITE;
    if ((channel.directions() & direction) == 0) {
      throw new ScriptError(
          "Half-close of " + side + "-side not possible, side not opened or already closed");
    }
    if (channel.directions() == direction) {
      return false;
    }
    if (channel.driver() instanceof Transform) {
      throw new ScriptError("half-close not applicable to stack of transformations");
    }
    if (!channel.driver().canCloseHalf()) {
      String kind = channel.driver().runsScripts() ? "tclrchannel" : "file";
      throw new ScriptError("half-close of channels not supported by " + kind + "s");
    }
    channel.closeHalf(direction);
    return true;
  }

  @Builtin(
      name = "eof",
      usage = "channelId",
      summary = "Tests whether the last read met the end.",
      example = "set f [open notes.txt]; read $f; eof $f => 1",
      effect = ISOLATED)
  @Builtin(
      name = "chan eof",
      usage = "channelId",
      summary = "Tests whether the last read met the end.",
      example = "set f [open notes.txt]; read $f; chan eof $f => 1",
      effect = ISOLATED)
  static boolean eof(Interp interp, String name) {
    return ChannelTable.of(interp).get(name).isAtEnd();
  }

  @Builtin(
      name = "fblocked",
      usage = "channelId",
      summary = "Tests whether the last read ran out of input for now.",
      example = "fblocked [open notes.txt] => 0",
      effect = ISOLATED)
  @Builtin(
      name = "chan blocked",
      usage = "channelId",
      summary = "Tests whether the last read ran out of input for now.",
      example = "chan blocked [open notes.txt] => 0",
      effect = ISOLATED)
  static boolean blocked(Interp interp, String name) {
    return ChannelTable.of(interp).get(name).require(Driver.READ).input.blocked;
  }

  @Builtin(
      name = "seek",
      usage = "channelId offset ?origin?",
      summary = "Moves to a byte position.",
      example = "set f [open notes.txt]; seek $f -4 end; gets $f => two",
      options = ORIGINS)
  @Builtin(
      name = "chan seek",
      usage = "channelId offset ?origin?",
      summary = "Moves to a byte position.",
      example = "set f [open notes.txt]; chan seek $f 4; gets $f => two",
      options = ORIGINS)
  static void seek(Interp interp, String name, Value offset, @Nullable Value origin) {
    Channel channel = ChannelTable.of(interp).get(name);
    long distance = offset.asLong();
    String from =
        origin == null ? "start" : Usage.option(origin, "origin", "start", "current", "end");
    try {
      channel.seek(distance, Driver.Whence.valueOf(from.toUpperCase(Locale.ROOT)));
    } catch (IOException cause) {
      throw TransferCommands.failure("error during seek on", name, cause);
    }
  }

  @Builtin(
      name = "tell",
      usage = "channelId",
      summary = "Gives the byte position.",
      example = "set f [open notes.txt]; read $f 3; tell $f => 3")
  @Builtin(
      name = "chan tell",
      usage = "channelId",
      summary = "Gives the byte position.",
      example = "set f [open notes.txt]; read $f 3; chan tell $f => 3")
  static long tell(Interp interp, String name) {
    return ChannelTable.of(interp).get(name).tell();
  }

  @Builtin(
      name = "chan truncate",
      usage = "channelId ?length?",
      summary = "Cuts a file to a length.",
      example = "chan truncate [open notes.txt r+] 3; file size notes.txt => 3")
  static void truncate(Interp interp, String name, @Nullable Value length) {
    Channel channel = ChannelTable.of(interp).get(name);
    long size = length == null ? channel.tell() : length.asLong();
    if (size < 0) {
      throw length != null
          ? new ScriptError("cannot truncate to negative length of file")
          : Errno.ESPIPE.error("could not determine current location in \"" + name + "\"");
    }
    try {
      channel.truncate(size);
    } catch (IOException cause) {
      throw TransferCommands.failure("error during truncate on", name, cause);
    }
  }

  @Builtin(
      name = "chan pending",
      usage = "mode channelId",
      summary = "Counts the buffered bytes.",
      example = "chan pending output stdout => 0",
      effect = ISOLATED)
  static int pending(Interp interp, Value mode, String name) {
    boolean reading = Usage.option(mode, "mode", "input", "output").equals("input");
    Channel channel = ChannelTable.of(interp).get(name);
    if ((channel.directions() & (reading ? Driver.READ : Driver.WRITE)) == 0) {
      return -1;
    }
    channel.beforeWaiting();
    return (reading ? channel.input.buffer : channel.output.buffer).size();
  }

  @Builtin(
      name = "chan names",
      usage = "?pattern?",
      summary = "Lists the open channels.",
      example = "chan names stdo* => stdout",
      effect = ISOLATED)
  @Builtin(
      name = "file channels",
      usage = "?pattern?",
      summary = "Lists the open channels.",
      example = "file channels stdo* => stdout",
      effect = ISOLATED)
  static ListValue names(Interp interp, @Nullable String pattern) {
    ChannelTable table = ChannelTable.of(interp);
    if (pattern != null && Glob.isLiteral(pattern)) {
      return table.has(pattern) ? ListValue.ofStrings(pattern) : ListValue.EMPTY;
    }
    List<String> names = new ArrayList<>(table.names());
    if (pattern != null) {
      names.removeIf(name -> !Glob.matches(pattern, name));
    }
    return ListValue.ofStrings(names);
  }

  @Builtin(
      name = "chan pop",
      usage = "channel",
      summary = "Removes the top transformation.",
      example = "zlib push gzip [set f [open out.gz wb]]; chan pop $f")
  static void pop(Interp interp, String name) {
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.get(name);
    try {
      if (!channel.pop()) {
        table.remove(channel);
      }
    } catch (IOException cause) {
      Errno errno = Errno.of(cause);
      throw errno.errorSaying(errno.message());
    }
  }

  @Builtin(
      name = "fileevent",
      usage = "channelId event ?script?",
      summary = "Sets the script to run when a channel is readable or writable.",
      example =
          "set f [open notes.txt]; fileevent $f readable {set line [gets $f]}; vwait line; set line"
              + " => one",
      roles = "TEXT TEXT CALLBACK")
  @Builtin(
      name = "chan event",
      usage = "channelId event ?script?",
      summary = "Sets the script to run when a channel is readable or writable.",
      example =
          "set f [open notes.txt]; chan event $f readable {set line [gets $f]}; vwait line; set"
              + " line => one",
      roles = "TEXT TEXT CALLBACK")
  static Value event(Interp interp, String name, Value event, @Nullable Value script) {
    String kind = Usage.option(event, "event name", "readable", "writable");
    int direction = kind.equals("readable") ? Driver.READ : Driver.WRITE;
    Channel channel = ChannelTable.of(interp).get(name);
    if ((channel.directions() & direction) == 0) {
      throw new ScriptError("channel is not " + kind);
    }
    if (script == null) {
      return channel.events().script(interp, direction);
    }
    channel.events().setScript(interp, direction, script);
    return Text.EMPTY;
  }
}
