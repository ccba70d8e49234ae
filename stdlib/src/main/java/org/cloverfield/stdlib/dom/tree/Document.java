package org.cloverfield.stdlib.dom.tree;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jspecify.annotations.Nullable;

/** The root of a tree, and the owner of the nodes that were made for it or taken out of it. */
public final class Document extends Parent {
  private static final int SEARCHES_BEFORE_INDEX = 3;

  /** The work to count for making or visiting a node, as so many characters. */
  private static final int NODE_COST = 32;

  private final Prolog prolog = new Prolog();
  private final Map<String, Element> ids = new HashMap<>();
  private final Set<String> idAttributes = new HashSet<>();
  private final Map<String, String> unparsedEntities = new HashMap<>();
  @Nullable Node fragments;

  /** False only if no node has a namespace or declares one, which spares looking. */
  boolean usesNamespaces;

  private boolean numbered;
  private long version;
  private long spent;
  private @Nullable Index index;
  private int searchesWithoutIndex;

  public Document() {
    super(null);
  }

  @Override
  public Kind kind() {
    return Kind.DOCUMENT;
  }

  public Prolog prolog() {
    return prolog;
  }

  /** The system identifiers of the DTD's unparsed entities, by name. */
  public Map<String, String> unparsedEntities() {
    return unparsedEntities;
  }

  /** The first element at the top level. */
  public @Nullable Element element() {
    for (Node child = first; child != null; child = child.next) {
      if (child instanceof Element element) {
        return element;
      }
    }
    return null;
  }

  /** Takes a node that is in no tree as a fragment. */
  public <T extends Node> T keep(T node) {
    node.next = fragments;
    if (fragments != null) {
      fragments.previous = node;
    }
    fragments = node;
    rearranged();
    return node;
  }

  void unlinkFragment(Node node) {
    if (node.previous != null) {
      node.previous.next = node.next;
    } else if (fragments == node) {
      fragments = node.next;
    }
    if (node.next != null) {
      node.next.previous = node.previous;
    }
  }

  /** Counts work that is done on the tree, so that a time limit can stop it. */
  public void spend(long work) {
    spent = Checkpoint.spend(spent, work);
  }

  public void spendOnNodes(long count) {
    spend(NODE_COST * count);
  }

  public void noteNamespaces() {
    usesNamespaces = true;
  }

  /** A number that differs after any change. */
  public long version() {
    return version;
  }

  void changed() {
    version++;
  }

  /** For a change that leaves the other nodes in their order. */
  void lostElements() {
    version++;
    index = null;
    searchesWithoutIndex = 0;
  }

  void rearranged() {
    lostElements();
    numbered = false;
  }

  /** Takes an index of all the nodes in the tree. */
  public void setIndex(Index complete) {
    index = complete;
    numbered = fragments == null;
  }

  /**
   * The elements with a local name, in document order. Null if the tree has changed so lately that
   * a search is likely to be cheaper than a new index.
   */
  public @Nullable List<Element> elementsNamed(String local) {
    if (index == null && ++searchesWithoutIndex > SEARCHES_BEFORE_INDEX) {
      Index fresh = new Index();
      for (Node at = first; at != null; at = at.followingBuilt(this)) {
        fresh.add(at);
      }
      setIndex(fresh);
    }
    return index == null ? null : index.named(local);
  }

  /** Brings the numbers that give document order up to date. */
  public void number() {
    if (!numbered) {
      int count = number(this, 0);
      for (Node fragment = fragments; fragment != null; fragment = fragment.next) {
        count = number(fragment, count);
      }
      numbered = true;
    }
  }

  private static int number(Node top, int start) {
    int count = start;
    for (Node at = top; at != null; at = at.followingBuilt(top)) {
      at.order = count;
      count += 2;
    }
    return count;
  }

  /** Records that an attribute identifies its element. The first to claim a value keeps it. */
  public void declareId(Element element, String attribute, String value) {
    idAttributes.add(attribute);
    registerId(value, element);
  }

  void registerId(String value, Element element) {
    ids.putIfAbsent(value, element);
  }

  public boolean isId(Element element, int index) {
    return !ids.isEmpty()
        && idAttributes.contains(element.attributeName(index).qualified())
        && ids.get(element.attributeValue(index)) == element;
  }

  boolean forgetId(Element element, int index) {
    return isId(element, index) && ids.remove(element.attributeValue(index)) != null;
  }

  void forgetIds(Element element) {
    for (int i = 0; !ids.isEmpty() && i < element.attributeCount(); i++) {
      forgetId(element, i);
    }
  }

  public @Nullable Element byId(String id) {
    return ids.get(id);
  }
}
