package org.cloverfield.stdlib.dom;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.xpath.Query;
import org.jspecify.annotations.Nullable;

/** A document that scripts know of, and its command. It lives until a script deletes it. */
final class OpenDocument extends Command {
  private final Workspace workspace;
  private final Document tree;
  private final String name;
  private @Nullable CommandEntry entry;
  private boolean closed;
  private int users;
  private int attachments;

  @Nullable Resolver resolver;
  ListValue namespaces = ListValue.EMPTY;
  final Map<String, Query.Bindings> cachedQueries = new HashMap<>();
  Transforms.@Nullable Compiled compiled;

  OpenDocument(Workspace workspace, Document tree, String name) {
    this.workspace = workspace;
    this.tree = tree;
    this.name = name;
  }

  Document tree() {
    return tree;
  }

  String name() {
    return name;
  }

  boolean isClosed() {
    return closed;
  }

  /** What a script is given for the document. */
  Value handle(boolean askedByToken) {
    boolean wantsCommand =
        workspace.mode == Workspace.Mode.COMMAND
            || (workspace.mode == Workspace.Mode.AUTOMATIC && !askedByToken);
    if (wantsCommand && entry == null && !closed) {
      entry = workspace.interp.global().define(name, this);
    }
    return Text.of(entry == null || entry.name().equals(name) ? name : entry.fullName());
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    return DocumentMethods.TABLE.invoke(new Invocation(workspace, tree, words, 2));
  }

  @Override
  public void placed(CommandEntry placed) {
    entry = placed;
  }

  @Override
  public void deleted(Interp interp) {
    entry = null;
    close();
  }

  void attach() {
    attachments++;
  }

  /** Gives up one attachment, or else the document. */
  void release() {
    if (attachments-- <= 0) {
      close();
    }
  }

  void close() {
    if (!closed) {
      closed = true;
      if (entry != null) {
        entry.delete();
      }
      workspace.forget(this);
      disposeIfUnused();
    }
  }

  /** Runs something that calls scripts. If one deletes the document, the tree outlasts the work. */
  <T> T using(Supplier<T> work) {
    users++;
    try {
      return work.get();
    } finally {
      users--;
      disposeIfUnused();
    }
  }

  private void disposeIfUnused() {
    if (closed && users == 0) {
      workspace.dispose(tree);
    }
  }
}
