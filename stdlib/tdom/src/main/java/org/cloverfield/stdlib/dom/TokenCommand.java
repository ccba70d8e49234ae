package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Node;

/** {@code domDoc} and {@code domNode}, which take their subject as an argument. */
final class TokenCommand extends Command {
  private final Workspace workspace;
  private final boolean forDocuments;

  TokenCommand(Workspace workspace, boolean forDocuments) {
    this.workspace = workspace;
    this.forDocuments = forDocuments;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length < 3) {
      throw Usage.wrongArguments(words, 1, "token method ?arg ...?");
    }
    Node subject = forDocuments ? workspace.document(words[1]).tree() : workspace.node(words[1]);
    MethodTable table = forDocuments ? DocumentMethods.TABLE : NodeMethods.TABLE;
    return table.invoke(new Invocation(workspace, subject, words, 3));
  }
}
