package org.cloverfield.tests.differential;

import java.util.List;

/**
 * The definitions that generated programs start with, and the statements that use them. In a
 * statement, {@code @n} stands for a number's variable, {@code @l} for a list's, {@code @d} for a
 * dict's, {@code @s} for a small integer and {@code @e} for an expression.
 */
final class Fixtures {
  private Fixtures() {}

  static final String PRELUDE =
      """
      set g 1; set log {}; set hits 0; set traces {}
      proc show {args} {append ::log $args \\n}
      proc bump {name by} {upvar 1 $name v; set v [expr {$v + $by}]}
      proc twice {body} {uplevel 1 $body; uplevel 1 $body}
      proc size {value} {llength $value}
      proc grown {value x} {lappend value $x; return $value}
      proc hit {args} {incr ::hits}
      proc step {x {by 1} args} {expr {$x + $by + [llength $args]}}
      proc stop {} {return -code break}
      proc tame {x} {expr {abs($x) > 1e40 ? 9 : $x}}
      proc state {} {
      foreach name {a b c d l m p q s} {
      if {[uplevel 1 [list info exists $name]]} {show $name [uplevel 1 [list set $name]]}
      }
      }
      proc late {x {k 0} args} {
      if {$::round == 6} {show [info level] [info level 0] [info level -1]; uplevel 2 {set c 8}}
      if {$::round == 7} {upvar 2 l l; lappend l 7; upvar 1 own own; incr own}
      if {$::round == 5 && $x == 2} {error late}
      expr {$x > 3}
      }
      proc via {x args} {set own 1; set r [late $x {*}$args]; expr {$r + $own}}
      proc guarded {x} {set own 2; if {[catch {late $x; expr {6 / int($x)}} r]} {set r [info level]}; incr r $own}
      proc down {n x} {set own $n; expr {$n > 0 ? [down [expr {$n - 1}] $x] + $own : [late $x]}}
      proc named {name} {incr $name; upvar 0 $name alias; return $alias}
      namespace eval ns {
      variable count 0
      namespace export add via; namespace ensemble create
      proc add {x} {namespace upvar [namespace current] count n; incr n; expr {$n + ($x > 1)}}
      proc via {x} {set own 3; expr {[late $x 1] + $own}}
      }
      interp alias {} other {} via 4
      proc member {home} {variable ${home}::count; incr count; set ${home}::count}
      proc ends {x} {if {$x > 3} {return -code [expr {$::round % 5}] -errorcode {A B} $x}; throw {A C} $x}
      proc emit {x} {set own $x; set got [yield $x]; if {$::round == 7} {error $got}; list $own [info level]}
      proc relay {n x} {upvar 1 c c; if {$n > 0} {relay [expr {$n - 1}] $x} else {incr hits; emit $x}}
      """;

  /** Loaded only by the programs that use objects. */
  static final String OBJECTS =
      """
      oo::class create Base {
      variable total items
      constructor {} {set total 0; set items {}}
      method add {x} {if {$::round == 8} {show [info level] [self class]; uplevel 1 {set c 5}}; incr total [expr {$x > 2}]}
      method keep {x} {lappend items $x; set items [lrange $items end-3 end]}
      method both {x} {set own 0; my keep $x; expr {[my add $x] + [via $x] + $own}}
      method clear {} {my variable spare; unset total; set total [incr spare]}
      }
      oo::class create Derived {
      superclass Base
      variable extra
      method add {x} {incr extra; expr {[next $x] + $extra + ([self] eq "::o2")}}
      method Watch {args} {hit; next {*}$args}
      }
      Base create o1; Derived create o2
      """;

  /** Calls that mostly need no frames, and at some point do. */
  static final List<String> CALLS =
      List.of(
          "set @n [via $@n]",
          "set @n [via $@n @s @s]",
          "set @n [guarded $@n]",
          "set @n [down 3 $@n]",
          "set @n [other $@n]",
          "set @n [ns add $@n]",
          "set @n [ns via $@n]",
          "set @n [[lindex {via guarded step} [expr {$::round % 3}]] $@n]",
          "set @n [{*}{via 1} $@n]",
          "set @n [apply {{x {y 2}} {set own $y; expr {[late $x] + $own}}} $@n]",
          "set @n [apply {x {variable count; incr count; tame $x} ns} $@n]",
          "set @n [named [expr {$::round == 4 ? {x} : {::ns::count}}]]",
          "if {$::round == 4} {trace add variable ::ns::count write hit}",
          "array set e [list 0 $@n 1 @s]; set @n [array size e]",
          "scan [llength $@l] %d @n",
          "set @n [member ::ns]",
          "lappend @l {*}[lrange $@l 0 [expr {$::round % 3 - 1}]]",
          "set @l [list $@n {*}[lrange $@l 1 end]]",
          "set @l [lsort -decreasing $@l]",
          "try {ends $@n} trap {A B} r {append s b} trap A r {append s c} on break {} {append s k}"
              + " on continue {} {append s n}",
          "set @n [lindex $@l end-1]",
          "set @n [expr {[info exists ::a] ? $::a : 0}]",
          "if {$::round == 6} {set ::b [llength $::l]}");

  static final List<String> METHOD_CALLS =
      List.of(
          "set @n [o1 add $@n]",
          "set @n [o2 both $@n]",
          "set @n [[lindex {o1 o2} [expr {[llength $l] % 2}]] add $@n]",
          "show [o1 keep $@n]",
          "set @n [o2 clear]",
          "if {$::round == 7} {oo::define Derived method variable {name} {hit}}",
          "if {$::round == 5} {oo::objdefine o2 filter Watch}",
          "if {$::round == 6} {oo::define Base variable -set items total own}",
          "if {$::round == 4} {oo::define Base method add {x} {incr total 2}}");

  /** For a coroutine: yields from its own body, and from deeper down. */
  static final List<String> YIELDS =
      List.of(
          "set c [string length [yield $b]]",
          "show [emit $@n]",
          "show [relay 2 $@n]",
          "show [catch {{*}{relay 1} $@n} r] $r",
          "show [apply {x {set own [step $x]; emit $own}} $@n]",
          "twice {emit $@n}");

  /** Text built at run time, which differs in its numbers from one run to the next. */
  static final List<String> BUILT_TEXT =
      List.of(
          "set @n [tame [expr $@n + $@n * @s]]",
          "set @n [expr \"-$@n < $::round ? $@n : -@s\"]",
          "set @n [expr 7 / ($::round - 6)]",
          "eval \"lappend @l $::round; set @n $@n\"",
          "eval \"set e($::round) {x $::round}; if {$::round > 4} {append s -$::round 0$::round}\"",
          "eval \"switch $::round {5 {error $::round} $::round {set @n [llength $l]}}\"",
          "eval \"set @n \\[lindex \\$@l end-$::round\\]; via $::round\"");

  /** For Cloverfield only. */
  static final List<String> REFERENCES =
      List.of(
          "set r $&@n; set $r [tame [expr {@e}]]",
          "set r $&@n; set @n @s; set @n [expr {$r + 1}]",
          "bump $&@n @s",
          "lappend $&@d(whole) $@n",
          "set $&@l{2} $@n",
          "set r ($&@l $&@d); set $r{0} $@l",
          "set @d(k) $@l{0}; set @n $@d(k)",
          "set f [closure {a l} {x} {lappend l $x; set a [via $x]}]; $f $@n",
          "set @n [via {delay}[step $@n]]",
          "set t {delay}[tame $@n]; set @n $t",
          "set n ({null}{} $@n); set @n [isnull $n{0}]",
          "set @d {dict}(x $@n y @s); set @n [count $@d]",
          "set @l ({*}$@l{1..end} $@n); set @n [llength $@l{$::round..9}]",
          "set @n [expr {$@d(k) ?? $@l{$::round} ?? $t ?? @s}]",
          "set @n [expr {isnull($::round > 4 ? null : $@n) + ($e(x) ?? 2)}]",
          "set f [closure -copy {a l} b {x} {lappend l $x; set b [llength $l]; set a}]; set @n [$f"
              + " @s]",
          "set e($::round) $@n; set @d $e; dict set e k @s; unset e(k); set @n [count $e]",
          "foreach x [sequence map [sequence take $@l 3] tame] {set @n [tame [expr {$x + @e}]]}",
          "set z [sequence drop $@l 1]; loop x $z {if {$x > @s} break}; set @l ({*}[sequence"
              + " contents $z] 1)",
          "loop x [sequence from apply {{n} {yield $n; yield [tame [expr {1 / $n}]]}} $@n] {set @n"
              + " $x}",
          "append s {data trim}END\n  x{\n  END",
          "loop {k v} [lrange $@l 0 2] {set @n [expr {$k + $v}]}");
}
