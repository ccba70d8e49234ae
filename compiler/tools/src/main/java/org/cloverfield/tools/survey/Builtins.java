package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.variable.Variable;
import org.cloverfield.stdlib.loading.BundledPackage;
import org.cloverfield.stdlib.loading.BundledPackages;
import org.jspecify.annotations.Nullable;

/** The commands that come with the product. Its interpreter never runs a user's code. */
public final class Builtins {
  private final Interp interp;
  private final List<String> packageFolders = new ArrayList<>();
  private final Set<String> asked = new HashSet<>();

  /** Takes over a new interpreter. */
  public Builtins(Interp interp) {
    this.interp = interp;
    Variable path = interp.globalVariable("auto_path");
    path.get().asList().forEach(folder -> packageFolders.add(folder.toString()));
    // With nowhere else to look, it can load only what comes with the product.
    path.set(Text.EMPTY);
    run("eval", "::tcl::tm::path remove {*}[::tcl::tm::path list]");
  }

  private void run(String... words) {
    interp.invoke(ListValue.ofStrings(words).toArray());
  }

  /** Where a program would look for packages. */
  public List<String> packageFolders() {
    return List.copyOf(packageFolders);
  }

  /** Adds the commands of a package, and says whether it is one that comes with the product. */
  public boolean load(String name) {
    try {
      run("package", "require", name);
      return true;
    } catch (ScriptError notBundled) {
      return false;
    }
  }

  /** The command of a full name, or null. */
  public @Nullable Command find(String name) {
    Scope scope = interp.global().scope(Dialect.TCL);
    if (scope.find(name) == null && asked.add(name)) {
      run("auto_load", name);
    }
    CommandEntry entry = scope.find(name);
    return entry == null ? null : entry.origin().command();
  }

  boolean hasNamespace(String name) {
    return interp.global().find(name) != null;
  }

  /** The simple names of a namespace's commands. */
  public List<String> commandsIn(String name) {
    Namespace namespace = interp.global().find(name);
    return namespace == null
        ? List.of()
        : namespace.commands().stream().map(CommandEntry::name).toList();
  }

  /** The names of the packages that come with the product. */
  public List<String> packages() {
    return BundledPackages.all().stream().map(BundledPackage::name).toList();
  }

  /** The simple names of a namespace's children. */
  public List<String> namespacesIn(String name) {
    Namespace namespace = interp.global().find(name);
    return namespace == null
        ? List.of()
        : namespace.children().stream().map(Namespace::name).toList();
  }

  /** The names of the global variables. */
  public List<String> variables() {
    return interp.global().variables().variables().stream()
        .map(each -> each.name().toString())
        .toList();
  }

  /** Whether a variable of this full name is there before a program starts. */
  public boolean hasVariable(String name) {
    Namespace holder = interp.global().findHolder(name);
    return holder != null && holder.variables().get(Text.of(Names.tail(name))) != null;
  }
}
