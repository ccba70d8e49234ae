package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.stdlib.dom.tree.Node;

/** A node as scripts hold it. It is its own command, and its text leads back to it. */
final class NodeValue extends Foreign implements OwnCommand {
  private final Workspace workspace;
  private final Node node;

  NodeValue(Workspace workspace, Node node) {
    this.workspace = workspace;
    this.node = node;
  }

  Workspace workspace() {
    return workspace;
  }

  Node node() {
    return node;
  }

  @Override
  public Command command() {
    return workspace.nodeCommand;
  }

  @Override
  public String toString() {
    return workspace.labels.of(node);
  }
}
