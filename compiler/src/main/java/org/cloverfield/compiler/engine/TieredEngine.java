package org.cloverfield.compiler.engine;

import java.util.List;
import java.util.function.Consumer;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.lower.Lowering;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.BuiltinCommand;
import org.cloverfield.runtime.interp.Engine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Scope;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.Library;
import org.jspecify.annotations.Nullable;

/** The engine: text is lowered to a program, which an {@link Executable} runs. */
public final class TieredEngine implements Engine {
  /** How many scopes one value remembers its program for. */
  private static final int CACHED_SCOPES = 4;

  private enum Reading {
    SCRIPT,
    EXPRESSION
  }

  /** The programs of one value, the newest first. */
  private record Lowered(Reading reading, Executable executable, @Nullable Lowered older) {}

  /** The program of the last call to a control command that ended with this word. */
  private record LoweredCall(BuiltinCommand command, List<Value> words, Executable executable) {}

  private final Tier tier;

  private final Thresholds thresholds;
  private final @Nullable ClassLoader jar;
  private @Nullable Compiler compiler;

  public TieredEngine(Tier tier) {
    this(tier, Thresholds.DEFAULT, null);
  }

  /** With a loader, a program that was compiled ahead of time starts in its classes from there. */
  public TieredEngine(Tier tier, Thresholds thresholds, @Nullable ClassLoader jar) {
    this.tier = tier;
    this.thresholds = thresholds;
    this.jar = jar;
  }

  /** Shows each class file to an observer as it is written. */
  public void observeClasses(Consumer<byte[]> observer) {
    compiler().observer = observer;
  }

  Thresholds thresholds() {
    return thresholds;
  }

  Compiler compiler() {
    if (compiler == null) {
      compiler = new Compiler(new GeneralClasses(jar));
    }
    return compiler;
  }

  /** A new interpreter with the standard library. */
  public Interp newInterp() {
    HeapReserve.keep();
    return new Interp(this, new Setup());
  }

  /** A class, since a lambda would put the JDK's machinery for those on the path of start-up. */
  private static final class Setup implements Consumer<Interp> {
    @Override
    public void accept(Interp interp) {
      Library.install(interp);
    }
  }

  @Override
  public Engine forAnotherThread() {
    return new TieredEngine(tier, thresholds, jar);
  }

  @Override
  public Value evaluate(Interp interp, Value script, Scope scope) {
    return cached(script, scope, Reading.SCRIPT).runInCurrentFrame(interp);
  }

  @Override
  public Value evaluateFile(Interp interp, Value script, Scope scope) {
    return executable(Lowering.script(script, scope, true)).runInCurrentFrame(interp);
  }

  @Override
  public Value expression(Interp interp, Value expression, Scope scope) {
    return cached(expression, scope, Reading.EXPRESSION).runInCurrentFrame(interp);
  }

  @Override
  public Body prepare(Lambda lambda, Scope scope) {
    return executable(Lowering.procedure(lambda, scope));
  }

  @Override
  public Value control(Interp interp, BuiltinCommand command, Value[] words) {
    Scope scope = interp.scope();
    Value last = words[words.length - 1];
    LoweredCall known = last.view(LoweredCall.class);
    if (known == null
        || known.command() != command
        || known.executable().scope() != scope
        || !same(known.words(), words)) {
      // Its bodies are scripts of their own, which are compiled; it only says in what order they
      // run.
      Executable order = new Executable(this, Lowering.call(command, words, scope), Tier.INTERP);
      known = new LoweredCall(command, List.of(words), order);
      last.remember(known);
    }
    return known.executable().runInCurrentFrame(interp);
  }

  private static boolean same(List<Value> known, Value[] words) {
    for (int i = 1; i < words.length && known.size() == words.length; i++) {
      if (known.get(i) != words[i]) {
        return false;
      }
    }
    return known.size() == words.length;
  }

  private Executable cached(Value text, Scope scope, Reading reading) {
    Lowered newest = text.view(Lowered.class);
    int count = 0;
    for (Lowered known = newest; known != null; known = known.older(), count++) {
      Executable executable = known.executable();
      if (known.reading() == reading && executable.scope() == scope && !executable.isOutdated()) {
        return executable;
      }
    }
    Executable fresh =
        executable(
            reading == Reading.SCRIPT
                ? Lowering.script(text, scope, false)
                : Lowering.expression(text, scope));
    text.remember(new Lowered(reading, fresh, count < CACHED_SCOPES ? newest : null));
    return fresh;
  }

  Executable executable(Program program) {
    // Looking in the jar for each script that is built at run time would cost more than running it.
    boolean ahead = jar != null && program.origin.file() != null && compiler().hasGeneral(program);
    return new Executable(this, program, ahead ? Tier.COMPILE : tier);
  }
}
