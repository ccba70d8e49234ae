package org.cloverfield.compiler.support;

import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A word such as <code>${ns}::count</code>. It gives the same value again for the same namespace,
 * with all that the value has remembered about the name.
 */
public final class MemberName extends Internal {
  private final Value suffix;
  private @Nullable Text lastPrefix;
  private Value lastName = Text.EMPTY;

  public MemberName(Value suffix) {
    this.suffix = suffix;
  }

  public static Value in(MemberName member, Value prefix) {
    if (prefix != member.lastPrefix) {
      member.lastName = Strings.join(prefix, member.suffix);
      member.lastPrefix = prefix instanceof Text text ? text : null;
    }
    return member.lastName;
  }

  @Override
  public String toString() {
    return suffix.toString();
  }
}
