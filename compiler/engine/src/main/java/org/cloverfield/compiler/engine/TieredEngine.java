package org.cloverfield.compiler.engine;

import java.util.List;
import java.util.function.Consumer;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.lower.FilePortions;
import org.cloverfield.compiler.lower.Lowering;
import org.cloverfield.runtime.interp.Engine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.Library;
import org.jspecify.annotations.Nullable;

/** The engine: text is lowered to a program, which an {@link Executable} runs. */
public final class TieredEngine implements Engine {

  /** The program of the last call to a control command that ended with this word. */
  private record LoweredCall(BuiltinCommand command, List<Value> words, Executable executable) {}

  private final Scripts scripts = new Scripts(this);
  private final Tier tier;

  private final Thresholds thresholds;
  private final @Nullable ClassLoader jar;
  private @Nullable Compiler compiler;
  @Nullable Profiler profiler;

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

  /** Starts to sample the code that this engine runs from now on. */
  public Profiler profile() {
    profiler = new Profiler(tier, thresholds);
    return profiler;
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
  public Value evaluate(Interp interp, Value script) {
    Scripts.Lowered lowered = scripts.find(interp, script, Scripts.Reading.SCRIPT);
    return lowered.executable().runInCurrentFrame(interp, lowered);
  }

  @Override
  public Value evaluateFile(Interp interp, Value script, Scope scope, boolean isMain) {
    FilePortions portions = new FilePortions(script, scope, isMain);
    Value result = Text.EMPTY;
    for (Program next = portions.next(); next != null; next = portions.next()) {
      result = executable(next, null).runInCurrentFrame(interp, null);
    }
    return result;
  }

  @Override
  public Value expression(Interp interp, Value expression) {
    Scripts.Lowered lowered = scripts.find(interp, expression, Scripts.Reading.EXPRESSION);
    return lowered.executable().runInCurrentFrame(interp, lowered);
  }

  @Override
  public Body prepare(Lambda lambda, Scope scope) {
    return executable(Lowering.procedure(lambda, scope), lambda);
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
      // Only subst has code of its own. The others just order bodies, which are compiled apart.
      Tier own = command.name().equals("subst") ? tier : Tier.INTERP;
      Executable order = new Executable(this, Lowering.call(command, words, scope), null, own);
      known = new LoweredCall(command, List.of(words), order);
      last.remember(known);
    }
    return known.executable().runInCurrentFrame(interp, null);
  }

  private static boolean same(List<Value> known, Value[] words) {
    for (int i = 1; i < words.length && known.size() == words.length; i++) {
      if (known.get(i) != words[i]) {
        return false;
      }
    }
    return known.size() == words.length;
  }

  Executable executable(Program program, @Nullable Lambda lambda) {
    // Looking in the jar for each script that is built at run time would cost more than running it.
    boolean ahead = jar != null && program.origin.file() != null && compiler().hasGeneral(program);
    return new Executable(this, program, lambda, ahead ? Tier.COMPILE : tier);
  }
}
