package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** A call whose words are known, and which runs when its result is first needed. */
public final class Delayed extends Indirect {
  private static final Value[] DONE = {};

  private final Origin.Home home;
  private Value[] words;
  private @Nullable Value result;
  private boolean running;

  public Delayed(Origin.Home home, Value[] words) {
    this.home = home;
    this.words = words;
  }

  static ScriptError needsItself() {
    return new ScriptError("delayed call needs its own result", "CLOVER", "DELAY", "CYCLE");
  }

  /** The result, or null if the call has not run. */
  public @Nullable Value result() {
    return result;
  }

  Value[] words() {
    return words;
  }

  @Override
  Value target() {
    if (result == null) {
      result = run();
      words = DONE;
    }
    // Skipping calls that have run keeps the head of a long chain from holding all of it.
    while (result instanceof Delayed next && next != this) {
      Value further = next.result != null ? next.result : next.runInChain();
      if (further == next) {
        throw needsItself();
      }
      result = further;
    }
    return result;
  }

  private Value runInChain() {
    result = run();
    words = DONE;
    return result;
  }

  private Value run() {
    if (running) {
      throw needsItself();
    }
    running = true;
    try {
      Value answer = home.runDelayed(words);
      Value end = answer;
      while (end instanceof Delayed next && next.result != null) {
        end = next.result;
      }
      if (end == this) {
        throw needsItself();
      }
      return answer;
    } finally {
      running = false;
    }
  }
}
