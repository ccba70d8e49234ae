package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A mutable record with fixed keys, and the {@code struct} ensemble. */
@Safe
final class Struct extends Container {
  /** Its dict gives the position of each member. */
  private record Type(String name, ListValue members, DictValue positions) {}

  /** The types that one interpreter has defined. */
  private static final class Types {
    final Map<String, Type> byName = new HashMap<>();

    static Types of(Interp interp) {
      Types known = interp.existingService(Types.class);
      return known != null ? known : interp.addService(new Types());
    }
  }

  private final Type type;

  private final Value[] fields;

  private Struct(Type type, Value[] fields) {
    this.type = type;
    this.fields = fields;
  }

  @Override
  public DictValue contents() {
    DictValue all = DictValue.EMPTY;
    for (int i = 0; i < fields.length; i++) {
      all = all.put(type.members().get(i), fields[i]);
    }
    return all.builtIn(Dialect.CLF).shared();
  }

  @Override
  public long count() {
    return fields.length;
  }

  @Override
  public boolean isKeyed() {
    return true;
  }

  @Override
  public boolean isMutable() {
    return true;
  }

  @Override
  public @Nullable Value lookUp(Value key) {
    return type.positions().get(key) instanceof Int position ? fields[(int) position.value] : null;
  }

  @Override
  public void store(Value key, Value value) {
    if (!(type.positions().get(key) instanceof Int position)) {
      throw misuse("struct \"" + type.name() + "\" has no member \"" + key + "\"", type);
    }
    fields[(int) position.value] = value;
  }

  @Override
  public void remove(Value key) {
    throw misuse("can't remove \"" + key + "\" from struct \"" + type.name() + "\"", type);
  }

  private static ScriptError misuse(String problem, Type type) {
    return error(problem + ": its members are fixed as {" + type.members() + "}");
  }

  private static ScriptError error(String message) {
    return new ScriptError(message, "CLOVER", "CONTAINER", "STRUCT");
  }

  @Builtin(
      name = "::clover::struct define",
      usage = "name members",
      summary = "Declares a kind of record.",
      example = "struct define point (x y); getx [struct create point (1 2)] y => 2",
      effect = ISOLATED)
  static void define(Interp interp, String name, ListValue members) {
    DictValue positions = DictValue.EMPTY;
    ListValue.Builder names = new ListValue.Builder();
    for (Value member : members) {
      Text key = member.asText();
      if (positions.get(key) != null) {
        throw error("struct \"" + name + "\" names the member \"" + member + "\" twice");
      }
      positions = positions.put(key, Int.of(names.size()));
      names.add(key);
    }
    Types.of(interp).byName.put(name, new Type(name, names.build(), positions.shared()));
  }

  @Builtin(
      name = "::clover::struct create",
      usage = "name values",
      summary = "Makes a mutable record.",
      example = "struct define point (x y); getx [struct create point (1 2)] x => 1",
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
    return new Struct(type, values.toArray());
  }

  @Builtin(
      name = "::clover::struct contents",
      usage = "struct",
      summary = "Takes a snapshot, as a dict.",
      example = "struct define point (x y); struct contents [struct create point (1 2)] => x 1 y 2",
      effect = ISOLATED)
  static DictValue contentsOf(Value struct) {
    return Access.expect(Struct.class, "struct", struct).contents();
  }

  @Override
  public String noun() {
    return "struct";
  }
}
