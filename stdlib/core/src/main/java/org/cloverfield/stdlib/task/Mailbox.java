package org.cloverfield.stdlib.task;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** A bounded queue of values that any task may use, and the commands that use it. */
final class Mailbox extends Foreign {
  private static final int DEFAULT_CAPACITY = 64;

  private final String label;
  private final long capacity;
  private final Deque<Parcel> letters = new ArrayDeque<>(2);
  private final Waiters senders = new Waiters();
  private final Waiters receivers = new Waiters();
  private boolean closed;

  private Mailbox(String label, long capacity) {
    this.label = label;
    this.capacity = capacity;
  }

  @Builtin(
      name = "::clover::task mailbox",
      usage = "?capacity?",
      summary = "Makes a queue that tasks can share.",
      example = "set box [task mailbox 8]; task send $box hi; task receive $box => hi")
  static Value create(Interp interp, @Nullable Long capacity) {
    if (capacity != null && capacity < 1) {
      throw new ScriptError(
          "bad capacity \"" + capacity + "\": must be at least 1", "CLOVER", "TASK", "CAPACITY");
    }
    return new Mailbox(
        "mailbox#" + Offspring.of(interp).nextNumber(),
        capacity != null ? capacity : DEFAULT_CAPACITY);
  }

  private static Mailbox from(Value word) {
    if (word.resolve() instanceof Mailbox mailbox) {
      return mailbox;
    }
    String hint =
        word.toString().startsWith("mailbox#")
            ? ": that is only its label; build commands with list or parentheses, not quotes"
            : "";
    throw new ScriptError(
        "expected a mailbox but got \"" + word + "\"" + hint, "CLOVER", "TASK", "HANDLE");
  }

  @Builtin(
      name = "::clover::task send",
      usage = "?-timeout ms? mailbox value",
      summary = "Puts a value in a mailbox.",
      example = "set box [task mailbox]; task send -timeout 100 $box hi; task receive $box => hi",
      options = "-timeout ms: Raises an error after waiting so long.")
  static void send(Interp interp, Call call, Value... words) {
    Timed given = Timed.parse(call, words, 2, 2);
    Mailbox mailbox = from(given.word(0));
    Parcel letter = Parcel.of(given.word(1), "the message");
    if (!mailbox.senders.await(
        interp, given.millis(), () -> mailbox.offer(letter), mailbox::hasRoom)) {
      throw given.expired("room in " + mailbox);
    }
    mailbox.receivers.wakeOne();
  }

  /**
   * With a variable it returns whether there was a message, so that a loop can end with the
   * mailbox.
   */
  @Builtin(
      name = "::clover::task receive",
      usage = "?-timeout ms? mailbox ?varName?",
      summary = "Takes the next value from a mailbox.",
      example = "set box [task mailbox]; task close $box; task receive $box value => 0",
      options = "-timeout ms: Raises an error after waiting so long.")
  static Value receive(Interp interp, Call call, Value... words) {
    Timed given = Timed.parse(call, words, 1, 2);
    Mailbox mailbox = from(given.word(0));
    Variable variable = given.words().size() == 2 ? interp.variable(given.word(1)) : null;
    List<Parcel> taken = new ArrayList<>(1);
    if (!mailbox.receivers.await(
        interp, given.millis(), () -> mailbox.take(taken), mailbox::hasNews)) {
      throw given.expired("a message in " + mailbox);
    }
    mailbox.senders.wakeOne();
    if (variable == null) {
      if (taken.isEmpty()) {
        throw mailbox.closedError();
      }
      return taken.getFirst().open(interp);
    }
    if (!taken.isEmpty()) {
      variable.set(taken.getFirst().open(interp));
    }
    return Int.of(!taken.isEmpty());
  }

  @Builtin(
      name = "::clover::task close",
      usage = "mailbox",
      summary = "Says that a mailbox will get no more values.",
      example = "set box [task mailbox]; task close $box; catch {task send $box hi} => 1")
  static void close(Value word) {
    Mailbox mailbox = from(word);
    synchronized (mailbox) {
      mailbox.closed = true;
    }
    mailbox.senders.wakeOne();
    mailbox.receivers.wakeOne();
  }

  private synchronized boolean hasRoom() {
    return closed || letters.size() < capacity;
  }

  private synchronized boolean hasNews() {
    return closed || !letters.isEmpty();
  }

  private synchronized boolean offer(Parcel letter) {
    if (closed) {
      throw closedError();
    }
    return letters.size() < capacity && letters.add(letter);
  }

  /** Moves a letter to a list, and says whether there is no more need to wait. */
  private synchronized boolean take(List<Parcel> taken) {
    return letters.isEmpty() ? closed : taken.add(letters.remove());
  }

  private ScriptError closedError() {
    return new ScriptError(label + " is closed", "CLOVER", "TASK", "CLOSED");
  }

  @Override
  public String toString() {
    return label;
  }
}
