package org.cloverfield.runtime.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.cloverfield.runtime.interp.call.Effect;

/**
 * Declares a static method, which must not be private, as a command. Its parameters say how many
 * arguments it takes and how they are converted:
 *
 * <ul>
 *   <li>{@code Interp} and {@link Call} are supplied, and take no argument. A method that has a
 *       {@code Call} and takes no argument at all accepts any, and reads them from the call;
 *   <li>a {@code @Nullable Generator} is supplied too, and says that the method hands the call on.
 *       It then returns as {@code Command.dispatch} does;
 *   <li>{@code Value}, {@code Text}, {@code String}, {@code ListValue}, {@code DictValue}, {@code
 *       byte[]}, {@code long}, {@code int}, {@code double} and {@code boolean} take one;
 *   <li>{@code Variable} takes a variable's name or a reference;
 *   <li>one marked {@code @Nullable} (boxed, for a primitive) is optional. Optional ones are filled
 *       from the left, wherever they stand;
 *   <li>one {@code Value[]} or {@code Value...}, anywhere, takes what the others leave.
 * </ul>
 *
 * <p>It may return any {@code Value}, a {@code String}, a {@code byte[]}, one of those primitives
 * or nothing. A result declared as {@code ListValue} or {@code DictValue} counts as built by the
 * caller, and prints in its dialect; declare {@code Value} to hand on an existing one as it is.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.SOURCE)
@Repeatable(Builtin.Several.class)
public @interface Builtin {
  /**
   * The resource, beside the generated table, with a row for each command that has a summary.
   * Further lines of a field are joined by form feeds.
   */
  String MANUAL = "manual.tsv";

  /**
   * Such as {@code lsort} or {@code ::tcl::mathfunc::sin}. With spaces, a subcommand: {@code string
   * repeat} defines {@code ::tcl::string::repeat} and the ensemble {@code string}, and {@code
   * ::clover::map keys} defines {@code ::clover::map::keys}.
   */
  String name();

  /** The arguments, as the "wrong # args" error shows them. */
  String usage();

  /**
   * What it does, in a sentence, for {@code help} and docs/commands.md. An internal command has
   * none. After a change, run {@code scripts/update-reference}.
   */
  String summary() default "";

  /**
   * The options and keywords, one a line, as in {@code -stride size: Moves them in groups.} A line
   * for {@code -...} says that the command takes other options too. {@code check} goes by these.
   */
  String options() default "";

  /**
   * A script and its result, as in {@code llength {a b} => 2}. A result that varies is left out,
   * with its arrow. {@code ManualTest} runs it beside a file {@code notes.txt} of two lines.
   */
  String example() default "";

  Effect effect() default Effect.OPAQUE;

  /**
   * Which arguments are scripts, variables' names and so on, as a {@link RolePattern}. The
   * compiler, {@code check}, {@code port} and {@code compile} all go by it.
   */
  String roles() default "VALUE*";

  /** For a subcommand newer than Tcl 8.6: it takes no part in abbreviations or error messages. */
  boolean unlisted() default false;

  /**
   * For a subcommand of a command that Tcl 8.6 does not make an ensemble, such as {@code package}.
   */
  boolean option() default false;

  /** Gives one method several names. */
  @Target(ElementType.METHOD)
  @Retention(RetentionPolicy.SOURCE)
  @interface Several {
    Builtin[] value();
  }
}
