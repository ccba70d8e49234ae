package org.cloverfield.stdlib.dom;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jspecify.annotations.Nullable;

/** Where the commands of {@code createNodeCmd} put their nodes, while a script is filling one. */
final class Building {
  private static final class Site {
    final Parent parent;
    final @Nullable Node before;
    final List<Node> added = new ArrayList<>();

    Site(Parent parent, @Nullable Node before) {
      this.parent = parent;
      this.before = before;
    }
  }

  private final Workspace workspace;

  /** A coroutine may yield in the middle of a script, so each has a site of its own. */
  private final Map<Object, Site> sites = new IdentityHashMap<>();

  Building(Workspace workspace) {
    this.workspace = workspace;
  }

  /** {@code appendFromScript} and {@code insertBeforeFromScript}. */
  static Value run(Invocation call, @Nullable Node before) {
    if (!(call.node() instanceof Parent parent)) {
      throw Invocation.error("NOT_AN_ELEMENT : can't append nodes");
    }
    if (before != null) {
      Edits.requireChild(parent, before);
    }
    return call.document()
        .using(
            () -> {
              call.workspace().building.fill(parent, before, call.value(0));
              return call.self();
            });
  }

  private Object runner() {
    return Objects.requireNonNullElse((Object) workspace.interp.coroutine(), this);
  }

  /** Runs a script that adds children. If it fails, they are deleted. */
  void fill(Parent parent, @Nullable Node before, Value script) {
    Object runner = runner();
    Site site = new Site(parent, before);
    Site outer = sites.put(runner, site);
    try {
      workspace.interp.evaluate(script);
    } catch (ScriptError error) {
      for (Node node : site.added) {
        if (node.parent() == parent) {
          workspace.delete(node);
        }
      }
      throw error;
    } catch (ControlFlow flow) {
      if (flow.code() != Unwind.BREAK) {
        throw flow;
      }
    } finally {
      if (outer == null) {
        sites.remove(runner);
      } else {
        sites.put(runner, outer);
      }
    }
  }

  private Site site() {
    Site site = sites.get(runner());
    if (site == null || site.parent.isDeleted()) {
      throw Invocation.error("called outside domNode context");
    }
    return site;
  }

  Document document() {
    return site().parent.document();
  }

  <T extends Node> T add(T node) {
    Site site = site();
    Edits.insert(site.parent, node, site.before);
    site.added.add(node);
    return node;
  }
}
