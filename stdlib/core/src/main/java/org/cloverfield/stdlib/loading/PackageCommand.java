package org.cloverfield.stdlib.loading;

import java.util.function.BiFunction;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Value;

/** A command of a {@link BundledPackage}, which checks how many arguments it gets. */
public final class PackageCommand extends Command {
  public static final int ANY = Integer.MAX_VALUE;

  private final String usage;
  private final int fewest;
  private final int most;
  private final BiFunction<Interp, Value[], Value> body;

  public PackageCommand(
      String usage, int fewest, int most, BiFunction<Interp, Value[], Value> body) {
    this.usage = usage;
    this.fewest = fewest;
    this.most = most;
    this.body = body;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length - 1 < fewest || words.length - 1 > most) {
      throw Usage.wrongArguments(words, 1, usage);
    }
    return body.apply(interp, words);
  }
}
