package org.cloverfield.stdlib.dom;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.LabelledCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/** One interpreter's documents, and the settings of its {@code dom} command. */
final class Workspace {
  /** How documents are handed to scripts. Nodes never need a command. */
  enum Mode {
    AUTOMATIC,
    COMMAND,
    TOKEN
  }

  final Interp interp;
  final NodeLabels labels = new NodeLabels();
  final Command nodeCommand = new NodeCommand(this);
  final Selection selection = new Selection(this);
  final Building building = new Building(this);
  Checks checks = new Checks(true, true);
  Mode mode = Mode.AUTOMATIC;
  boolean storesPositions;

  private final Map<Document, OpenDocument> byTree = new IdentityHashMap<>();
  private final Map<String, OpenDocument> byName = new HashMap<>();
  private long lastNumber;

  private Workspace(Interp interp) {
    this.interp = interp;
  }

  static Workspace of(Interp interp) {
    return interp.service(Workspace.class, Workspace::new);
  }

  void install() {
    interp.addService(new LabelledCommands(text -> labels.find(text) == null ? null : nodeCommand));
    Namespace global = interp.global();
    global.define("dom", new DomCommand(this));
    global.define("domDoc", new TokenCommand(this, true));
    global.define("domNode", new TokenCommand(this, false));
    Helpers.install(global.obtain("tdom"), this);
  }

  String newName(String kind) {
    return kind + "0x" + Long.toHexString(++lastNumber);
  }

  /** The handle of a document, which is made the first time. */
  OpenDocument open(Document document) {
    OpenDocument open = byTree.get(document);
    if (open == null) {
      open = new OpenDocument(this, document, newName("domDoc"));
      byTree.put(document, open);
      byName.put(open.name(), open);
    }
    return open;
  }

  void forget(OpenDocument open) {
    byName.remove(open.name());
  }

  void dispose(Document document) {
    byTree.remove(document);
    delete(document);
  }

  void delete(Node top) {
    Edits.delete(top, labels::release);
  }

  OpenDocument document(Value word) {
    OpenDocument open = byName.get(word.toString());
    if (open != null) {
      return open;
    }
    CommandEntry entry = interp.scope().find(word.toString());
    if (entry != null && entry.command() instanceof OpenDocument renamed) {
      return renamed;
    }
    throw new ScriptError("parameter not a domDoc!", "TDOM", "LOOKUP", word.toString());
  }

  Value valueOf(@Nullable Node node) {
    return node == null ? Text.EMPTY : new NodeValue(this, node);
  }

  @Nullable Node findNode(Value word) {
    if (Indirect.unwrap(word) instanceof NodeValue value) {
      return value.workspace() == this && !value.node().isDeleted() ? value.node() : null;
    }
    // A list of one node is as good as the node, and need not be printed to be known for one.
    if (word instanceof ListValue list && list.size() == 1 && list.get(0) instanceof NodeValue) {
      return findNode(list.get(0));
    }
    return labels.find(word.toString());
  }

  Node node(Value word) {
    Node node = findNode(word);
    if (node == null) {
      throw new ScriptError(
          "Parameter \"" + word + "\" is not a domNode.", "TDOM", "LOOKUP", word.toString());
    }
    return node;
  }
}
