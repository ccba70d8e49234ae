package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.encoding.LineEnds;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.filesystem.TemporaryFile;
import org.cloverfield.stdlib.posix.Children;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Child processes that run with each one's output as the next one's input. */
abstract class Pipeline {
  static final int IN = 0;
  static final int OUT = 1;
  static final int ERR = 2;

  final Interp interp;

  /** The threads that carry output to a stream of Java's. */
  final List<Thread> copiers = new ArrayList<>();

  /** The thread that carries input from one, if it may be interrupted. */
  @Nullable Thread feeder;

  @Nullable Descriptor errorLog;

  /** The first program's input, if the caller asked for it. */
  @Nullable Descriptor input;

  /** The last program's output, if the caller asked for it. */
  @Nullable Descriptor output;

  Pipeline(Interp interp) {
    this.interp = interp;
  }

  /**
   * Starts the programs.
   *
   * @param wanted the directions in which the caller will use the streams that are not redirected
   * @param logsErrors whether to keep error output that is not redirected for {@link #finish}
   */
  static Pipeline start(Interp interp, PipelineSpec spec, int wanted, boolean logsErrors) {
    StandardChannels.flush(interp);
    boolean feeds = spec.input == null && (wanted & Driver.WRITE) != 0;
    boolean reads = spec.output == null && (wanted & Driver.READ) != 0;
    return Children.canStart()
        ? new SpawnedPipeline(interp, spec, feeds, reads, logsErrors)
        : new JdkPipeline(interp, spec, feeds, reads, logsErrors);
  }

  abstract List<Integer> processIds();

  /** Waits for one program, and gives its exit status, or minus the signal that ended it. */
  abstract int await(int stage) throws IOException, InterruptedException;

  /** Says that nobody will wait for the programs. */
  void detach() {
    closeQuietly(errorLog);
    errorLog = null;
  }

  final ListValue ids() {
    ListValue.Builder ids = new ListValue.Builder();
    for (int id : processIds()) {
      ids.add(Int.of(id));
    }
    return ids.build();
  }

  static int direction(int slot) {
    return slot == IN ? Driver.READ : Driver.WRITE;
  }

  /** The channel that an end names, or the standard one for no end, if that is open for it. */
  static @Nullable Channel channelAt(Interp interp, PipelineSpec.@Nullable End end, int slot) {
    Channel channel =
        end instanceof PipelineSpec.ChannelEnd named
            ? named.channel()
            : StandardChannels.current(interp, slot);
    if (channel == null || (channel.directions() & direction(slot)) == 0) {
      return null;
    }
    if (channel.device().runsScripts()) {
      String use = slot == IN ? "reading" : "writing";
      throw PipelineSpec.fault(
          "channel \"" + channel.name() + "\" wasn't opened for " + use, "BADCHAN");
    }
    try {
      channel.settle();
    } catch (IOException failure) {
      throw Errno.of(failure).error("error flushing \"" + channel.name() + "\"");
    }
    return channel;
  }

  static ScriptError unusable(PipelineSpec.FileEnd file, int slot, IOException failure) {
    return Errno.of(failure)
        .error("couldn't " + (slot == IN ? "read" : "write") + " file \"" + file.name() + "\"");
  }

  static TemporaryFile temporaryFile(Interp interp) throws IOException {
    return TemporaryFile.create(interp, TemporaryFile.folder(interp) + "tcl_", "");
  }

  static void closeQuietly(@Nullable Descriptor descriptor) {
    try {
      if (descriptor != null) {
        descriptor.close();
      }
    } catch (IOException ignored) {
      // Nothing of ours was waiting to be written to it.
    }
  }

  /** Waits for the programs, and returns their failure, whose message starts with {@code lead}. */
  final @Nullable ScriptError finish(String lead) throws IOException {
    StringBuilder message = new StringBuilder();
    String[] code = {};
    try {
      List<Integer> ids = List.copyOf(processIds());
      for (int stage = 0; stage < ids.size(); stage++) {
        int status = await(stage);
        String id = ids.get(stage).toString();
        if (status < 0) {
          code = new String[] {"CHILDKILLED", id, Signals.name(-status), Signals.message(-status)};
          message.append("child killed: ").append(Signals.message(-status)).append('\n');
        } else if (status != 0) {
          code = new String[] {"CHILDSTATUS", id, Integer.toString(status)};
        }
      }
      for (Thread copier : copiers) {
        copier.join();
      }
      if (feeder != null) {
        feeder.interrupt();
      }
      if (errorLog != null) {
        errorLog.seek(0, Descriptor.START);
        message.append(readText(interp, errorLog));
      }
      if (message.isEmpty() && code.length == 0) {
        return null;
      }
      return new ScriptError(
          lead + (message.isEmpty() ? "child process exited abnormally" : message), code);
    } catch (InterruptedException | InterruptedIOException interrupted) {
      Thread.currentThread().interrupt();
      throw EventLoop.interrupted();
    } finally {
      detach();
    }
  }

  /** All that is left, as a new channel would read it. */
  static String readText(Interp interp, Descriptor descriptor) throws IOException {
    byte[] bytes = descriptor.readAll();
    return LineEnds.plain(SystemEncoding.of(interp).decode(bytes, 0, bytes.length));
  }
}
