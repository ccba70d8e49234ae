package org.cloverfield.stdlib.channel;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.value.LabelledSequence;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** A channel's lines, as a one-pass sequence. It leaves the channel open. */
final class LineSequence extends LabelledSequence {
  private final Channel channel;

  private LineSequence(Channel channel) {
    this.channel = channel;
  }

  @Safe
  @Builtin(
      name = "::clover::sequence lines",
      usage = "channelId",
      summary = "Makes a one-pass sequence of a channel's lines.",
      example = "sequence contents [sequence lines [open notes.txt]] => one two",
      effect = Effect.ISOLATED)
  static Value lines(Interp interp, String name) {
    return new LineSequence(ChannelTable.of(interp).get(name).require(Driver.READ));
  }

  @Override
  protected @Nullable Value compute() {
    String line = lineOf(channel, channel.encoding);
    return line == null ? null : Text.of(line);
  }

  /** The next line as an encoding reads it, or null at the end. */
  static @Nullable String lineOf(Channel channel, Encoding encoding) {
    String name = channel.name();
    if (channel.isClosed()) {
      throw new ScriptError(
          "channel \"" + name + "\" was closed before its lines were read",
          "CLOVER",
          "SEQUENCE",
          "CLOSED");
    }
    Encoding own = channel.encoding;
    channel.encoding = encoding;
    try {
      String line = channel.readLine();
      if (line == null && !channel.isAtEnd()) {
        throw new ScriptError(
            "channel \"" + name + "\" has no line yet: a sequence needs a channel that blocks",
            "CLOVER",
            "SEQUENCE",
            "BLOCKED");
      }
      return line;
    } catch (IOException cause) {
      throw Errno.of(cause).error("error reading \"" + name + "\"");
    } finally {
      channel.encoding = own;
    }
  }
}
