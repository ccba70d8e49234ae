package org.cloverfield.runtime.interp;

import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** A procedure's body or a script, ready to run. */
public abstract class Body {
  /** A compiled body that makes no frame unless it turns out to need one. */
  public abstract static class Frameless {
    /** Runs a call whose callers have frames. Returns null if a tail call is pending. */
    public abstract @Nullable Value callFromFrame(
        Interp interp, Value[] words, int skip, CallContext context);

    /** Runs a call as {@link Command#invokeFrameless} does. The number of words is right. */
    public abstract Value call(
        Interp interp, Value[] words, int skip, CallContext context, int depth);
  }

  private static final int[] NO_LINKS = {};

  private final Scope scope;
  private final Layout layout;
  private final int parameterCount;
  private boolean outdated;
  private List<Value> linkedNames = List.of();

  /** For each of the linked names, its slot, or -1. */
  private int[] linkSlots = NO_LINKS;

  /** For any caller, and for those with frames: code that uses {@code upvar} is only the second. */
  @Nullable Frameless blind;

  @Nullable Frameless frameless;

  protected Body(Scope scope, Layout layout, int parameterCount) {
    this.scope = scope;
    this.layout = layout;
    this.parameterCount = parameterCount;
  }

  public final Scope scope() {
    return scope;
  }

  public final Layout layout() {
    return layout;
  }

  /**
   * Runs in a new frame whose parameters are bound, and returns the procedure's result. For any
   * other ending it returns null, with that as the frame's {@code failure}: a throw costs much for
   * each Java frame that it crosses.
   */
  public abstract @Nullable Value run(Interp interp, Frame frame);

  /**
   * As {@link #run}, for a generator's frame that has paused. It is the current one, and the
   * running registers, already.
   *
   * @param result that of the instruction that it paused at, or null to go on from its {@code
   *     failure}
   */
  public abstract @Nullable Value resume(Interp interp, Frame frame, @Nullable Value result);

  public final void setFrameless(@Nullable Frameless code, boolean seesCaller) {
    frameless = code;
    blind = seesCaller ? null : code;
  }

  /** Makes frameless code now, if enough is known of the body and it needs no frame. */
  protected abstract void compileFrameless(CallContext context);

  /** Says that calls now start with other links than compiled code was written for. */
  protected abstract void linksChanged();

  /** Readies the body for calls in a context. */
  final void expect(CallContext context) {
    List<Value> names = context.linkedNames();
    if (names != linkedNames) {
      relink(names);
    }
  }

  private void relink(List<Value> names) {
    int[] slots = new int[names.size()];
    boolean any = false;
    for (int i = 0; i < slots.length; i++) {
      int slot = layout.slotOf(names.get(i));
      slots[i] = slot < parameterCount ? -1 : slot;
      any |= slots[i] >= 0;
    }
    int[] before = linkSlots;
    linkedNames = names;
    linkSlots = any ? slots : NO_LINKS;
    if (!Arrays.equals(before, linkSlots)) {
      linksChanged();
      for (int slot : slots) {
        if (slot >= 0) {
          layout.capture(slot);
        }
      }
    }
  }

  /** The position in the context's linked names of the variable in a slot, or -1. */
  public final int linkOf(int slot) {
    for (int i = 0; i < linkSlots.length; i++) {
      if (linkSlots[i] == slot) {
        return i;
      }
    }
    return -1;
  }

  /** The cells that a frame starts with, or null if there are none. */
  final @Nullable Var @Nullable [] startingCells(CallContext context) {
    int[] slots = linkSlots;
    if (slots.length == 0) {
      return null;
    }
    @Nullable Var[] cells = new Var[layout.variableCount()];
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        cells[slots[i]] = Var.link(layout.name(slots[i]), context.linked(i));
      }
    }
    return cells;
  }

  /** Whether a command that it has built in has changed, so that new calls need a new body. */
  public final boolean isOutdated() {
    return outdated;
  }

  public final void outdate() {
    outdated = true;
  }

  /** Has its calls made from now on so that a {@link Generator}'s frame can pause in them. */
  protected abstract void allowPausing();

  /** A command, and where it was written. */
  public record Site(String command, Origin origin, int lineInScript) {}

  /** The command that some registers are running, if any. */
  public abstract @Nullable Site siteOf(Registers registers);
}
