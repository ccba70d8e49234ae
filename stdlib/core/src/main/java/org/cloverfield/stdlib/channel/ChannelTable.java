package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.posix.Errno;

/** The channels that one interpreter may use, by name. */
public final class ChannelTable implements Runnable {
  private final Interp interp;
  private final StandardChannels family;
  private final Map<String, Channel> channels = new LinkedHashMap<>();

  private ChannelTable(Interp interp) {
    this.interp = interp;
    family = StandardChannels.of(interp);
  }

  /** The interpreter's table, which starts with the standard channels. */
  public static ChannelTable of(Interp interp) {
    ChannelTable table = interp.existingService(ChannelTable.class);
    return table != null ? table : create(interp, true);
  }

  /** Starts an interpreter with no channel at all, as a safe one must. */
  public static void startEmpty(Interp interp) {
    create(interp, false);
  }

  private static ChannelTable create(Interp interp, boolean withStandard) {
    if (interp != interp.root()) {
      of(interp.root()); // The root holds the standard channels, so that they outlive a child.
    }
    ChannelTable table = interp.addService(new ChannelTable(interp));
    interp.onClose(table);
    for (int slot = 0; withStandard && slot < StandardChannels.COUNT; slot++) {
      Channel standard = table.family.get(slot);
      if (standard != null) {
        table.add(standard);
      }
    }
    return table;
  }

  StandardChannels family() {
    return family;
  }

  /** The channel of this name, or Tcl's error. */
  public Channel get(String name) {
    Channel channel = channels.get(name);
    if (channel == null) {
      throw new ScriptError(
          "can not find channel named \"" + name + "\"", "TCL", "LOOKUP", "CHANNEL", name);
    }
    return channel;
  }

  public boolean holds(Channel channel) {
    return channels.get(channel.name()) == channel;
  }

  public boolean has(String name) {
    return channels.containsKey(name);
  }

  List<String> names() {
    return List.copyOf(channels.keySet());
  }

  /** A name such as {@code file5} that no channel has. */
  public String newName(String prefix) {
    return family.names.take(prefix);
  }

  /** Makes a channel on a driver, and holds it. */
  public Channel open(String name, Driver driver, int directions) {
    Channel channel = family.open(name, driver, directions);
    add(channel);
    return channel;
  }

  /** Holds a channel, which may be another interpreter's too. */
  public void add(Channel channel) {
    if (channels.put(channel.name(), channel) == null) {
      channel.holders++;
    }
  }

  /** Lets go of a channel, and closes it if no other interpreter holds it. */
  public void remove(Channel channel) throws IOException {
    if (channels.remove(channel.name()) == null) {
      return;
    }
    if (--channel.holders == 0) {
      channel.close();
    } else {
      channel.events().setScript(interp, Driver.READ, Text.EMPTY);
      channel.events().setScript(interp, Driver.WRITE, Text.EMPTY);
    }
  }

  /** Gives up a channel, so that a table of any thread of this program may {@link #attach} it. */
  public Channel detach(String name) {
    Channel channel = get(name);
    if (channel.holders > 1 || family.isStandard(channel)) {
      throw new ScriptError("channel is shared");
    }
    if (!channel.driver().canMove()) {
      throw new ScriptError("channel \"" + name + "\" runs scripts, and cannot leave its thread");
    }
    try {
      channel.checkFree(Driver.READ | Driver.WRITE);
      channel.output.flush();
      channel.leave();
    } catch (IOException failure) {
      throw Errno.of(failure).error("error flushing \"" + name + "\"");
    }
    channels.remove(name);
    channel.holders--;
    return channel;
  }

  public void attach(Channel detached) {
    detached.join(family);
    add(detached);
  }

  /** Lets go of every channel, when the interpreter is closed. */
  @Override
  public void run() {
    if (interp == interp.root()) {
      family.closeAll();
      return;
    }
    for (Channel channel : List.copyOf(channels.values())) {
      try {
        remove(channel);
      } catch (IOException | ScriptError failure) {
        family.reportLoss(channel, failure);
      }
    }
  }
}
