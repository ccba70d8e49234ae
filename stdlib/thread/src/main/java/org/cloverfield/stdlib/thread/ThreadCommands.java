package org.cloverfield.stdlib.thread;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;

/** The commands that make, find, configure and end threads. */
final class ThreadCommands {
  private static final int EXIT_STATUS = 666;
  private static final String CREATE = "?-joinable? ?-preserved? ?script?";
  private static final String RELEASE = "?-wait? ?threadId?";
  private static final String CANCEL = "?-unwind? id ?result?";
  private static final String CONFIGURE = "threadlId ?optionName? ?value? ?optionName value?...";
  private static final List<String> OPTIONS =
      List.of("-eventmark", "-unwindonerror", "-errorstate");

  private ThreadCommands() {}

  static void install(Definer thread) {
    thread.define("create", CREATE, 0, Definer.ANY, ThreadCommands::create);
    thread.define("id", "", 0, 0, (interp, _) -> Text.of(ScriptThread.listed(interp).id));
    thread.define("names", "", 0, 0, (interp, _) -> names(interp));
    thread.define("exists", "id", 1, 1, (interp, words) -> exists(interp, words[1]));
    thread.define("preserve", "?threadId?", 0, 1, ThreadCommands::preserve);
    thread.define("release", RELEASE, 0, 2, ThreadCommands::release);
    thread.define("join", "id", 1, 1, (interp, words) -> join(interp, words[1]));
    thread.define("configure", CONFIGURE, 1, Definer.ANY, ThreadCommands::configure);
    thread.define("errorproc", "?proc?", 0, 1, ThreadCommands::errorProc);
    thread.defineAction("wait", "", 0, 0, (interp, _) -> ScriptThread.listed(interp).serve(interp));
    thread.defineAction("unwind", "", 0, 0, (interp, _) -> ScriptThread.listed(interp).stop());
    thread.defineAction("cancel", CANCEL, 1, 3, ThreadCommands::cancel);
    thread.defineAction("exit", "?status?", 0, 1, ThreadCommands::exit);
  }

  private static Value create(Interp interp, Value[] words) {
    Set<String> flags = new HashSet<>();
    int at = 1;
    while (at < words.length && !flags.contains("--") && isFlag(words[at].toString())) {
      flags.add(Usage.option(words[at++], "option", "-joinable", "-preserved", "--"));
    }
    if (words.length > at + 1) {
      throw Usage.wrongArguments(words, 1, CREATE);
    }
    Job script = Job.of(interp, at < words.length ? words[at] : Text.of("thread::wait"));
    ScriptThread.listed(interp);
    Promise ready = new Promise();
    ScriptThread.start(
        interp,
        ready,
        thread -> {
          ScriptThread.listed(thread.interp);
          thread.references.set(flags.contains("-preserved") ? 1 : 0);
          if (flags.contains("-joinable")) {
            thread.registry.joinable.put(thread.id, thread);
          }
          ready.keep(Reply.of(Text.of(thread.id)));
          Reply reply = script.run(thread.interp);
          thread.report(reply);
          return reply.isError() ? Unwind.ERROR : Unwind.OK;
        });
    return ready.await(interp).deliver(interp);
  }

  private static boolean isFlag(String word) {
    return word.startsWith("-");
  }

  private static Value names(Interp interp) {
    List<String> ids = new ArrayList<>(ScriptThread.listed(interp).registry.listed.keySet());
    ids.sort(Comparator.comparing(String::length).thenComparing(id -> id).reversed());
    return ListValue.ofStrings(ids);
  }

  private static Value exists(Interp interp, Value id) {
    return Int.of(ScriptThread.listed(interp).registry.listed.containsKey(Registry.handle(id)));
  }

  /** The thread that a word names, or this one if there is no such word. */
  private static ScriptThread target(Interp interp, Value[] words, int at) {
    ScriptThread self = ScriptThread.listed(interp);
    return at < words.length ? self.registry.thread(words[at]) : self;
  }

  private static Value preserve(Interp interp, Value[] words) {
    return Int.of(target(interp, words, 1).references.incrementAndGet());
  }

  private static Value release(Interp interp, Value[] words) {
    boolean waits = words.length > 1 && words[1].toString().equals("-wait");
    if (words.length == 3 && !waits) {
      throw Usage.wrongArguments(words, 1, RELEASE);
    }
    ScriptThread thread = target(interp, words, waits ? 2 : 1);
    int left = thread.references.decrementAndGet();
    if (left <= 0 && thread == ScriptThread.of(interp)) {
      thread.stop();
    } else if (left <= 0) {
      thread.dismiss(waits ? interp : null);
    }
    return Int.of(Math.max(left, 0));
  }

  private static Value join(Interp interp, Value id) {
    ScriptThread self = ScriptThread.listed(interp);
    String handle = Registry.handle(id);
    ScriptThread thread = handle.equals(self.id) ? null : self.registry.joinable.remove(handle);
    if (thread == null) {
      throw new ScriptError("cannot join thread " + id);
    }
    return thread.end.await(interp).deliver(interp);
  }

  private static void cancel(Interp interp, Value[] words) {
    boolean unwinds = words[1].toString().equals("-unwind");
    int at = unwinds ? 2 : 1;
    if (words.length <= at || words.length > at + 2) {
      throw Usage.wrongArguments(words, 1, CANCEL);
    }
    target(interp, words, at)
        .cancel(unwinds, words.length > at + 1 ? words[at + 1].toString() : null);
  }

  private static void exit(Interp interp, Value[] words) {
    int status = words.length > 1 ? words[1].asInt() : EXIT_STATUS;
    throw ScriptThread.of(interp).exit(status);
  }

  private static Value errorProc(Interp interp, Value[] words) {
    ScriptThread self = ScriptThread.listed(interp);
    if (words.length == 1) {
      return Text.of(
          self.registry.errorHandler instanceof Registry.ErrorHandler it ? it.name() : "");
    }
    self.registry.errorHandler =
        words[1].isEmpty() ? null : new Registry.ErrorHandler(words[1].toString(), interp, self);
    return Text.EMPTY;
  }

  private static Value configure(Interp interp, Value[] words) {
    if (words.length > 3 && words.length % 2 != 0) {
      throw Usage.wrongArguments(words, 1, CONFIGURE);
    }
    ScriptThread thread = target(interp, words, 1);
    if (words.length == 3) {
      return setting(thread, option(words[2]));
    }
    for (int i = 2; i < words.length; i += 2) {
      switch (option(words[i])) {
        case "-eventmark" -> thread.inbox.mark = words[i + 1].asInt();
        case "-unwindonerror" -> thread.unwindsOnError = words[i + 1].asBoolean();
        default -> thread.inError = words[i + 1].asBoolean();
      }
    }
    ListValue.Builder all = new ListValue.Builder();
    if (words.length == 2) {
      OPTIONS.forEach(name -> all.add(name).add(setting(thread, name)));
    }
    return all.build();
  }

  private static String option(Value word) {
    List<String> fitting = OPTIONS.stream().filter(it -> it.startsWith(word.toString())).toList();
    if (fitting.size() != 1) {
      throw new ScriptError(
          "bad option \""
              + word
              + "\", should be one of -eventmark, -unwindonerror or -errorstate");
    }
    return fitting.getFirst();
  }

  private static Value setting(ScriptThread thread, String option) {
    return switch (option) {
      case "-eventmark" -> Int.of(thread.inbox.mark);
      case "-unwindonerror" -> Int.of(thread.unwindsOnError);
      default -> Int.of(thread.inError);
    };
  }
}
