package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** A mutable record with fixed keys, and the {@code struct} ensemble. */
@Safe
final class Struct extends KeyedContainer {
  private record Type(String name, List<String> members) {}

  /** The types that one interpreter has defined. */
  private static final class Types {
    final Map<String, Type> byName = new HashMap<>();

    static Types of(Interp interp) {
      Types known = interp.existingService(Types.class);
      return known != null ? known : interp.addService(new Types());
    }
  }

  private final Type type;

  private Struct(Type type, DictValue fields) {
    super(fields);
    this.type = type;
  }

  @Override
  public void store(Value key, Value value) {
    if (lookUp(key) == null) {
      throw misuse("struct \"" + type.name() + "\" has no member \"" + key + "\"", type);
    }
    super.store(key, value);
  }

  @Override
  public void remove(Value key) {
    throw misuse("can't remove \"" + key + "\" from struct \"" + type.name() + "\"", type);
  }

  private static ScriptError misuse(String problem, Type type) {
    return error(
        problem + ": its members are fixed as {" + ListValue.ofStrings(type.members()) + "}");
  }

  private static ScriptError error(String message) {
    return new ScriptError(message, "CLOVER", "CONTAINER", "STRUCT");
  }

  @Builtin(
      name = "::clover::struct define",
      usage = "name members",
      summary = "Declares a kind of record.",
      effect = ISOLATED)
  static void define(Interp interp, String name, ListValue members) {
    Set<String> names = new LinkedHashSet<>();
    for (Value member : members) {
      if (!names.add(member.toString())) {
        throw error("struct \"" + name + "\" names the member \"" + member + "\" twice");
      }
    }
    Types.of(interp).byName.put(name, new Type(name, List.copyOf(names)));
  }

  @Builtin(
      name = "::clover::struct create",
      usage = "name values",
      summary = "Makes a mutable record.",
      effect = ISOLATED)
  static Value create(Interp interp, String name, ListValue values) {
    Type type = Types.of(interp).byName.get(name);
    if (type == null) {
      throw error("unknown struct \"" + name + "\": define it with struct define");
    }
    int size = type.members().size();
    if (values.size() != size) {
      throw misuse(
          "struct \"" + name + "\" needs a value for each member, but got " + values.size(), type);
    }
    DictValue fields = DictValue.EMPTY;
    for (int i = 0; i < size; i++) {
      fields = fields.put(type.members().get(i), values.get(i));
    }
    return new Struct(type, fields);
  }

  @Builtin(
      name = "::clover::struct contents",
      usage = "struct",
      summary = "Takes a snapshot, as a dict.",
      effect = ISOLATED)
  static DictValue contentsOf(Value struct) {
    return Access.expect(Struct.class, "struct", struct).contents();
  }

  @Override
  public String noun() {
    return "struct";
  }
}
