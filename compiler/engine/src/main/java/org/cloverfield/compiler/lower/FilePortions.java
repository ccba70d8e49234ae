package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a file's top level as the run gets to it. So a file that returns early is not parsed to
 * its end, and a long one never has a tree of its whole text.
 */
public final class FilePortions {
  private static final int FIRST_LENGTH = 1 << 10;
  private static final int MOST_LENGTH = 1 << 15;

  private final Scope scope;
  private final SourceText source;
  private final ScriptParser parser;
  private final boolean isMain;
  private int length;
  private boolean started;
  private boolean broken;

  public FilePortions(Value text, Scope scope, boolean isMain) {
    this.isMain = isMain;
    this.scope = scope;
    this.source = SourceText.of(text, scope);
    this.parser = new ScriptParser(source.text, scope.dialect());
    // A debugger tells one run of a file from another by its registers.
    this.length = scope.interp().root().debugger == null ? FIRST_LENGTH : Integer.MAX_VALUE;
  }

  /** The next portion, or null after the last. Even an empty file has one. */
  public @Nullable Program next() {
    if (broken) {
      return null;
    }
    Script portion = parser.next(length);
    broken = portion.error() != null;
    if (started && !broken && portion.commands().isEmpty()) {
      return null;
    }
    started = true;
    length = length < MOST_LENGTH ? length * 2 : length;
    return Lowering.portion(source, portion, scope, isMain);
  }
}
