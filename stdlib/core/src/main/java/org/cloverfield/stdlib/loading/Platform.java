package org.cloverfield.stdlib.loading;

import java.io.File;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.stdlib.posix.Environment;
import org.jspecify.annotations.Nullable;

/** The global variables that say what the interpreter is and where it looks for code. */
public final class Platform {
  static final String PATCH_LEVEL = "8.6.13";

  /** Where Debian keeps Tcl's library, whose packages are used but whose own scripts are not. */
  private static final String LIBRARY = "/usr/share/tcltk/tcl8.6";

  private static final String[] PACKAGE_FOLDERS = {
    "/usr/share/tcltk",
    "/usr/lib",
    "/usr/local/lib/tcltk",
    "/usr/local/share/tcltk",
    "/usr/lib/tcltk/" + machine() + "-linux-gnu",
    "/usr/lib/tcltk",
    "/usr/lib/tcltk/tcl8.6"
  };

  /** Names and values in turn. */
  private static final Value[] FIXED = {
    Text.constant("tcl_version"),
    Text.constant("8.6"),
    Text.constant("tcl_patchLevel"),
    Text.constant(PATCH_LEVEL),
    Text.constant("tcl_interactive"),
    Int.ZERO,
    Text.constant("tcl_library"),
    Text.constant(LIBRARY)
  };

  private static final Value PACKAGE_PATH = Text.constant("tcl_pkgPath");
  private static final Value AUTO_PATH = Text.constant("auto_path");
  private static final Value PLATFORM = Text.constant("tcl_platform");

  private Platform() {}

  public static void install(Interp interp) {
    VarTable globals = interp.global().variables();
    for (int i = 0; i < FIXED.length; i += 2) {
      globals.obtain(FIXED[i]).store(Dialect.TCL, FIXED[i + 1]);
    }
    globals.obtain(PACKAGE_PATH).fillLazily(new SearchedFolders(ListValue.EMPTY, false));
    globals.obtain(AUTO_PATH).fillLazily(new SearchedFolders(userFolders(interp), true));
    Var platform = globals.obtain(PLATFORM);
    platform.fillLazily(new Description(platform));
  }

  private record SearchedFolders(ListValue first, boolean withLibrary) implements Supplier<Value> {
    @Override
    public Value get() {
      ListValue.Builder path = new ListValue.Builder().addAll(first);
      if (withLibrary && new File(LIBRARY).isDirectory()) {
        path.add(LIBRARY);
      }
      for (String folder : PACKAGE_FOLDERS) {
        if (new File(folder).isDirectory()) {
          path.add(folder);
        }
      }
      return path.build();
    }
  }

  private record Description(Var array) implements Supplier<@Nullable Value> {
    @Override
    public @Nullable Value get() {
      describe(Objects.requireNonNull(array.ensureArray("set")));
      return null;
    }
  }

  private static void describe(VarTable platform) {
    String system = System.getProperty("os.name");
    set(platform, "engine", Text.of("Cloverfield"));
    set(platform, "platform", Text.of(File.separatorChar == '/' ? "unix" : "windows"));
    set(platform, "os", Text.of(system.equals("Mac OS X") ? "Darwin" : system));
    set(platform, "osVersion", Text.of(System.getProperty("os.version")));
    set(platform, "machine", Text.of(machine()));
    set(platform, "user", Text.of(System.getProperty("user.name")));
    set(platform, "pathSeparator", Text.of(File.pathSeparator));
    boolean little = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    set(platform, "byteOrder", Text.of(little ? "littleEndian" : "bigEndian"));
    set(platform, "wordSize", Int.of(Long.BYTES));
    set(platform, "pointerSize", Int.of(Long.BYTES));
    set(platform, "threaded", Int.ONE);
  }

  private static void set(VarTable table, String name, Value value) {
    table.obtain(Text.of(name)).store(Dialect.TCL, value);
  }

  private static String machine() {
    String architecture = System.getProperty("os.arch");
    return architecture.equals("amd64") ? "x86_64" : architecture;
  }

  private static ListValue userFolders(Interp interp) {
    String folders = Environment.of(interp).get("TCLLIBPATH");
    try {
      return folders == null ? ListValue.EMPTY : Text.of(folders).asList();
    } catch (ScriptError notAList) {
      return ListValue.ofStrings(Objects.requireNonNull(folders));
    }
  }

  /** The folders below which the system keeps Tcl modules. */
  static List<String> moduleRoots() {
    return List.of("/usr/share/tcltk", "/usr/lib", "/usr/lib/tcltk");
  }

  static String libraryModules() {
    return LIBRARY + "/tcl8";
  }
}
