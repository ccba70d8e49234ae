package org.cloverfield.stdlib.channel;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The commands that read and write channels. */
@Safe
@NeverYields
final class TransferCommands {
  private static final String READ_OPTIONS =
      "-nonewline: Before the channel: reads all, and drops a last newline.";

  private TransferCommands() {}

  static ScriptError failure(String action, String name, IOException cause) {
    return Errno.of(cause).error(action + " \"" + name + "\"");
  }

  @Builtin(
      name = "puts",
      usage = "?-nonewline? ?channelId? string",
      summary = "Writes a line.",
      example = "puts -nonewline stderr \"Name: \"",
      roles = "TEXT*",
      options = "-nonewline: Adds no newline.")
  @Builtin(
      name = "chan puts",
      usage = "?-nonewline? ?channelId? string",
      summary = "Writes a line.",
      example = "chan puts stderr oops",
      roles = "TEXT*",
      options = "-nonewline: Adds no newline.")
  static void puts(
      Interp interp, Call call, Value first, @Nullable Value second, @Nullable Value third) {
    if (second == null) {
      write(interp, "stdout", first, true);
    } else if (first.toString().equals("-nonewline")) {
      write(
          interp,
          third == null ? "stdout" : second.toString(),
          third == null ? second : third,
          false);
    } else if (third == null || third.toString().equals("nonewline")) {
      write(interp, first.toString(), second, third == null);
    } else {
      throw call.wrongArguments();
    }
  }

  private static void write(Interp interp, String name, Value text, boolean newline) {
    try {
      ChannelTable.of(interp).get(name).require(Driver.WRITE).write(text, newline);
    } catch (IOException cause) {
      throw failure("error writing", name, cause);
    }
  }

  @Builtin(
      name = "flush",
      usage = "channelId",
      summary = "Writes out what is buffered.",
      example = "puts -nonewline \"Name: \"; flush stdout")
  @Builtin(
      name = "chan flush",
      usage = "channelId",
      summary = "Writes out what is buffered.",
      example = "chan flush stdout")
  static void flush(Interp interp, String name) {
    try {
      ChannelTable.of(interp).get(name).require(Driver.WRITE).flush();
    } catch (IOException cause) {
      throw failure("error flushing", name, cause);
    }
  }

  @Builtin(
      name = "gets",
      usage = "channelId ?varName?",
      summary = "Reads a line.",
      example = "gets [open notes.txt] line; set line => one",
      roles = "TEXT WRITE*")
  @Builtin(
      name = "chan gets",
      usage = "channelId ?varName?",
      summary = "Reads a line.",
      example = "chan gets [open notes.txt] => one",
      roles = "TEXT WRITE*")
  static Value gets(Interp interp, String name, @Nullable Value variable) {
    String line;
    try {
      line = ChannelTable.of(interp).get(name).require(Driver.READ).readLine();
    } catch (IOException cause) {
      throw failure("error reading", name, cause);
    }
    Text text = line == null ? Text.EMPTY : Text.of(line);
    if (variable == null) {
      return text;
    }
    interp.variable(variable).set(text);
    return Int.of(line == null ? -1 : text.length());
  }

  @Builtin(
      name = "read",
      usage = "channelId ?numChars?",
      summary = "Reads some characters, or all that are left.",
      example = "read [open notes.txt] 2 => on",
      options = READ_OPTIONS)
  @Builtin(
      name = "chan read",
      usage = "channelId ?numChars?",
      summary = "Reads some characters, or all that are left.",
      example = "chan read [open notes.txt] 2 => on",
      options = READ_OPTIONS)
  static Value read(Interp interp, Call call, Value... words) {
    boolean trims = words.length > 0 && words[0].toString().equals("-nonewline");
    if (words.length < (trims ? 2 : 1) || words.length > 2) {
      throw call.wrongArguments(call.command().usage(), "?-nonewline? channelId");
    }
    String name = words[trims ? 1 : 0].toString();
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.READ);
    int limit = Integer.MAX_VALUE;
    if (!trims && words.length == 2) {
      trims = words[1].toString().equals("nonewline");
      limit = trims ? limit : count(words[1]);
    }
    try {
      Text text = channel.read(limit);
      int last = text.length() - 1;
      return trims && last >= 0 && text.codePointAt(last) == '\n' ? text.range(0, last) : text;
    } catch (IOException cause) {
      throw failure("error reading", name, cause);
    }
  }

  private static int count(Value word) {
    if (word.asNumberOrNull() instanceof Int count
        && count.value >= 0
        && count.value <= Integer.MAX_VALUE) {
      return (int) count.value;
    }
    throw new ScriptError(
        "expected non-negative integer but got \"" + word + "\"", "TCL", "VALUE", "NUMBER");
  }
}
