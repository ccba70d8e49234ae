package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.DescriptorDriver;
import org.cloverfield.stdlib.channel.StandardChannels;

/** The channel of {@code open |command}. */
public final class PipelineDriver extends DescriptorDriver {
  private final Pipeline pipeline;

  private PipelineDriver(Pipeline pipeline) {
    super(pipeline.output, pipeline.input);
    this.pipeline = pipeline;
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
    PipelineDriver driver = new PipelineDriver(Pipeline.start(interp, spec, directions, true));
    ChannelTable table = ChannelTable.of(interp);
    return table.open(table.newName("file"), driver, directions);
  }

  @Override
  public boolean canSeek() {
    return false;
  }

  @Override
  public boolean canCloseHalf() {
    return true;
  }

  @Override
  public void closeHalf(int direction) {
    try {
      super.closeHalf(direction);
    } catch (IOException alreadyReported) {
      // Each write was flushed, so only the bytes of a failed one can be left.
    }
  }

  @Override
  public void close() throws IOException {
    super.close();
    if (!channel().isBlocking() || channel().root().isClosed()) {
      pipeline.detach();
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
}
