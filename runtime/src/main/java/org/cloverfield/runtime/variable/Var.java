package org.cloverfield.runtime.variable;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A variable on the heap: a scalar, an array, an element of one, or a link to another.
 *
 * <p>Every access goes to {@code target}, which is this variable unless it is a link. If the target
 * has no flags, its {@code value} is all there is to it; everything else is in {@link VarAccess}.
 *
 * <p>A variable that is unset leaves its table, and is then <em>detached</em>. Links and compiled
 * code may still hold it: at its next use it asks its home whether another variable has taken the
 * name, and on a write it goes back in. So nothing counts the holders, and nothing leaks.
 */
public final class Var extends Place {
  static final int TRACED = 1;
  static final int ARRAY = 2;
  static final int DETACHED = 4;
  static final int LINK = 8;
  static final int BY_NAME = 16;
  static final int CONSTANT = 32;
  static final int DELEGATING = 64;
  private static final int LAZY = 128;

  Var target = this;
  @Nullable Value value;
  byte flags;
  boolean declared;

  /** Whether an {@link ArrayImage} has its present value, and must hear of the next. */
  boolean imaged;

  byte growthsAtEntry;

  final Value name;
  final @Nullable VarHome home;
  @Nullable VarTable elements;
  private @Nullable Rare rare;

  /**
   * Its place in a {@link VarTable}: its name's code, its bucket's next, and its neighbours in age.
   */
  long code;

  @Nullable Var next;
  @Nullable Var older;
  @Nullable Var newer;

  private static final class Rare {
    @Nullable Supplier<? extends @Nullable Value> lazyValue;
    @Nullable Place delegate;
    boolean tracing;
    List<VarTrace> traces = List.of();
  }

  Var(Value name, @Nullable VarHome home, int flags) {
    this.name = name;
    this.home = home;
    this.flags = (byte) flags;
  }

  /** A variable that belongs to no table, such as a procedure's local. */
  public static Var local(Value name, @Nullable Value value) {
    Var local = new Var(name, null, 0);
    local.value = value;
    return local;
  }

  /** A local that is another name for this very variable, even if that has become a link since. */
  public static Var link(Value name, Var target) {
    Var link = new Var(name, null, LINK);
    link.target = target;
    return link;
  }

  /** The variable that a link to a place points at. */
  public static Var targetFor(Place place, Dialect dialect) {
    return place instanceof Var named && (named.target.flags & 0xFF & ~(ARRAY | LAZY)) == 0
        ? named.target
        : place.linkTarget(dialect);
  }

  /** Stands for whichever variable the resolver finds for the name. */
  public static Var byName(Value name, VarHome resolver) {
    return new Var(name, resolver, DETACHED | BY_NAME);
  }

  static Var delegating(Value name, Place place) {
    Var front = new Var(name, null, DELEGATING);
    front.rare().delegate = place;
    return front;
  }

  private Rare rare() {
    if (rare == null) {
      rare = new Rare();
    }
    return rare;
  }

  /** Whether its traces are running. */
  boolean isTracing() {
    return rare != null && rare.tracing;
  }

  void setTracing(boolean running) {
    rare().tracing = running;
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  void setFlag(int flag, boolean on) {
    flags = (byte) (on ? flags | flag : flags & ~flag);
  }

  public Value name() {
    return name;
  }

  /** The name, since compiled code gives some commands a variable in place of that. */
  @Override
  public String toString() {
    return name.toString();
  }

  /** For a resolver: says that the name will denote this variable for as long as that exists. */
  public void settleOn(Var found) {
    target = found;
  }

  public boolean isSettledOn(Var found) {
    return target == found;
  }

  /** A name as an error shows it, with its key if it has one. */
  public static String fullName(Value name, @Nullable Value key) {
    return key == null ? name.toString() : name + "(" + key + ")";
  }

  /** The variable at the end of any links. With no action, it may be a detached one. */
  Var actual(@Nullable String action, Value shownName, @Nullable Value key) {
    Var at = this;
    while (true) {
      if (at.has(BY_NAME) && at.target.has(DETACHED)) {
        at.target = at;
      }
      if (at.target != at) {
        at = at.target;
      } else if (at.has(DETACHED) && at.home != null) {
        Var found = at.home.bind(at, action, shownName, key);
        if (found == null || found == at) {
          return at;
        }
        at = found;
      } else if (at.has(LAZY)) {
        at.makeLazyValue();
      } else {
        return at;
      }
    }
  }

  private void makeLazyValue() {
    var maker = Objects.requireNonNull(rare().lazyValue);
    rare().lazyValue = null;
    setFlag(LAZY, false);
    value = null;
    value = maker.get();
  }

  /** The variable at the end of any links, which need not exist. */
  public Var actual() {
    return (target.flags & ~ARRAY) == 0 ? target : actual(null, name, null);
  }

  /** The variable at the end of any links, entered in its table even if it has no value. */
  public Var obtain(String action) {
    return actual(action, name, null);
  }

  /** The value if reading it takes no more than that, else null. The caller must not keep it. */
  public @Nullable Value plainValue() {
    Var at = target;
    return at.flags == 0 ? at.value : null;
  }

  /** Whether {@link #plainValue} is all there is to it, also where that is null. */
  public boolean isPlain() {
    return target.flags == 0;
  }

  @Override
  public Value peek(Dialect dialect) {
    Value plain = plainValue();
    return plain != null ? plain : VarAccess.read(this, dialect);
  }

  @Override
  public @Nullable Value peekOrNull(Dialect dialect) {
    Var at = target;
    return at.flags == 0 ? at.value : VarAccess.readOrNull(this, dialect, true);
  }

  @Override
  public @Nullable Value peekQuietly(Dialect dialect) {
    Var at = target;
    return at.flags == 0 ? at.value : VarAccess.readOrNull(this, dialect, false);
  }

  @Override
  public Value store(Dialect dialect, Value newValue) {
    return storePlainly(newValue) ? newValue : VarAccess.write(this, dialect, newValue);
  }

  @Override
  public boolean exists(Dialect dialect) {
    Var at = target;
    return at.flags == 0 ? at.value != null : VarAccess.exists(this, dialect);
  }

  @Override
  public void unset(Dialect dialect, boolean complain) {
    VarAccess.unset(this, dialect, complain);
  }

  @Override
  public Var linkTarget(Dialect dialect) {
    Var found = actual();
    if (!found.has(BY_NAME)) {
      return found;
    }
    found = actual("access", name, null);
    found.leaveTableIfUnused();
    return found;
  }

  @Override
  void requireHolder(Dialect dialect, String action) {
    if (actual().has(BY_NAME)) {
      actual(action, name, null).leaveTableIfUnused();
    }
  }

  @Override
  Object identity() {
    Var found = actual();
    Place delegate = found.delegate();
    return delegate != null ? delegate.identity() : found;
  }

  /** Writes a value if that takes no more than that, and says whether it did. */
  public boolean storePlainly(Value newValue) {
    Var at = target;
    if (at.flags != 0) {
      return false;
    }
    at.assign(newValue);
    return true;
  }

  void assign(@Nullable Value newValue) {
    value = newValue;
    if (imaged && home instanceof VarTable table) {
      table.noteWrite(this);
    }
  }

  /**
   * Writes a value that is costly to make, and puts that off until it is read if no trace would see
   * it.
   */
  public void storeLazily(Supplier<Value> maker) {
    Var at = target;
    if ((at.flags == 0 || at.flags == (byte) LAZY) && !at.imaged) {
      at.fillLazily(maker);
    } else {
      store(Dialect.TCL, maker.get());
    }
  }

  /**
   * Has a plain variable set at its first use. The maker gives its value, or makes it an array and
   * gives null.
   */
  public void fillLazily(Supplier<? extends @Nullable Value> maker) {
    value = Text.EMPTY;
    rare().lazyValue = maker;
    setFlag(LAZY, true);
  }

  /** The element with this key, whether or not it or the array exists. */
  public Place element(Value key) {
    Var element = plainElement(key);
    return element != null ? element : new ElementPlace(this, key);
  }

  /** The element, if it has a value and no trace watches it. */
  public @Nullable Var plainElement(Value key) {
    VarTable table = plainElements();
    Var element = table == null ? null : table.get(key);
    return element != null && element.flags == 0 && element.value != null ? element : null;
  }

  /** The elements, if this is an array that has no traces of its own. */
  @Nullable VarTable plainElements() {
    Var at = target;
    return at.flags == ARRAY ? at.elements : null;
  }

  /** The elements, if this is an array that no trace can watch any part of. */
  public @Nullable VarTable untracedElements() {
    VarTable table = plainElements();
    return table == null || table.hasHadTraces ? null : table;
  }

  /** Makes this variable another name for a place, as {@code upvar} does. */
  public void linkTo(Place place, Dialect dialect) {
    Var other = targetFor(place, dialect);
    if (other == this || flags != 0 || value != null) {
      VarAccess.checkLinkable(this, other);
    }
    target = other;
    flags = LINK;
  }

  public boolean isLink() {
    return has(LINK);
  }

  /** Whether it has left its table, or has yet to enter it. */
  public boolean isDetached() {
    return has(DETACHED);
  }

  /** Whether this very variable, not one it links to, has a value or elements. */
  public boolean isDefined() {
    return value != null || has(ARRAY);
  }

  /** Whether {@code variable} declared it, which makes it visible before it has a value. */
  public boolean isDeclared() {
    return declared;
  }

  public void declare() {
    declared = true;
  }

  /** Makes later writes and unsets errors. */
  public void makeConstant() {
    actual().setFlag(CONSTANT, true);
  }

  public boolean isConstant() {
    return actual().has(CONSTANT);
  }

  /** The table that this very variable belongs to, or null for a local. */
  public @Nullable VarTable table() {
    return home instanceof VarTable table ? table : null;
  }

  /** The elements of the array that this is or links to, or null if it is no array. */
  public @Nullable VarTable elements() {
    return actual().elements;
  }

  /** The elements, making an empty array if need be. Null if it cannot be an array. */
  public @Nullable VarTable ensureArray(String action) {
    return actual(action, name, null).becomeArray();
  }

  @Nullable VarTable becomeArray() {
    if (!has(ARRAY)) {
      if (value != null || has(DELEGATING) || (home instanceof VarTable t && t.owner() != null)) {
        return null;
      }
      elements = VarTable.ofArray(this);
      setFlag(ARRAY, true);
    }
    return elements;
  }

  void dropElements() {
    elements = null;
    setFlag(ARRAY, false);
  }

  @Nullable Place delegate() {
    return rare == null ? null : rare.delegate;
  }

  /** The traces on this very variable, newest first. */
  public List<VarTrace> traces() {
    return rare == null ? List.of() : rare.traces;
  }

  /**
   * Replaces the traces on this very variable. Add one through the interpreter, which must know.
   */
  public void setTraces(List<VarTrace> traces) {
    rare().traces = List.copyOf(traces);
    setFlag(TRACED, !traces.isEmpty());
    leaveTableIfUnused();
  }

  /** Runs the traces that watch the {@code array} command. */
  public void fireArrayTraces() {
    Var at = actual();
    if (at.has(TRACED) && at.value == null) {
      VarTraces.fire(null, at, name, null, VarTrace.ARRAY);
    }
  }

  @Override
  public boolean mayRunScripts() {
    Var at = target;
    return (at.flags & 0xFF & ~LAZY) != 0 && (at.flags == ARRAY ? at : actual()).runsScripts();
  }

  private boolean runsScripts() {
    return has(TRACED)
        || (elements != null && elements.hasHadTraces)
        || (delegate() instanceof Place place && place.mayRunScripts());
  }

  /** Ends a local's life. That is only seen if it has unset traces, which then run. */
  public void retire() {
    if (has(TRACED | ARRAY) && runsScripts()) {
      VarAccess.destroy(null, this, name, null);
    }
  }

  void leaveTableIfUnused() {
    if (flags == 0
        && value == null
        && !declared
        && !isTracing()
        && home instanceof VarTable table) {
      table.detach(this);
    }
  }
}
