package org.cloverfield.compiler.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloverfield.compiler.bytecode.UnitCompiler;
import org.cloverfield.compiler.ir.Fingerprint;
import org.cloverfield.compiler.ir.Program;
import org.jspecify.annotations.Nullable;

/**
 * The class files of general units, by name. Such a class depends only on its program's
 * instructions, and its name holds a digest of those. So a jar can carry it, and scripts that
 * differ only in their constants share it.
 */
public final class GeneralClasses {
  private static final int REMEMBERED = 512;

  private final Map<String, byte[]> recent = new LinkedHashMap<>();
  private final @Nullable ClassLoader jar;

  /** The loader, if there is one, finds classes that were compiled ahead of time. */
  public GeneralClasses(@Nullable ClassLoader jar) {
    this.jar = jar;
  }

  /** Where a jar keeps the class of this name. */
  public static String pathOf(String name) {
    return UnitCompiler.CLASS_PREFIX + name + ".class";
  }

  /** Whether a jar's entry is such a class. */
  public static boolean isPath(String entry) {
    return entry.startsWith(UnitCompiler.CLASS_PREFIX);
  }

  static String nameOf(Program program, int pc) {
    return Compiler.label(program, 0) + "_" + Fingerprint.of(program) + "_" + pc;
  }

  byte @Nullable [] find(String name) {
    byte[] known = recent.get(name);
    if (known != null || jar == null) {
      return known;
    }
    try (InputStream in = jar.getResourceAsStream(pathOf(name))) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void remember(String name, byte[] classFile) {
    if (recent.size() == REMEMBERED) {
      recent.remove(recent.keySet().iterator().next());
    }
    recent.put(name, classFile);
  }
}
