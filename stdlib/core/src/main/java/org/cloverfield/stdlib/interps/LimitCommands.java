package org.cloverfield.stdlib.interps;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code interp} that watch and stop scripts. */
@Safe
final class LimitCommands {
  private static final String[] COUNT_OPTIONS = {"-command", "-granularity", "-value"};
  private static final String[] TIME_OPTIONS = {
    "-command", "-granularity", "-milliseconds", "-seconds"
  };
  private static final long LATEST_SECOND = Long.MAX_VALUE / 4000;

  private LimitCommands() {}

  @Builtin(
      name = "interp limit",
      usage = "path limitType ?-option value ...?",
      summary = "Reads or sets a limit on time or commands.",
      example =
          "interp create kid; interp limit kid commands -value 1000; catch {kid eval {while 1 {incr"
              + " n}}} => 1",
      option = true,
      options =
          """
          -value count: For commands: is how many may run.
          -seconds seconds: For time: is the moment to stop, as clock seconds counts.
          -milliseconds ms: For time: is added to that moment.
          -granularity count: Tests the limit at only one chance in so many.
          -command script: Runs when the limit is reached, and may raise it.
          """)
  static Value limit(Interp interp, Call call, Value path, Value type, Value... words) {
    Interp child = Family.at(interp, path).interp();
    boolean timed = Usage.option(type, "limit type", "commands", "time").equals("time");
    if (child == interp) {
      throw refusal("limits on current interpreter inaccessible", "SELF");
    }
    Supervisor supervisor = Supervisor.of(child);
    Limit limit = timed ? supervisor.time : supervisor.commands;
    String[] names = timed ? TIME_OPTIONS : COUNT_OPTIONS;
    Family owner = Family.of(interp);
    if (words.length == 0) {
      ListValue.Builder all = new ListValue.Builder();
      for (String name : names) {
        all.add(name).add(read(limit, owner, name));
      }
      return all.build();
    }
    if (words.length == 1) {
      return read(limit, owner, Usage.option(words[0], "option", names));
    }
    if (words.length % 2 != 0) {
      throw Usage.wrongArguments(call.words(), 3, "?-option value ...?");
    }
    Map<String, Value> given = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      given.put(Usage.option(words[i], "option", names), words[i + 1]);
    }
    int granularity = given.getOrDefault("-granularity", Int.of(limit.granularity)).asInt();
    if (granularity < 1) {
      throw refusal("granularity must be at least 1", "BADVALUE");
    }
    Value count = given.get("-value");
    if (timed) {
      supervisor.setDeadline(
          deadline(limit.bound, given.get("-seconds"), given.get("-milliseconds")));
    } else if (count != null) {
      supervisor.setCommandLimit(
          count.isEmpty() ? Limit.NONE : natural(count, "command limit value"));
    }
    limit.granularity = granularity;
    Value callback = given.get("-command");
    if (callback != null) {
      limit.callbacks.put(owner, Aggregate.share(callback));
    }
    return Text.EMPTY;
  }

  private static Value read(Limit limit, Family owner, String option) {
    boolean unset = limit.bound == Limit.NONE;
    return switch (option) {
      case "-command" -> limit.callbacks.getOrDefault(owner, Text.EMPTY);
      case "-granularity" -> Int.of(limit.granularity);
      case "-seconds" -> unset ? Text.EMPTY : Int.of(limit.bound / 1000);
      case "-milliseconds" -> unset ? Text.EMPTY : Int.of(limit.bound % 1000);
      default -> unset ? Text.EMPTY : Int.of(limit.bound);
    };
  }

  private static long deadline(long present, @Nullable Value seconds, @Nullable Value millis) {
    if (seconds == null && millis == null) {
      return present;
    }
    boolean removed = seconds != null && seconds.isEmpty();
    if (millis != null && millis.isEmpty() != removed) {
      throw refusal(
          removed
              ? "may only set -milliseconds if -seconds is not also being reset"
              : "may only reset -milliseconds if -seconds is also being reset",
          "BADUSAGE");
    }
    if (removed) {
      return Limit.NONE;
    }
    long before = present == Limit.NONE ? 0 : present;
    long whole = seconds == null ? before / 1000 : natural(seconds, "seconds");
    long part = millis == null ? before % 1000 : natural(millis, "milliseconds");
    return Math.min(whole, LATEST_SECOND) * 1000 + Math.min(part, LATEST_SECOND * 1000);
  }

  private static long natural(Value value, String what) {
    long number = value.asLong();
    if (number < 0) {
      throw refusal(what + " must be at least 0", "BADVALUE");
    }
    return number;
  }

  private static ScriptError refusal(String message, String code) {
    return new ScriptError(message, "TCL", "OPERATION", "INTERP", code);
  }

  @Builtin(
      name = "interp cancel",
      usage = "?-unwind? ?--? ?path? ?result?",
      summary = "Stops the script that an interpreter is running.",
      example =
          "interp create kid; interp alias kid stop {} interp cancel -unwind kid; catch {kid eval"
              + " {stop; while 1 {}}} => 1",
      option = true,
      options =
          """
          -unwind: Goes past every catch.
          --: Ends the options.
          """)
  static void cancel(Interp interp, Call call, Value... words) {
    boolean unwind = false;
    int at = 0;
    while (at < words.length && words[at].toString().startsWith("-")) {
      if (Usage.option(words[at++], "option", "-unwind", "--").equals("--")) {
        break;
      }
      unwind = true;
    }
    if (words.length - at > 2) {
      throw call.wrongArguments();
    }
    Interp target = Family.at(interp, at < words.length ? words[at] : null).interp();
    Cancellation.of(target).cancel(unwind, at + 1 < words.length ? words[at + 1].toString() : null);
    interp.poll();
  }

  /** Every literal keeps its origin, so what the switch asks for holds whether it is on or off. */
  @Builtin(
      name = "interp debug",
      usage = "path ?-frame ?bool??",
      summary = "Reads or sets the switch for frame details.",
      example = "interp debug {} -frame => 0",
      option = true,
      options =
          """
          -frame boolean: Reads or sets whether the interpreter is marked for detailed frames.
          """)
  static Value debug(Interp interp, Value path, @Nullable Value option, @Nullable Boolean on) {
    Family child = Family.at(interp, path);
    if (option == null) {
      return ListValue.of(Text.of("-frame"), Int.of(child.debugsFrames));
    }
    Usage.option(option, "debug option", "-frame");
    child.debugsFrames |= on != null && on;
    return Int.of(child.debugsFrames);
  }
}
