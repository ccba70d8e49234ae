package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.event.BeforeWaiting;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.StreamDescriptor;
import org.cloverfield.stdlib.posix.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * The standard channels of a family of interpreters, and the list of all its open channels, so that
 * none loses output when the program ends.
 */
public final class StandardChannels implements Runnable {
  static final int COUNT = 3;
  private static final long PATIENCE_MILLIS = 5000;
  private static final int IN = 0;
  private static final int OUT = 1;
  private static final int ERR = 2;
  private static final String[] NAMES = {"stdin", "stdout", "stderr"};

  final ChannelNames names;

  private final Interp root;
  private final @Nullable Channel[] slots = new Channel[COUNT];
  private final Set<Channel> open = new LinkedHashSet<>();
  private final DescriptorDriver standardInput;
  private final OutputDriver standardOutput;
  private final OutputDriver standardError;
  private final Rescuer rescuer = new Rescuer(this);
  private final List<Thread> carriers = new ArrayList<>();
  private boolean lostOutput;

  private StandardChannels(Interp root) {
    this.root = root;
    names = ChannelNames.of(root);
    standardInput =
        new DescriptorDriver(new StreamDescriptor(StandardStreams.PROCESS_INPUT, false), null);
    standardOutput = new OutputDriver(StandardStreams.PROCESS.out(), null);
    standardError = new OutputDriver(StandardStreams.PROCESS.err(), standardOutput);
    StandardStreams lent = root.existingService(StandardStreams.class);
    if (lent != null) {
      standardInput.replaceInput(InputStream.nullInputStream());
      standardOutput.replace(lent.out());
      standardError.replace(lent.err());
    }
    open(NAMES[IN], standardInput, Driver.READ).output.buffering = Output.Buffering.LINE;
    open(NAMES[OUT], standardOutput, Driver.WRITE).output.buffering = Output.Buffering.LINE;
    if (lent == null && !Terminal.seemsBehind(OUT)) {
      standardOutput.holdLines();
    }
    open(NAMES[ERR], standardError, Driver.WRITE).output.buffering = Output.Buffering.NONE;
    BeforeWaiting.set(root, this);
    Runtime.getRuntime().addShutdownHook(rescuer);
  }

  static StandardChannels of(Interp interp) {
    StandardChannels known = interp.root().existingService(StandardChannels.class);
    return known != null ? known : interp.root().addService(new StandardChannels(interp.root()));
  }

  /** Connects the standard channels of an interpreter and its family to streams, where given. */
  public static void redirect(
      Interp interp,
      @Nullable InputStream in,
      @Nullable OutputStream out,
      @Nullable OutputStream err) {
    StandardChannels family = ChannelTable.of(interp.root()).family();
    flush(interp);
    if (in != null) {
      family.standardInput.replaceInput(in);
    }
    if (out != null) {
      family.standardOutput.replace(out);
    }
    if (err != null) {
      family.standardError.replace(err);
    }
  }

  /** For a family that a host may drop without closing it. */
  public static void expectNoClose(Interp interp) {
    StandardChannels family = of(interp);
    family.rescuer.retireWith(family);
  }

  StandardStreams share() {
    standardOutput.stopHolding();
    return new StandardStreams(standardOutput.stream(), standardError.stream());
  }

  /** Writes what stdout and stderr hold. A failure is kept for the channel's next use. */
  public static void flush(Interp interp) {
    StandardChannels family = interp.root().existingService(StandardChannels.class);
    if (family != null) {
      flushQuietly(family.slots[OUT]);
      family.releaseOutput();
      flushQuietly(family.slots[ERR]);
    }
  }

  /** The channel that is now the standard input (0), output (1) or error (2), if any is. */
  public static @Nullable Channel current(Interp interp, int slot) {
    return ChannelTable.of(interp.root()).family().slots[slot];
  }

  private static void flushQuietly(@Nullable Channel channel) {
    if (channel != null && !channel.output.buffer.isEmpty()) {
      try {
        channel.output.flush();
      } catch (IOException | ScriptError failure) {
        channel.failLater(failure);
      }
    }
  }

  /** Writes the lines that stdout has held back, since somebody could now tell. */
  void releaseOutput() {
    standardOutput.releaseLines();
  }

  @Override
  public void run() {
    releaseOutput();
  }

  Interp root() {
    return root;
  }

  @Nullable Channel get(int slot) {
    return slots[slot];
  }

  /** Makes a channel. As in Tcl, it takes the place of a standard one that has been closed. */
  Channel open(String name, Driver driver, int directions) {
    Channel channel = new Channel(this, name, driver, directions);
    for (int slot = 0; slot < COUNT; slot++) {
      Channel standard = slots[slot];
      if (standard == null || standard.isClosed()) {
        slots[slot] = channel;
        names.giveBack(name);
        channel.name = NAMES[slot];
        break;
      }
    }
    adopt(channel);
    return channel;
  }

  void adopt(Channel channel) {
    synchronized (open) {
      open.add(channel);
      rescuer.keepAlive(open.size() > COUNT);
    }
  }

  boolean isStandard(Channel channel) {
    return Arrays.asList(slots).contains(channel);
  }

  /** Takes a channel off the list, and says whether it was on it. */
  boolean forget(Channel channel) {
    for (int slot = 0; slot < COUNT; slot++) {
      if (slots[slot] == channel) {
        slots[slot] = null;
      }
    }
    boolean wasOpen = disown(channel);
    if (wasOpen) {
      names.giveBack(channel.name);
    }
    return wasOpen;
  }

  boolean disown(Channel channel) {
    synchronized (open) {
      boolean wasOpen = open.remove(channel);
      rescuer.keepAlive(open.size() > COUNT);
      return wasOpen;
    }
  }

  List<Channel> openChannels() {
    synchronized (open) {
      return new ArrayList<>(open);
    }
  }

  /**
   * Closes every channel, the newest first, since it may write to an older one. If output is lost,
   * it says so and throws {@link ExitRequest} with the status 1.
   */
  void closeAll() {
    flushQuietly(slots[OUT]);
    releaseOutput();
    standardInput.keepInputOpen();
    standardOutput.keepOpen();
    standardError.keepOpen();
    List<Channel> channels = openChannels();
    for (int i = channels.size() - 1; i >= 0; i--) {
      Channel channel = channels.get(i);
      try {
        channel.close();
        drainAtExit(channel);
        channel.release();
      } catch (IOException | ScriptError failure) {
        reportLoss(channel, failure);
        channel.abandon();
      }
    }
    try {
      Runtime.getRuntime().removeShutdownHook(rescuer);
    } catch (IllegalStateException shuttingDown) {
      // The hook will find nothing to do.
    }
    try {
      for (Thread carrier : carriers) {
        carrier.join(PATIENCE_MILLIS);
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
    if (lostOutput) {
      throw new ExitRequest(1);
    }
  }

  /** Writes what a non-blocking channel still holds, for as long as its reader takes any. */
  private static void drainAtExit(Channel channel) throws IOException {
    long lastProgress = System.currentTimeMillis();
    while (channel.output.isStalled()) {
      int before = channel.output.buffer.size();
      LockSupport.parkNanos(1_000_000);
      channel.output.resume();
      if (channel.output.buffer.size() != before) {
        lastProgress = System.currentTimeMillis();
      } else if (System.currentTimeMillis() - lastProgress > PATIENCE_MILLIS) {
        throw Errno.ETIMEDOUT.exception();
      }
    }
  }

  void awaitAtExit(Thread carrier) {
    carriers.removeIf(thread -> !thread.isAlive());
    carriers.add(carrier);
  }

  /** Says that output was lost where no script can be told, unless its reader had only left. */
  void reportLoss(Channel channel, Exception failure) {
    if (!(failure instanceof IOException io)) {
      return;
    }
    Errno errno = Errno.of(io);
    if (errno != Errno.EPIPE && errno != Errno.ECONNRESET && errno != Errno.ENOTCONN) {
      lostOutput = true;
      String line = "error writing \"" + channel.name() + "\": " + errno.message() + "\n";
      byte[] bytes = Encoding.UTF_8.encode(line);
      try {
        standardError.write(bytes, 0, bytes.length);
      } catch (IOException alsoLost) {
        // The exit status still tells.
      }
    }
  }
}
