package org.cloverfield.stdlib.thread;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.task.Waiters;

/** The commands for mutexes and condition variables. */
final class LockCommands {
  private static final String EVAL = "?-lock <mutexHandle>? arg ?arg...?";

  private LockCommands() {}

  static void install(Definer thread) {
    thread.define("mutex", "option ?args?", 1, Definer.ANY, LockCommands::mutex);
    thread.define("rwmutex", "option ?args?", 1, Definer.ANY, LockCommands::readWriteMutex);
    thread.define("cond", "option ?args?", 1, Definer.ANY, LockCommands::condition);
    thread.define("eval", EVAL, 1, Definer.ANY, LockCommands::eval);
  }

  private static void require(boolean fits, Value[] words, String usage) {
    if (!fits) {
      throw Usage.wrongArguments(words, 2, usage);
    }
  }

  private static Mutex find(Interp interp, Value name) {
    if (Registry.of(interp).mutexes.get(name.toString()) instanceof Mutex mutex) {
      return mutex;
    }
    throw new ScriptError("no such mutex \"" + name + "\"");
  }

  private static Value create(Interp interp, String prefix, Mutex.Type type) {
    Registry registry = Registry.of(interp);
    String name = registry.newLockName(prefix);
    registry.mutexes.put(name, new Mutex(type));
    return Text.of(name);
  }

  private static Value mutex(Interp interp, Value[] words) {
    String option = Usage.option(words[1], "option", "create", "destroy", "lock", "unlock");
    if (!option.equals("create")) {
      return use(interp, words, option, false);
    }
    if (words.length == 2) {
      return create(interp, "mid", Mutex.Type.EXCLUSIVE);
    }
    require(words.length == 3 && words[2].toString().equals("-recursive"), words, "?-recursive?");
    return create(interp, "rid", Mutex.Type.RECURSIVE);
  }

  private static Value readWriteMutex(Interp interp, Value[] words) {
    String option =
        Usage.option(words[1], "option", "create", "destroy", "rlock", "wlock", "unlock");
    if (!option.equals("create")) {
      return use(interp, words, option, true);
    }
    require(words.length == 2, words, "");
    return create(interp, "wid", Mutex.Type.READ_WRITE);
  }

  private static Value use(Interp interp, Value[] words, String option, boolean readWrite) {
    require(words.length == 3, words, "mutexHandle");
    Mutex mutex = find(interp, words[2]);
    if (!option.equals("destroy") && readWrite != (mutex.type == Mutex.Type.READ_WRITE)) {
      throw new ScriptError(
          "wrong mutex type, must be "
              + (readWrite ? "readwrite" : "either exclusive or recursive"));
    }
    switch (option) {
      case "destroy" -> {
        if (mutex.isLocked()) {
          throw new ScriptError("mutex is in use");
        }
        Registry.of(interp).mutexes.remove(words[2].toString());
      }
      case "rlock" -> mutex.lockForReading(interp);
      case "unlock" -> mutex.unlock();
      default -> mutex.lock(interp);
    }
    return Text.EMPTY;
  }

  private static Value condition(Interp interp, Value[] words) {
    String option = Usage.option(words[1], "option", "create", "destroy", "notify", "wait");
    Registry registry = Registry.of(interp);
    if (option.equals("create")) {
      require(words.length == 2, words, "");
      String name = registry.newLockName("cid");
      registry.conditions.put(name, new ConditionVariable());
      return Text.of(name);
    }
    require(words.length >= 3, words, "condHandle ?args?");
    ConditionVariable condition = registry.conditions.get(words[2].toString());
    if (condition == null) {
      throw new ScriptError("no such condition variable \"" + words[2] + "\"");
    }
    if (option.equals("wait")) {
      require(words.length == 4 || words.length == 5, words, "condHandle mutexHandle ?timeout?");
      int millis = words.length == 5 ? words[4].asInt() : 0;
      condition.await(interp, find(interp, words[3]), millis > 0 ? millis : Waiters.FOREVER);
    } else if (option.equals("notify")) {
      condition.notifyWaiters();
    } else if (condition.isInUse()) {
      throw new ScriptError("condition variable is in use");
    } else {
      registry.conditions.remove(words[2].toString());
    }
    return Text.EMPTY;
  }

  private static Value eval(Interp interp, Value[] words) {
    boolean named = words[1].toString().equals("-lock");
    if (named && words.length < 4) {
      throw Usage.wrongArguments(words, 1, EVAL);
    }
    Mutex mutex = named ? find(interp, words[2]) : Registry.of(interp).evalLock;
    if (mutex.type == Mutex.Type.READ_WRITE) {
      throw new ScriptError("wrong mutex type, must be exclusive or recursive");
    }
    mutex.lock(interp);
    try {
      return evaluate(interp, words, named ? 3 : 1);
    } finally {
      if (mutex.isHeldBy(ScriptThread.of(interp))) {
        mutex.unlock();
      }
    }
  }

  /** Runs the words from an index on, as {@code eval} does. */
  static Value evaluate(Interp interp, Value[] words, int start) {
    try {
      return interp.evaluate(
          words.length == start + 1 ? words[start] : Lists.concat(words, start, interp.dialect()));
    } catch (ScriptError error) {
      throw error.addContext("\"eval\" body");
    }
  }
}
