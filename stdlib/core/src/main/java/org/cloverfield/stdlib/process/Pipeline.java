package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.encoding.LineEnds;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Child processes that run with each one's output as the next one's input. */
final class Pipeline {
  private static final String RELAY = "/bin/cat";

  private final Interp interp;
  private final List<Process> processes;
  private final List<Thread> copiers = new ArrayList<>();
  private @Nullable InputStream errorLog;
  private @Nullable Thread feeder;

  /** The first program's input, if the caller asked for it. */
  @Nullable OutputStream input;

  /** The last program's output, if the caller asked for it. */
  @Nullable InputStream output;

  /**
   * Starts the programs.
   *
   * @param wanted the directions in which the caller will use the streams that are not redirected
   * @param logsErrors whether to keep error output that is not redirected for {@link #finish}
   */
  Pipeline(Interp interp, PipelineSpec spec, int wanted, boolean logsErrors) {
    this.interp = interp;
    StandardChannels.flush(interp);
    boolean feeds = spec.input == null && (wanted & Driver.WRITE) != 0;
    boolean reads = spec.output == null && (wanted & Driver.READ) != 0;
    Connection in = feeds ? Connection.PIPE : Connection.to(interp, spec.input, Connection.IN);
    Connection out = reads ? Connection.PIPE : Connection.to(interp, spec.output, Connection.OUT);
    boolean merged =
        spec.errorFollowsOutput || (spec.error != null && spec.error.equals(spec.output));
    Path log = null;
    try {
      Connection err = out;
      if (!merged && spec.error == null && logsErrors) {
        log = newLog();
        errorLog = Files.newInputStream(log);
        err = new Connection(Redirect.appendTo(log.toFile()), null, null);
      } else if (!merged) {
        err = Connection.to(interp, spec.error, Connection.ERR);
      } else if (out.redirect() == Redirect.INHERIT) {
        Channel standard = Objects.requireNonNull(StandardChannels.current(interp, Connection.OUT));
        err = new Connection(Redirect.PIPE, standard.device(), null);
      }
      List<Process> all = start(spec, in, out, err, merged);
      processes = all.subList(0, spec.stages.size());
      connect(spec, in, err, merged, out, all.getLast().getInputStream());
    } catch (IOException failure) {
      closeLog();
      throw Errno.of(failure).error("couldn't execute \"" + culprit(spec, failure) + "\"");
    } finally {
      if (log != null) {
        log.toFile().delete();
      }
    }
  }

  private static Path newLog() throws IOException {
    String name = "clover" + ThreadLocalRandom.current().nextLong() + ".err";
    return Files.createFile(
        Path.of(System.getProperty("java.io.tmpdir"), name),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  private static String culprit(PipelineSpec spec, IOException failure) {
    for (PipelineSpec.Stage stage : spec.stages) {
      if (String.valueOf(failure.getMessage()).contains("\"" + stage.words().getFirst() + "\"")) {
        return stage.words().getFirst();
      }
    }
    return spec.stages.getFirst().words().getFirst();
  }

  private List<Process> start(
      PipelineSpec spec, Connection in, Connection out, Connection err, boolean merged)
      throws IOException {
    List<ProcessBuilder> builders = new ArrayList<>();
    for (PipelineSpec.Stage stage : spec.stages) {
      ProcessBuilder builder = Programs.builder(interp, stage.words());
      builders.add(builder.redirectError(err.redirect()).redirectErrorStream(stage.pipesErrors()));
    }
    builders.getFirst().redirectInput(in.redirect());
    builders.getLast().redirectOutput(out.redirect()).redirectErrorStream(merged);
    if (out.redirect() == Redirect.PIPE && Files.isExecutable(Path.of(RELAY))) {
      // Java closes a child's pipe when the child ends, though its own children may still write.
      ProcessBuilder relay = new ProcessBuilder(RELAY, "-u").redirectError(Redirect.DISCARD);
      relay.environment().clear();
      builders.add(relay);
    }
    return ProcessBuilder.startPipeline(builders);
  }

  private void connect(
      PipelineSpec spec,
      Connection in,
      Connection err,
      boolean merged,
      Connection out,
      InputStream result)
      throws IOException {
    InputStream source = in.source();
    if (source != null) {
      Thread thread = Conduit.pump(source, processes.getFirst().getOutputStream());
      // Interrupting a read of a file would close it.
      feeder = in.lender() != null && in.lender().canInterruptBorrower() ? thread : null;
    } else if (in == Connection.PIPE) {
      input = processes.getFirst().getOutputStream();
    }
    List<InputStream> forCaller = new ArrayList<>();
    route(result, out, forCaller);
    for (int i = 0; i < processes.size() - (merged ? 1 : 0); i++) {
      if (!spec.stages.get(i).pipesErrors()) {
        route(processes.get(i).getErrorStream(), err, forCaller);
      }
    }
    if (forCaller.size() == 1) {
      output = forCaller.getFirst();
    } else if (!forCaller.isEmpty()) {
      Conduit all = new Conduit();
      output = all.newReader();
      forCaller.forEach(stream -> Conduit.pump(stream, all.newWriter()));
      all.closeReader();
      all.closeWriter();
    }
  }

  private void route(InputStream stream, Connection connection, List<InputStream> forCaller)
      throws IOException {
    OutputStream sink = connection.sink();
    if (sink != null) {
      copiers.add(Conduit.pump(stream, sink));
    } else if (connection == Connection.PIPE) {
      forCaller.add(stream);
    }
  }

  ListValue ids() {
    List<Value> ids = new ArrayList<>();
    for (Process process : processes) {
      ids.add(Int.of(process.pid()));
    }
    return ListValue.of(ids);
  }

  void closeLog() {
    try {
      if (errorLog != null) {
        errorLog.close();
      }
    } catch (IOException ignored) {
      // It was only read.
    }
  }

  /** Waits for the programs, and returns their failure, whose message starts with {@code lead}. */
  @Nullable ScriptError finish(String lead) throws IOException {
    StringBuilder message = new StringBuilder(lead);
    String[] code = {};
    try {
      for (Process process : processes) {
        int status = process.waitFor();
        Signal signal = Signal.behind(status);
        String id = Long.toString(process.pid());
        if (signal != null) {
          code = new String[] {"CHILDKILLED", id, signal.name(), signal.message};
          message.append("child killed: ").append(signal.message).append('\n');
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
      String errors = errorLog == null ? "" : readText(interp, errorLog);
      if (errors.isEmpty() && code.length == 0) {
        return null;
      }
      if (errors.isEmpty() && message.length() == lead.length()) {
        message.append("child process exited abnormally");
      }
      return new ScriptError(message.append(errors).toString(), code);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw EventLoop.interrupted();
    } finally {
      closeLog();
    }
  }

  /** All of a stream, as a new channel would read it. */
  static String readText(Interp interp, InputStream stream) throws IOException {
    byte[] bytes = stream.readAllBytes();
    return LineEnds.plain(SystemEncoding.of(interp).decode(bytes, 0, bytes.length));
  }
}
