package org.cloverfield.stdlib.thread;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** The {@code tpool} commands. */
final class PoolCommands {
  private static final int USUAL_MOST = 4;
  private static final String CREATE =
      "?-minworkers count? ?-maxworkers count? ?-initcmd script? ?-exitcmd script?"
          + " ?-idletime seconds?";
  private static final List<String> OPTIONS =
      List.of("-minworkers", "-maxworkers", "-initcmd", "-exitcmd", "-idletime");
  private static final String POST = "?-detached? ?-nowait? tpoolId script";
  private static final String ON_JOBS = "tpoolId jobIdList ?listVar";

  private PoolCommands() {}

  static void install(Definer tpool) {
    tpool.define("create", CREATE, 0, Definer.ANY, PoolCommands::create);
    tpool.define(
        "names",
        "",
        0,
        0,
        (interp, _) -> ListValue.ofStrings(List.copyOf(Registry.of(interp).pools.keySet())));
    tpool.define("post", POST, 2, 4, PoolCommands::post);
    tpool.define("wait", ON_JOBS, 2, 3, PoolCommands::await);
    tpool.define(
        "cancel", ON_JOBS, 2, 3, (it, words) -> divide(it, words, find(it, words[1])::cancel));
    tpool.define("get", "tpoolId jobId ?result?", 2, 3, PoolCommands::get);
    tpool.define(
        "preserve",
        "tpoolId",
        1,
        1,
        (it, words) -> Int.of(find(it, words[1]).references.incrementAndGet()));
    tpool.define("release", "tpoolId", 1, 1, PoolCommands::release);
    tpool.defineAction("suspend", "tpoolId", 1, 1, (it, words) -> find(it, words[1]).suspend(true));
    tpool.defineAction("resume", "tpoolId", 1, 1, (it, words) -> find(it, words[1]).suspend(false));
  }

  private static Pool find(Interp interp, Value name) {
    if (Registry.of(interp).pools.get(name.toString()) instanceof Pool pool) {
      return pool;
    }
    throw new ScriptError("can not find threadpool \"" + name + "\"");
  }

  private static Value create(Interp interp, Value[] words) {
    Map<String, Value> given = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      List<String> fitting = new ArrayList<>(OPTIONS);
      String word = words[i].toString();
      fitting.removeIf(option -> !option.startsWith(word));
      if (fitting.size() != 1 || i + 1 == words.length) {
        throw Usage.wrongArguments(words, 1, CREATE);
      }
      given.put(fitting.getFirst(), words[i + 1]);
    }
    int fewest = Math.max(0, given.getOrDefault("-minworkers", Int.ZERO).asInt());
    int most = given.getOrDefault("-maxworkers", Int.ZERO).asInt();
    Pool pool =
        new Pool(
            new Pool.Settings(
                fewest,
                Math.max(fewest, most > 0 ? most : USUAL_MOST),
                1000L * given.getOrDefault("-idletime", Int.ZERO).asInt(),
                given.get("-initcmd") instanceof Value script ? Job.of(interp, script) : null,
                given.get("-exitcmd") instanceof Value script ? Job.of(interp, script) : null));
    try {
      pool.open(interp);
    } catch (ScriptError failure) {
      pool.close(interp);
      throw failure;
    }
    String name = Registry.of(interp).newHandle("tpool");
    Registry.of(interp).pools.put(name, pool);
    return Text.of(name);
  }

  private static Value post(Interp interp, Value[] words) {
    List<String> flags = Arrays.stream(words, 1, words.length - 2).map(Value::toString).toList();
    if (!List.of("-detached", "-nowait").containsAll(flags)) {
      throw Usage.wrongArguments(words, 1, POST);
    }
    boolean detached = flags.contains("-detached");
    Job job = Job.of(interp, words[words.length - 1]);
    long id =
        find(interp, words[words.length - 2])
            .post(interp, job, detached, !flags.contains("-nowait"));
    return detached ? Text.EMPTY : Int.of(id);
  }

  private static List<Long> ids(Value list) {
    return Arrays.stream(list.asList().toArray()).map(Value::asLong).toList();
  }

  private static Value await(Interp interp, Value[] words) {
    return divide(interp, words, find(interp, words[1]).awaitAny(interp, ids(words[2]))::contains);
  }

  /** Returns the jobs that pass a test, and puts the others in the variable if one is named. */
  private static Value divide(Interp interp, Value[] words, LongPredicate test) {
    ListValue.Builder passed = new ListValue.Builder();
    ListValue.Builder others = new ListValue.Builder();
    for (long id : ids(words[2])) {
      (test.test(id) ? passed : others).add(Int.of(id));
    }
    if (words.length > 3) {
      interp.variable(words[3]).set(others.build());
    }
    return passed.build();
  }

  private static Value get(Interp interp, Value[] words) {
    Reply reply = find(interp, words[1]).collect(words[2].asLong());
    if (reply.code() == Unwind.RETURN) {
      reply = new Reply(Unwind.OK, reply.result(), "", "");
    }
    return words.length > 3
        ? reply.storeIn(interp, interp.variable(words[3]))
        : reply.deliver(interp);
  }

  private static Value release(Interp interp, Value[] words) {
    Pool pool = find(interp, words[1]);
    int left = pool.references.decrementAndGet();
    if (left <= 0) {
      Registry.of(interp).pools.remove(words[1].toString());
      pool.close(interp);
    }
    return Int.of(Math.max(left, 0));
  }
}
