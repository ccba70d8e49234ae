package org.cloverfield.tools.cli;

import java.util.concurrent.Callable;
import org.cloverfield.tools.lsp.EditorServer;
import org.cloverfield.tools.survey.Builtins;
import picocli.CommandLine.Command;

/** {@code clover lsp}. */
@Command(
    name = "lsp",
    description = "Serves an editor, by the Language Server Protocol on standard streams.")
final class LspCommand implements Callable<Integer> {
  @Override
  public Integer call() throws InterruptedException {
    return Tools.onDeepStack(
        () -> EditorServer.serve(System.in, System.out, () -> new Builtins(Tools.newInterp())));
  }
}
