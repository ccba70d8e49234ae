package org.cloverfield.compiler.engine;

import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.lower.Lowering;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Finds the program for a script or an expression, and lowers its text only if it must. */
final class Scripts {
  /** How a text is read. */
  enum Reading {
    SCRIPT,
    EXPRESSION;

    Program lower(Value text, Scope scope) {
      return this == SCRIPT ? Lowering.script(text, scope) : Lowering.expression(text, scope);
    }
  }

  /** How many places one value remembers its program for. */
  private static final int CACHED_PLACES = 4;

  private static final int RECENT_SKELETONS = 256;
  private static final int LONGEST_SHARED = 1000;
  private static final int SIGHTINGS_TO_SHARE = 3;

  /**
   * The programs of one value, the newest first.
   *
   * @param finder the namespace whose commands it has, where code of the dialect runs it
   * @param shared with {@code skeleton}, what fits the program to this text, or null if it is its
   *     own
   */
  record Lowered(
      Reading reading,
      Namespace finder,
      Dialect dialect,
      Executable executable,
      @Nullable SharedScript shared,
      @Nullable Skeleton skeleton,
      @Nullable Lowered older) {}

  /** A skeleton that text built at run time has had of late. */
  private static final class Sighting {
    final int hash;
    final Scope scope;
    final Reading reading;
    int count;
    @Nullable SharedScript shared;
    @Nullable Executable executable;

    Sighting(int hash, Scope scope, Reading reading) {
      this.hash = hash;
      this.scope = scope;
      this.reading = reading;
    }
  }

  private final TieredEngine engine;
  private @Nullable Sighting @Nullable [] recent;

  Scripts(TieredEngine engine) {
    this.engine = engine;
  }

  /** The program that runs a text in the current frame. */
  Lowered find(Interp interp, Value text, Reading reading) {
    Namespace current = interp.frame().namespace();
    Lowered newest = text.view(Lowered.class);
    // A script that sets up one new namespace after another is lowered for them all.
    if (newest != null && newest.finder() != current) {
      current.shareCodeIfBlank();
    }
    Namespace finder = current.commandSource();
    int count = 0;
    for (Lowered known = newest; known != null; known = known.older(), count++) {
      if (known.finder() == finder
          && known.dialect() == interp.dialect()
          && known.reading() == reading
          && !known.executable().isOutdated()) {
        return known;
      }
    }
    Lowered fresh =
        lower(text, reading, finder, interp.dialect(), count < CACHED_PLACES ? newest : null);
    text.remember(fresh);
    return fresh;
  }

  private Lowered lower(
      Value text, Reading reading, Namespace finder, Dialect dialect, @Nullable Lowered older) {
    Scope scope = finder.scopeFor(text, dialect);
    if (text instanceof Text built && built.length() <= LONGEST_SHARED && built.origin() == null) {
      Skeleton skeleton = new Skeleton(built.toString());
      Sighting sighting = sight(skeleton, scope, reading);
      if (sighting.shared != null
          && sighting.executable != null
          && sighting.shared.fits(skeleton)) {
        return new Lowered(
            reading, finder, dialect, sighting.executable, sighting.shared, skeleton, older);
      }
    }
    Executable own = engine.executable(reading.lower(text, scope), null);
    return new Lowered(reading, finder, dialect, own, null, null, older);
  }

  private Sighting sight(Skeleton skeleton, Scope scope, Reading reading) {
    int place = (skeleton.hash + scope.hashCode()) * 0x9E37_79B9 >>> 16 & RECENT_SKELETONS - 1;
    recent = recent != null ? recent : new Sighting[RECENT_SKELETONS];
    Sighting sighting = recent[place];
    if (sighting == null
        || sighting.hash != skeleton.hash
        || sighting.scope != scope
        || sighting.reading != reading
        || (sighting.executable != null && sighting.executable.isOutdated())) {
      sighting = new Sighting(skeleton.hash, scope, reading);
      recent[place] = sighting;
    }
    if (sighting.shared == null && ++sighting.count == SIGHTINGS_TO_SHARE) {
      Program own = reading.lower(Text.of(skeleton.text), scope);
      sighting.shared = SharedScript.of(skeleton, own, marked -> reading.lower(marked, scope));
      sighting.executable = engine.executable(sighting.shared.program, null);
    }
    return sighting;
  }
}
