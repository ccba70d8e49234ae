package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What a task starts with, as its parent had it at one moment. Any number of tasks may use one. */
final class Inheritance {
  /** The global variables that say what the program is and where its code is. */
  private static final List<Text> SETTINGS =
      Stream.of("argv0", "argv", "argc", "auto_path").map(Text::constant).toList();

  private final Surroundings surroundings;
  private final Dialect dialect;
  private final String namespace;
  private final Map<Text, Parcel> settings;
  private final PackagePlan packages;
  private final ProgramImage definitions;
  private final Classes classes;
  private final LeftGlobals leftGlobals;

  /** What an interpreter's last task got, most of which will do for the next. */
  private static final class Latest {
    final Memo<Map<Text, Parcel>> settings = new Memo<>();
    final ProgramImage.Latest definitions = new ProgramImage.Latest();
    @Nullable PackagePlan packages;
    @Nullable LeftGlobals leftGlobals;
  }

  private Inheritance(Interp parent) {
    surroundings = new Surroundings(parent);
    dialect = parent.dialect();
    namespace = ProgramImage.homeOf(parent.frame().namespace());
    Latest latest = parent.service(Latest.class, _ -> new Latest());
    settings = settingsOf(parent, latest.settings);
    packages = PackagePlan.of(parent, latest.packages);
    latest.packages = packages;
    leftGlobals = LeftGlobals.of(parent, latest.leftGlobals);
    latest.leftGlobals = leftGlobals;
    definitions = ProgramImage.of(parent.global(), latest.definitions);
    classes = new Classes(parent);
  }

  private static Map<Text, Parcel> settingsOf(Interp parent, Memo<Map<Text, Parcel>> latest) {
    Map<Text, Value> values = new LinkedHashMap<>();
    List<Object> witnesses = new ArrayList<>();
    for (Text name : SETTINGS) {
      if (parent.globalVariable(name.toString()).getOrNull() instanceof Value value) {
        values.put(name, value);
        Collections.addAll(witnesses, name, value);
      }
    }
    return latest.get(
        witnesses,
        () -> {
          Map<Text, Parcel> copies = new LinkedHashMap<>();
          values.forEach(
              (name, value) -> {
                if (Parcel.orNull(value) instanceof Parcel copy) {
                  copies.put(name, copy);
                }
              });
          return copies;
        });
  }

  static Inheritance of(Interp parent) {
    return new Inheritance(parent);
  }

  /** An interpreter for the current thread, in which no script has run yet. */
  Interp newInterp() {
    return surroundings.newInterp();
  }

  /** Loads the packages, defines the procedures, and returns the namespace to start in. */
  Namespace furnish(Interp interp) {
    settings.forEach(
        (name, value) ->
            interp.global().variables().obtain(name).storeLazily(() -> value.open(interp)));
    interp.addService(leftGlobals);
    packages.loadInto(interp, definitions.lost);
    definitions.defineIn(interp);
    classes.defineIn(interp);
    interp.switchDialect(dialect);
    return interp.global().obtain(namespace);
  }
}
