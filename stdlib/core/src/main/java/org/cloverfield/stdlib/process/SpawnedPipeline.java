package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.PackedFiles;
import org.cloverfield.stdlib.filesystem.TemporaryFile;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Children;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;
import org.cloverfield.stdlib.posix.LibcDescriptor;
import org.jspecify.annotations.Nullable;

/** A pipeline whose programs are given real descriptors, through the C library. */
final class SpawnedPipeline extends Pipeline {
  private static final String DEFAULT_PATH = "/bin:/usr/bin";
  private static final int USUAL_PERMISSIONS = 0666;

  private final List<Integer> ids = new ArrayList<>();
  private int awaited;

  /** What was opened only for the programs, and is closed once they have started. */
  private final List<Descriptor> given = new ArrayList<>();

  SpawnedPipeline(
      Interp interp, PipelineSpec spec, boolean feeds, boolean reads, boolean logsErrors) {
    super(interp);
    try {
      int in = feeds ? pipeFromCaller() : connect(spec.input, IN);
      int out = reads ? pipeToCaller() : connect(spec.output, OUT);
      int err;
      if (spec.mergesErrors()) {
        err = out;
      } else if (spec.error == null && logsErrors) {
        errorLog = namelessFile();
        err = errorLog.number();
      } else {
        err = connect(spec.error, ERR);
      }
      startAll(spec, in, out, err);
    } catch (IOException failure) {
      abandon();
      throw Errno.of(failure).error("couldn't create pipe or temporary file for command");
    } catch (ScriptError failure) {
      abandon();
      throw failure;
    } finally {
      for (Descriptor descriptor : given) {
        closeQuietly(descriptor);
      }
    }
  }

  private void abandon() {
    closeQuietly(input);
    closeQuietly(output);
    detach();
  }

  private int give(Descriptor descriptor) {
    given.add(descriptor);
    return descriptor.number();
  }

  private int pipeFromCaller() throws IOException {
    LibcDescriptor.Pipe pipe = LibcDescriptor.pipe();
    input = pipe.writer();
    return give(pipe.reader());
  }

  private int pipeToCaller() throws IOException {
    LibcDescriptor.Pipe pipe = LibcDescriptor.pipe();
    output = pipe.reader();
    return give(pipe.writer());
  }

  private Descriptor namelessFile() throws IOException {
    TemporaryFile file = temporaryFile(interp);
    file.path().remove();
    return file.descriptor();
  }

  /** The descriptor for an end, or for the standard channel if the end is null. */
  private int connect(PipelineSpec.@Nullable End end, int slot) throws IOException {
    if (end instanceof PipelineSpec.TextEnd text) {
      return fileOf(SystemEncoding.of(interp).encodeAll(text.text()));
    }
    if (end instanceof PipelineSpec.FileEnd file) {
      return open(file, slot);
    }
    Channel channel = channelAt(interp, end, slot);
    if (channel == null) {
      return give(FileCalls.SYSTEM.open("/dev/null", Descriptor.READ_WRITE, 0));
    }
    int number = channel.device().descriptor(direction(slot));
    return number != Descriptor.NONE ? number : relay(channel.device(), slot);
  }

  private int fileOf(byte[] bytes) throws IOException {
    Descriptor file = namelessFile();
    given.add(file);
    file.writeAll(bytes, 0, bytes.length);
    file.seek(0, Descriptor.START);
    return file.number();
  }

  private int open(PipelineSpec.FileEnd file, int slot) {
    try {
      FilePath path = FilePath.of(interp, file.name());
      if (slot == IN && path.packed() instanceof PackedFiles.Entry packed) {
        return fileOf(packed.bytes());
      }
      int writing =
          Descriptor.WRITE_ONLY
              | Descriptor.CREATE
              | (file.append() ? Descriptor.APPEND : Descriptor.TRUNCATE);
      return give(path.open(slot == IN ? Descriptor.READ_ONLY : writing, USUAL_PERMISSIONS));
    } catch (IOException failure) {
      throw unusable(file, slot, failure);
    }
  }

  /** A host's stream or a packed file has no descriptor, so a thread serves a pipe for it. */
  private int relay(Driver lender, int slot) throws IOException {
    LibcDescriptor.Pipe pipe = LibcDescriptor.pipe();
    given.addAll(List.of(pipe.reader(), pipe.writer()));
    if (slot == IN && lender.lendInput() instanceof InputStream source) {
      Thread thread = Conduit.pump(source, pipe.writer().newWriter());
      feeder = lender.canInterruptBorrower() ? thread : null;
    } else if (slot != IN && lender.lendOutput() instanceof OutputStream sink) {
      copiers.add(Conduit.pump(pipe.reader().newReader(), sink));
    }
    return (slot == IN ? pipe.reader() : pipe.writer()).number();
  }

  private void startAll(PipelineSpec spec, int first, int last, int err) throws IOException {
    int in = first;
    for (PipelineSpec.Stage stage : spec.stages) {
      LibcDescriptor.Pipe next = ids.size() + 1 < spec.stages.size() ? LibcDescriptor.pipe() : null;
      int out = next == null ? last : give(next.writer());
      int[] standard = {in, out, stage.pipesErrors() ? out : err};
      in = next == null ? in : give(next.reader());
      try {
        ids.add(start(stage.words(), standard));
      } catch (IOException failure) {
        throw Errno.of(failure).error("couldn't execute \"" + stage.words().getFirst() + "\"");
      }
    }
  }

  private int start(List<String> command, int[] standard) throws IOException {
    List<String> words = new ArrayList<>();
    for (String word : command) {
      String whole = words.isEmpty() ? WorkingDirectory.expandTilde(interp, word) : word;
      words.add(SystemEncoding.toSystem(interp, whole));
    }
    String folder = WorkingDirectory.of(interp).forProcess();
    String program = locate(words.getFirst(), folder);
    List<byte[]> environment = Environment.of(interp).entries();
    try {
      return Children.start(program, words, environment, folder, standard);
    } catch (IOException failure) {
      if (Errno.of(failure) != Errno.ENOEXEC) {
        throw failure;
      }
      // A file with no #! line is a shell script.
      words.set(0, program);
      words.addFirst("/bin/sh");
      return Children.start("/bin/sh", words, environment, folder, standard);
    }
  }

  /** Looks along the script's own {@code PATH}. */
  private String locate(String name, String folder) throws IOException {
    if (name.contains("/")) {
      return name;
    }
    Errno failure = Errno.ENOENT;
    String path = Objects.requireNonNullElse(Environment.of(interp).get("PATH"), DEFAULT_PATH);
    for (String place : name.isEmpty() ? new String[0] : path.split(":", -1)) {
      String program = (place.isEmpty() ? "." : place) + "/" + name;
      String here = program.startsWith("/") || folder.isEmpty() ? program : folder + "/" + program;
      if (FileCalls.SYSTEM.allows(here, FileCalls.Access.EXIST)) {
        if (FileCalls.SYSTEM.allows(here, FileCalls.Access.EXECUTE)
            && FileCalls.SYSTEM.isKind(here, FileStatus.FILE)) {
          return program;
        }
        failure = Errno.EACCES;
      }
    }
    throw failure.exception();
  }

  @Override
  List<Integer> processIds() {
    return ids;
  }

  @Override
  int await(int stage) throws IOException {
    int status = Children.await(ids.get(stage));
    awaited = stage + 1;
    return status;
  }

  @Override
  void detach() {
    super.detach();
    for (; awaited < ids.size(); awaited++) {
      Children.detach(ids.get(awaited));
    }
  }
}
