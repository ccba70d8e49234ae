package org.cloverfield.stdlib.thread;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.jspecify.annotations.Nullable;

/** The commands that send scripts and channels to other threads. */
final class MessageCommands {
  private static final String SEND = "?-async? ?-head? id script ?varName?";

  private MessageCommands() {}

  static void install(Definer thread) {
    thread.define("send", SEND, 2, 5, MessageCommands::send);
    thread.defineAction("broadcast", "script", 1, 1, MessageCommands::broadcast);
    thread.defineAction("transfer", "id channel", 2, 2, MessageCommands::transfer);
    thread.defineAction("detach", "channel", 1, 1, MessageCommands::detach);
    thread.defineAction("attach", "channel", 1, 1, MessageCommands::attach);
  }

  private static Value send(Interp interp, Value[] words) {
    boolean waits = true;
    boolean first = false;
    int at = 1;
    for (; at < words.length && List.of("-async", "-head").contains(words[at].toString()); at++) {
      waits &= !words[at].toString().equals("-async");
      first |= words[at].toString().equals("-head");
    }
    if (words.length < at + 2 || words.length > at + 3) {
      throw Usage.wrongArguments(words, 1, SEND);
    }
    ScriptThread target = ScriptThread.listed(interp).registry.thread(words[at]);
    Job job = Job.of(interp, words[at + 1]);
    Value variable = words.length > at + 2 ? words[at + 2] : null;
    if (!waits) {
      sendAsync(interp, target, job, first, variable == null ? null : variable.toString());
      return Text.EMPTY;
    }
    Reply reply = target.inError ? Reply.of(inError()) : call(interp, target, job, first);
    return variable == null
        ? reply.deliver(interp)
        : reply.storeIn(interp, interp.variable(variable));
  }

  private static ScriptError inError() {
    return new ScriptError("thread is in error");
  }

  private static Reply call(Interp interp, ScriptThread target, Job job, boolean first) {
    boolean toSelf = target == ScriptThread.of(interp);
    if (toSelf && first) {
      return job.run(target.interp);
    }
    Promise answer = new Promise();
    target.inbox.add(new Inbox.Message(() -> target.run(job), answer::keep), first);
    return toSelf ? answer.awaitWithEvents(interp) : answer.await(interp);
  }

  private static void sendAsync(
      Interp interp, ScriptThread target, Job job, boolean first, @Nullable String variable) {
    ScriptThread self = ScriptThread.of(interp);
    if (target == self && variable != null) {
      throw new ScriptError("can't notify self");
    }
    if (target.inError) {
      throw inError();
    }
    Consumer<Reply> listener =
        reply -> {
          if (variable != null) {
            self.post(interp, it -> reply.storeIn(it, it.globalVariable(variable)));
          }
        };
    target.inbox.add(new Inbox.Message(inBackground(target, job), listener), first);
    if (target != self) {
      target.inbox.awaitRoom(interp);
    }
  }

  private static Supplier<Reply> inBackground(ScriptThread target, Job job) {
    return () -> {
      Reply reply = target.run(job);
      target.report(reply);
      return reply;
    };
  }

  private static void broadcast(Interp interp, Value[] words) {
    ScriptThread self = ScriptThread.listed(interp);
    Job job = Job.of(interp, words[1]);
    for (ScriptThread target : self.registry.listed.values()) {
      if (target != self && !target.inError) {
        target.inbox.add(new Inbox.Message(inBackground(target, job), _ -> {}), true);
      }
    }
  }

  private static void transfer(Interp interp, Value[] words) {
    ScriptThread self = ScriptThread.listed(interp);
    ScriptThread target = self.registry.thread(words[1]);
    ChannelTable table = ChannelTable.of(interp);
    if (target == self) {
      table.get(words[2].toString());
      return;
    }
    // Whichever side takes it from here has it, so that a cancelled wait loses nothing.
    AtomicReference<@Nullable Channel> passing =
        new AtomicReference<>(table.detach(words[2].toString()));
    Supplier<Reply> takeOver =
        () -> {
          if (passing.getAndSet(null) instanceof Channel channel) {
            ChannelTable.of(target.interp).attach(channel);
          }
          return Reply.EMPTY;
        };
    Promise answer = new Promise();
    target.inbox.add(new Inbox.Message(takeOver, answer::keep), false);
    try {
      if (answer.await(interp).isError()) {
        throw new ScriptError("transfer failed: target thread died");
      }
    } finally {
      if (passing.getAndSet(null) instanceof Channel channel) {
        table.attach(channel);
      }
    }
  }

  private static void detach(Interp interp, Value[] words) {
    String name = words[1].toString();
    Registry.of(interp).detached.put(name, ChannelTable.of(interp).detach(name));
  }

  private static void attach(Interp interp, Value[] words) {
    ChannelTable table = ChannelTable.of(interp);
    if (Registry.of(interp).detached.remove(words[1].toString()) instanceof Channel channel) {
      table.attach(channel);
    } else if (!table.has(words[1].toString())) {
      throw new ScriptError("channel not detached");
    }
  }
}
