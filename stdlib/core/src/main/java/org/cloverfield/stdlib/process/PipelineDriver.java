package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.InputDriver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The channel of {@code open |command}. Once it must not wait, threads serve its two sides. */
public final class PipelineDriver extends Driver {
  private final Pipeline pipeline;
  private @Nullable InputDriver reader;
  private @Nullable OutputStream writer;
  private @Nullable Conduit behind;
  private boolean blocking = true;

  private PipelineDriver(Pipeline pipeline) {
    this.pipeline = pipeline;
    writer = pipeline.input;
  }

  public static Channel open(Interp interp, ListValue command, int directions) {
    List<String> words = new ArrayList<>();
    for (Value word : command) {
      words.add(word.toString());
    }
    PipelineSpec spec = new PipelineSpec(interp, words);
    if ((directions & READ) != 0 && spec.output != null) {
      throw PipelineSpec.fault(
          "can't read output from command: standard output was redirected", "BADREDIRECT");
    }
    if ((directions & WRITE) != 0 && spec.input != null) {
      throw PipelineSpec.fault(
          "can't write input to command: standard input was redirected", "BADREDIRECT");
    }
    Pipeline pipeline = new Pipeline(interp, spec, directions, true);
    PipelineDriver driver = new PipelineDriver(pipeline);
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.open(table.newName("file"), driver, directions);
    if (pipeline.output != null) {
      driver.reader = new InputDriver(pipeline.output, channel);
    }
    return channel;
  }

  private Conduit behind() {
    if (behind == null) {
      Conduit conduit = new Conduit();
      conduit.watchWriter(channel());
      channel().awaitAtExit(conduit.drainTo(Objects.requireNonNull(writer)));
      behind = conduit;
    }
    return behind;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    return reader == null ? END : reader.read(bytes, start, length);
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if (writer == null) {
      throw Errno.EPIPE.exception();
    }
    if (behind != null || !blocking) {
      return behind().write(bytes, start, length, blocking);
    }
    writer.write(bytes, start, length);
    writer.flush();
    return length;
  }

  @Override
  public void setBlocking(boolean waits) {
    blocking = waits;
    if (reader != null) {
      reader.setBlocking(waits);
    }
  }

  @Override
  public void watch(int directions) {
    if (reader != null) {
      reader.watch(directions);
    }
  }

  @Override
  public int ready() {
    return (reader == null ? 0 : reader.ready())
        | (behind == null || behind.canWrite() ? WRITE : 0);
  }

  @Override
  public boolean canCloseHalf() {
    return true;
  }

  @Override
  public void closeHalf(int direction) throws IOException {
    if (direction == READ && reader != null) {
      reader.close();
      reader = null;
    } else if (direction == WRITE && writer != null) {
      OutputStream stream = writer;
      writer = null;
      if (behind != null) {
        behind.closeWriter();
        return;
      }
      try {
        stream.close();
      } catch (IOException alreadyReported) {
        // Each write was flushed, so only the bytes of a failed one can be left.
      }
    }
  }

  @Override
  public void close() throws IOException {
    closeHalf(WRITE);
    closeHalf(READ);
    if (!blocking || channel().root().isClosed()) {
      pipeline.closeLog();
      return;
    }
    StandardChannels.flush(channel().root());
    ScriptError failure = pipeline.finish("");
    if (failure != null) {
      throw failure.withMessage(ExecCommand.withoutLastNewline(failure.getMessage()));
    }
  }

  @Override
  public ListValue processIds() {
    return pipeline.ids();
  }

  @Override
  public @Nullable InputStream lendInput() {
    return reader == null ? null : reader.lendInput();
  }

  @Override
  public boolean canInterruptBorrower() {
    return true;
  }

  @Override
  public OutputStream lendOutput() {
    return behind().newWriter();
  }
}
