package org.cloverfield.compiler.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.compiler.bytecode.Disassembler;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.junit.jupiter.api.Test;

/**
 * Shows that each optimization happens. That it gives right answers is left to the script cases.
 */
class OptimizationsTest {
  private static final int HOT = 10;

  private final List<String> classes = new ArrayList<>();
  private final TieredEngine engine = new TieredEngine(Tier.AUTO, new Thresholds(HOT, HOT), null);
  private final Interp interp = engine.newInterp();

  OptimizationsTest() {
    engine.observeClasses(bytes -> classes.add(Disassembler.print(bytes)));
  }

  private Value run(String script) {
    return interp.evaluate(Text.of(script));
  }

  /** Makes a call from Java, so that no loop of the test's own is compiled. */
  private void repeat(String call) {
    Value[] words = Text.of(call).asList().toArray();
    Arrays.setAll(
        words, at -> words[at].asNumberOrNull() instanceof Int number ? number : words[at]);
    for (int i = 0; i < 3 * HOT; i++) {
      interp.invoke(words);
    }
  }

  /** The last class that calls of a procedure {@code p} get. */
  private String compiled(String parameters, String body, String arguments) {
    run("proc p {%s} {%s}".formatted(parameters, body));
    repeat("p " + arguments);
    return classes.getLast();
  }

  private Body bodyOf(String name) {
    return ((Procedure) interp.scope().resolve(Text.of(name))).body();
  }

  private List<Op> lowered(String body) {
    run("proc lowered {ns k v} {%s}".formatted(body));
    return Arrays.stream(((Executable) bodyOf("lowered")).program().code)
        .map(step -> step.op)
        .toList();
  }

  private static void assertHas(String part, String code) {
    assertTrue(code.contains(part), () -> "no " + part + " in " + code);
  }

  private static void assertLacks(String part, String code) {
    assertFalse(code.contains(part), () -> part + " in " + code);
  }

  @Test
  void aProcedureWithNoSideEffectsHasNoFrameAndCallsItselfUnboxed() {
    String code = compiled("n", "expr {$n < 2 ? $n : [p [expr {$n - 1}]] + 1}", "3");
    assertHas("Body$Function", code);
    assertHas("INVOKEDYNAMIC function(ILorg/cloverfield/runtime/interp/Interp;J)J", code);
    assertHas("Math.subtractExact", code);
  }

  @Test
  void maskedArithmeticWraps() {
    assertHas("LMUL", compiled("n", "expr {($n * 6364136223846793005) & 0xFFFF}", "77"));
  }

  @Test
  void aBranchThatNeverRanIsLeftOutUntilItRunsOften() {
    assertLacks(
        "Strings.range", compiled("n", "incr ::calls; if {$n} {string range abc 0 $n}", "0"));
    for (int i = 0; i < 5; i++) {
      repeat("p 1");
    }
    assertHas("Strings.range", classes.getLast());
  }

  @Test
  void anIsolatedBuiltInIsCalledWithNothingSavedOrChecked() {
    String code = compiled("n", "incr n; file tail $n; incr ::calls", "1");
    assertHas("Command.invoke", code);
    assertLacks("Unit.call", code);
    assertLacks("Unit.checked", code);
  }

  @Test
  void aCaughtErrorStaysInCompiledCode() {
    run("proc fails {} {error no}");
    for (int i = 0; i < 2 * HOT; i++) {
      assertThrows(ScriptError.class, () -> interp.invoke(Text.of("fails")));
    }
    String code = compiled("", "catch fails", "");
    assertHas("Unit.takeEnding", code);
    assertHas("Unit.handle", code);
  }

  @Test
  void aChainOfReadsKeepsNoTemporaryForTheInterpreter() {
    run("set table(a) 1");
    String code = compiled("k", "global table; list $table($k) $table($k) $table($k)", "a");
    assertHas("Slots.loadElement", code);
    assertLacks("Registers.set", code);
  }

  @Test
  void namesOfOtherNamespacesComeAndGoWithNoRecompiling() {
    compiled("n", "incr ::calls [llength $n]", "1");
    int before = classes.size();
    run("namespace eval other {proc llength {} {}; proc incr {} {}}; namespace delete other");
    repeat("p 1");
    assertEquals(before, classes.size());
  }

  @Test
  void textsThatDifferInTheirNumbersShareOneClass() {
    for (int i = 0; i < 5 * HOT; i++) {
      run("set x [expr {%d + 1}]".formatted(i));
    }
    assertEquals(1, classes.size());
  }

  @Test
  void computedNamesAreLoweredInParts() {
    assertTrue(lowered("variable ${ns}::x").contains(Op.LINK_MEMBER));
    assertTrue(lowered("set ${ns}::a($k) $v").contains(Op.MEMBER_ELEMENT));
    assertTrue(lowered("upvar 0 ${ns}::$k local").contains(Op.MEMBER));
    assertTrue(lowered("namespace upvar $ns x x").contains(Op.LINK_IN));
  }

  @Test
  void aValueThatIsOnlyLookedAtIsNeitherSharedNorPrinted() {
    List<Op> code = lowered("if {[string length $v]} {return}");
    assertTrue(code.containsAll(List.of(Op.PEEK, Op.HAS_TEXT)));
    assertFalse(code.contains(Op.TEXT_LENGTH));
  }

  @Test
  void aLinkIsItsTargetAndNoObjectOfItsOwn() {
    List<Value> slots = new ArrayList<>();
    interp
        .global()
        .define(
            "peek",
            new Command() {
              @Override
              public Value invoke(Interp caller, Value[] words) {
                slots.add(caller.frame().get(0));
                return Text.EMPTY;
              }
            });
    run(
        "set shared 1; proc p {} {global shared; peek}; proc q {} {upvar #0 shared local; peek}; p;"
            + " q");
    Var target = interp.global().variables().get(Text.of("shared"));
    assertEquals(List.of(target, target), slots);
  }

  @Test
  void aSiteKeepsOneRouteForAllObjectsOfAClass() {
    Value method = Text.of("get");
    InlineCache site = new InlineCache();
    List<Object> routes = new ArrayList<>();
    run("oo::class create K {method get {} {}}; [K new] get");
    for (int i = 0; i < 2; i++) {
      interp.scope().dispatch(new Value[] {run("K new"), method}, site, null);
      routes.add(site.routeFor(method));
    }
    assertNotNull(routes.getFirst());
    assertSame(routes.getFirst(), routes.getLast());
  }

  @Test
  void aSiteSeesThroughAnAliasAndAnImportToAnEnsemble() {
    run(
        "namespace eval kit {namespace export tool; namespace ensemble create -command ::kit::tool"
            + " -map {add ::list}}");
    run("namespace import kit::tool; interp alias {} near {} tool");
    Value[] words = {Text.of("near"), Text.of("add")};
    InlineCache site = new InlineCache();
    interp.scope().dispatch(words, site, null);
    interp.scope().dispatch(words, site, null);
    assertNotNull(site.routeFor(words[1]));
  }

  @Test
  void anObjectIsFoundByItsOwnNameWithNoLookup() {
    Value name = run("oo::object new");
    assertNotNull(interp.scope().resolve(name));
    assertNull(name.view(Lookup.class));
  }

  @Test
  void errorInfoIsBuiltWhenItIsRead() {
    run("catch {error first}; catch {error second}");
    Var info = interp.global().variables().get(Text.of("errorInfo"));
    assertNull(info.plainValue());
    assertHas("error second", run("set errorInfo").toString());
    assertNotNull(info.plainValue());
  }

  @Test
  void aWordWithTheSamePartsIsTheSameValue() {
    run("proc key {n} {return node$n,weight}");
    repeat("key 7");
    assertSame(run("key 7"), run("key 7"));
    assertNotSame(run("key 7"), run("key 8"));
  }

  @Test
  void anUnchangedArrayIsListedAndSortedOnce() {
    run("array set a {x 1 y 2}; lsort [array names a]");
    assertSame(run("lsort [array names a]"), run("lsort [array names a]"));
  }

  @Test
  void aListThatIsAppendedToNothingStaysAList() {
    assertTrue(run("append fresh [list a b]") instanceof ListValue);
  }

  @Test
  void aProcedureThatIsDefinedAgainKeepsItsCode() {
    run("proc define {} {proc p {} {return 1}}; define");
    Body first = bodyOf("p");
    run("rename p {}; define");
    assertSame(first, bodyOf("p"));
  }

  @Test
  void aScriptThatSetsUpNewNamespacesIsLoweredForThemAll() {
    Value setup =
        run(
            "set setup {variable x 1}; namespace eval a $setup; namespace eval b $setup; set"
                + " setup");
    Object shared = setup.view(Scripts.Lowered.class);
    run("namespace eval c $setup");
    assertSame(shared, setup.view(Scripts.Lowered.class));
  }
}
