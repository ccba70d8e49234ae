package org.cloverfield.stdlib.dom;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * A call of a method.
 *
 * @param first the index among the words of the first argument, which follows the method's name
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy would cost each call.
record Invocation(Workspace workspace, @Nullable Node subject, Value[] words, int first) {
  Interp interp() {
    return workspace.interp;
  }

  /** The subject. The methods of {@code dom} have none. */
  Node node() {
    return Objects.requireNonNull(subject);
  }

  Document tree() {
    return node().document();
  }

  OpenDocument document() {
    return workspace.open(tree());
  }

  boolean isByToken() {
    return first == 3;
  }

  int count() {
    return words.length - first;
  }

  Value value(int index) {
    return words[first + index];
  }

  String text(int index) {
    return value(index).toString();
  }

  Node nodeAt(int index) {
    return workspace.node(value(index));
  }

  /** A node, where the empty string stands for none. */
  @Nullable Node nodeOrNone(int index) {
    return value(index).isEmpty() ? null : nodeAt(index);
  }

  Value self() {
    return workspace.valueOf(subject);
  }

  /** Returns a value, and stores it if there is an argument at the index to name a variable. */
  Value storing(Value result, int index) {
    if (index < count()) {
      interp().variable(value(index)).set(result);
    }
    return result;
  }

  Value storing(@Nullable Node result, int index) {
    return storing(workspace.valueOf(result), index);
  }

  /** Hands over a new document, tied to a variable if there is an argument at the index. */
  Value publish(Document created, int index) {
    OpenDocument open = workspace.open(created);
    Value handle = open.handle(isByToken());
    if (index < count()) {
      try {
        DocumentVariable.tie(interp(), value(index), open, handle);
      } catch (ScriptError cannotSet) {
        open.close();
        throw cannotSet;
      }
    }
    return handle;
  }

  Value listOf(List<? extends Node> nodes) {
    ListValue.Builder list = new ListValue.Builder(nodes.size());
    for (Node each : nodes) {
      list.add(workspace.valueOf(each));
    }
    // One node is a list of itself, and so stays a command with no look-up.
    return nodes.size() == 1 ? workspace.valueOf(nodes.getFirst()) : list.build();
  }

  ScriptError wrongArguments(String usage) {
    return Usage.wrongArguments(words, first, usage);
  }

  static ScriptError error(String message) {
    return new ScriptError(message, "TDOM", "USAGE");
  }
}
