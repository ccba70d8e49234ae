package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Node;

/** The command of every node in a workspace. The call's first word says which node. */
final class NodeCommand extends Command {
  private final Workspace workspace;

  NodeCommand(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    // A node that has strayed into another interpreter must not run scripts in its own.
    Node node = interp == workspace.interp ? workspace.findNode(words[0]) : null;
    if (node == null) {
      throw MissingCommands.invalidName(words[0].toString());
    }
    return NodeMethods.TABLE.invoke(new Invocation(workspace, node, words, 2));
  }
}
