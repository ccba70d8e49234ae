package org.cloverfield.stdlib.process;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.PackedFiles;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * One standard stream of a {@link JdkPipeline}. The system connects it where it can. Otherwise the
 * child gets a pipe, and a thread copies between that and a lent stream.
 */
record Connection(Redirect redirect, @Nullable Driver lender, byte @Nullable [] text) {
  /** A pipe that the caller serves. */
  static final Connection PIPE = new Connection(Redirect.PIPE, null, null);

  /** Connects a slot to an end, or to the standard channel if the end is null. */
  static Connection to(Interp interp, PipelineSpec.@Nullable End end, int slot) {
    if (end instanceof PipelineSpec.FileEnd file) {
      return toFile(interp, file, slot);
    }
    if (end instanceof PipelineSpec.TextEnd given) {
      return new Connection(Redirect.PIPE, null, SystemEncoding.of(interp).encodeAll(given.text()));
    }
    Channel channel = Pipeline.channelAt(interp, end, slot);
    if (channel == null) {
      return new Connection(
          slot == Pipeline.IN ? Redirect.from(new File("/dev/null")) : Redirect.DISCARD,
          null,
          null);
    }
    Driver device = channel.device();
    try {
      Redirect direct = device.redirect(Pipeline.direction(slot));
      boolean usable =
          direct != null
              && (direct != Redirect.INHERIT || StandardChannels.current(interp, slot) == channel);
      return direct != null && usable
          ? new Connection(direct, null, null)
          : new Connection(Redirect.PIPE, device, null);
    } catch (IOException failure) {
      throw Errno.of(failure).error("error flushing \"" + channel.name() + "\"");
    }
  }

  private static Connection toFile(Interp interp, PipelineSpec.FileEnd file, int slot) {
    try {
      Path path = WorkingDirectory.resolve(interp, file.name());
      if (slot == Pipeline.IN
          && FilePath.of(interp, file.name()).packed() instanceof PackedFiles.Entry packed) {
        return new Connection(Redirect.PIPE, null, packed.bytes());
      }
      // Opening a named pipe just to try it would end its other side.
      if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
        if (slot == Pipeline.IN) {
          Files.newInputStream(path).close();
        } else {
          StandardOpenOption start =
              file.append() ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
          Files.newOutputStream(path, StandardOpenOption.CREATE, start).close();
        }
      }
      // Appending lets several programs share the file.
      return new Connection(
          slot == Pipeline.IN ? Redirect.from(path.toFile()) : Redirect.appendTo(path.toFile()),
          null,
          null);
    } catch (IOException failure) {
      throw Pipeline.unusable(file, slot, failure);
    }
  }

  /** What a thread must copy to the child, if anything. */
  @Nullable InputStream source() throws IOException {
    return text != null
        ? new ByteArrayInputStream(text)
        : lender != null ? lender.lendInput() : null;
  }

  /** Where a thread must copy the child's output, if anywhere. */
  @Nullable OutputStream sink() throws IOException {
    return lender != null ? lender.lendOutput() : null;
  }
}
