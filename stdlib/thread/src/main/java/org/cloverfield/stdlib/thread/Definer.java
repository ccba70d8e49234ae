package org.cloverfield.stdlib.thread;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.loading.PackageCommand;

/** Defines the commands of one namespace. */
record Definer(Interp interp, String namespace) {
  static final int ANY = PackageCommand.ANY;

  void define(
      String name, String usage, int fewest, int most, BiFunction<Interp, Value[], Value> body) {
    interp.global().obtain(namespace).define(name, new PackageCommand(usage, fewest, most, body));
  }

  /** For a command with no result. */
  void defineAction(
      String name, String usage, int fewest, int most, BiConsumer<Interp, Value[]> body) {
    define(
        name,
        usage,
        fewest,
        most,
        (caller, words) -> {
          body.accept(caller, words);
          return Text.EMPTY;
        });
  }
}
