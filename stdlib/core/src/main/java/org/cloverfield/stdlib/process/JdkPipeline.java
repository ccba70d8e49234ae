package org.cloverfield.stdlib.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.filesystem.TemporaryFile;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.StreamDescriptor;

/** A pipeline that the JDK starts. It can give a child only a path, a pipe, or our own streams. */
final class JdkPipeline extends Pipeline {
  private static final String RELAY = "/bin/cat";

  /** The JDK reports signal N as the status 128 + N. These are the signals that are common. */
  private static final int SIGNAL_BASE = 128;

  private static final Set<Integer> FATAL_SIGNALS = Set.of(2, 3, 4, 6, 8, 9, 11, 13, 14, 15);

  private final List<Process> processes;

  JdkPipeline(Interp interp, PipelineSpec spec, boolean feeds, boolean reads, boolean logsErrors) {
    super(interp);
    Connection in = feeds ? Connection.PIPE : Connection.to(interp, spec.input, IN);
    Connection out = reads ? Connection.PIPE : Connection.to(interp, spec.output, OUT);
    boolean merged = spec.mergesErrors();
    File log = null;
    try {
      Connection err = out;
      if (!merged && spec.error == null && logsErrors) {
        TemporaryFile file = temporaryFile(interp);
        errorLog = file.descriptor();
        log = WorkingDirectory.resolve(interp, file.name()).toFile();
        err = new Connection(Redirect.appendTo(log), null, null);
      } else if (!merged) {
        err = Connection.to(interp, spec.error, ERR);
      } else if (out.redirect() == Redirect.INHERIT) {
        Channel standard = Objects.requireNonNull(StandardChannels.current(interp, OUT));
        err = new Connection(Redirect.PIPE, standard.device(), null);
      }
      List<Process> all = start(spec, in, out, err, merged);
      processes = all.subList(0, spec.stages.size());
      connect(spec, in, err, merged, out, all.getLast().getInputStream());
    } catch (IOException failure) {
      detach();
      throw Errno.of(failure).error("couldn't execute \"" + culprit(spec, failure) + "\"");
    } finally {
      if (log != null) {
        log.delete();
      }
    }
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

      feeder = in.lender() != null && in.lender().canInterruptBorrower() ? thread : null;
    } else if (in == Connection.PIPE) {
      input = new StreamDescriptor(processes.getFirst().getOutputStream(), false);
    }
    List<InputStream> forCaller = new ArrayList<>();
    route(result, out, forCaller);
    for (int i = 0; i < processes.size() - (merged ? 1 : 0); i++) {
      if (!spec.stages.get(i).pipesErrors()) {
        route(processes.get(i).getErrorStream(), err, forCaller);
      }
    }
    if (forCaller.size() == 1) {
      output = new StreamDescriptor(forCaller.getFirst(), false);
    } else if (!forCaller.isEmpty()) {
      Conduit all = new Conduit();
      output = new StreamDescriptor(all.newReader(), false);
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

  @Override
  List<Integer> processIds() {
    return processes.stream().map(process -> (int) process.pid()).toList();
  }

  @Override
  int await(int stage) throws InterruptedException {
    int status = processes.get(stage).waitFor();
    return FATAL_SIGNALS.contains(status - SIGNAL_BASE) ? SIGNAL_BASE - status : status;
  }
}
