package org.cloverfield.stdlib.loading;

import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Runs a pkgIndex.tcl or tclIndex file in a frame of its own, where {@code dir} is its folder. */
final class IndexScript implements CallContext {
  private @Nullable Namespace global;
  private final Lambda lambda =
      new Lambda(
          Text.of("dir file"),
          Text.of("::global auto_path auto_index env; ::source $file"),
          Dialect.TCL);

  void run(Interp interp, String folder, String file) {
    Value[] words = {Text.of("source"), Text.of(folder), Text.of(file)};
    global = interp.global();
    lambda.invoke(interp, words, 1, this);
  }

  @Override
  public Namespace namespace() {
    return Objects.requireNonNull(global);
  }

  @Override
  public String describe(ListValue words) {
    return "reading the index of \"" + words.get(1) + "\"";
  }
}
