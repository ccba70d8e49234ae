package org.cloverfield.stdlib.interps;

import java.io.IOException;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} for channels and background errors. */
@Safe
final class SharingCommands {
  private SharingCommands() {}

  @Builtin(
      name = "interp share",
      usage = "srcPath channelId destPath",
      summary = "Gives another interpreter a channel too.",
      example = "interp create -safe kid; interp share {} stdout kid; kid eval {puts hi}",
      option = true)
  static void share(Interp interp, Value source, String name, Value target) {
    Channel channel = table(interp, source).get(name);
    table(interp, target).add(channel);
  }

  @Builtin(
      name = "interp transfer",
      usage = "srcPath channelId destPath",
      summary = "Moves a channel to another interpreter.",
      example = "interp transfer {} [open notes.txt] [interp create -safe]",
      option = true)
  static void transfer(Interp interp, Value source, String name, Value target) {
    share(interp, source, name, target);
    ChannelTable giver = table(interp, source);
    try {
      giver.remove(giver.get(name));
    } catch (IOException failure) {
      throw Errno.of(failure).error("error closing \"" + name + "\"");
    }
  }

  private static ChannelTable table(Interp interp, Value path) {
    return ChannelTable.of(Family.at(interp, path).interp());
  }

  @Builtin(
      name = "interp bgerror",
      usage = "path ?cmdPrefix?",
      summary = "Reads or sets the handler of errors in events.",
      example = "interp bgerror {} {apply {{message options} {puts $message}}}",
      option = true)
  static Value backgroundErrorHandler(Interp interp, Value path, @Nullable Value prefix) {
    BackgroundErrors errors = BackgroundErrors.of(Family.at(interp, path).interp());
    if (prefix != null) {
      errors.setHandler(prefix);
    }
    return errors.handler();
  }
}
