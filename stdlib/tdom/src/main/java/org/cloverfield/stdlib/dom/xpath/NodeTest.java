package org.cloverfield.stdlib.dom.xpath;

import java.util.Objects;
import java.util.function.Predicate;
import org.cloverfield.stdlib.dom.tree.Contents;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.jspecify.annotations.Nullable;

/** What a step asks of each item on its axis. */
final class NodeTest implements Predicate<Name> {
  enum Type {
    NAME,
    TEXT,
    COMMENT,
    INSTRUCTION,
    PARENT,
    ANY
  }

  static final NodeTest ANY = new NodeTest(Type.ANY, null, null);

  final Type type;

  final @Nullable String local;

  private final @Nullable String uri;
  private final int localHash;
  private @Nullable Name lastMatch;

  /** A null part of the name stands for any. */
  NodeTest(Type type, @Nullable String uri, @Nullable String local) {
    this.type = type;
    this.uri = uri;
    this.local = local;
    localHash = Objects.hashCode(local);
  }

  boolean passes(Rows rows, Contents contents, int row) {
    if (type != Type.NAME) {
      return passesByKind(rows, contents, row);
    }
    Tag tag = contents.tag(row);
    return (local == null || tag.localHash() == localHash) && tag != Tag.NONE && test(tag.name());
  }

  private boolean passesByKind(Rows rows, Contents contents, int row) {
    Kind kind = rows.kind(row);
    return switch (type) {
      case TEXT -> rows.isText(row);
      case COMMENT -> kind == Kind.COMMENT;
      case INSTRUCTION -> kind == Kind.INSTRUCTION && test(Name.plain(contents.target(row)));
      case PARENT -> kind == Kind.ELEMENT || kind == Kind.DOCUMENT;
      case NAME, ANY -> true;
    };
  }

  /** For an attribute or a namespace, on its own axis. */
  boolean passes(Name name) {
    return type == Type.ANY || (type == Type.NAME && test(name));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Nodes share names, and a namespace is slow to compare.
  public boolean test(Name name) {
    if (name == lastMatch) {
      return true;
    }
    boolean matches =
        (local == null || (name.local().hashCode() == localHash && local.equals(name.local())))
            && (uri == null || uri.equals(name.uri()));
    if (matches) {
      lastMatch = name;
    }
    return matches;
  }
}
