package org.cloverfield.tests.differential;

import java.util.List;

/**
 * A family of names: their definitions, scripts that use them, and scripts that change what they
 * mean. A use runs in a loop whose locals are the turn {@code i}, the round {@code n} and the key
 * {@code k}. A change runs anywhere, and may fail. In all three, {@code @<a|b>} stands for one of
 * its choices, and {@code @v} for a number that tells this definition from every other.
 *
 * <p>Some forms are left out because tclsh's answer depends on its caches or its compiler: making a
 * namespace again while its deleted parent still runs, unexporting from a class a method that
 * {@code my} calls, changing a class that has no instance, shadowing a built-in from its own
 * arguments or a qualified name that was found on a path, making a variable by a relative name
 * while a link keeps its unset namesake, and {@code array set} of a qualified name beside {@code
 * info vars}. Two more crash it: mixing an object's own class into it, and destroying a class that
 * is in use.
 */
record NameTheme(String setup, List<String> uses, List<String> changes) {
  private static final NameTheme COMMANDS =
      ofLines(
          """
          proc fill {ns v} {namespace eval $ns {namespace export f g}; proc ${ns}::f {x} "tick; expr {\\$x + $v}"; proc ${ns}::g {x} {list [f $x] [f $x] [namespace current]}}
          fill ::lib 10; fill ::lib::sub 20; fill ::other 30
          proc ::f {x} {expr {$x + 40}}
          proc ::g {x} {tick; f $x}
          proc relay {x} {lib::f $x}
          proc leave {ns x} {tick; tailcall ${ns}::f $x}
          proc unloading {ns} {proc ${ns}::unload {ns} {namespace delete $ns; ::show [catch {::relay 1} r] $r [catch {f 1} r] $r; ::fill $ns 50; ::relay 2}}
          @<|namespace eval ::app {namespace path ::lib}|namespace eval ::app {namespace import ::lib::*}>
          """,
          """
          @<f|g> $i
          @<f|g> $i
          @<|::>lib::@<f|g> $i
          @<|::>lib::sub::@<f|g> $i
          @<sub|in|other|::app>::f $i
          relay $i
          list [@<f|lib::f> $i] [tick] [@<f|lib::f|::lib::f> $i]
          set sub [lindex {f g} [expr {$i % 2}]]; @<|::>lib::$sub $i
          set ns [lindex {::lib lib ::other sub} $i]; ${ns}::f $i
          leave @<lib|::lib|::lib::sub> $i
          @<eval|uplevel 0|uplevel 1|uplevel #0|namespace eval ::lib> [list @<f|lib::f|sub::g> $i]
          namespace @<which|origin> @<f|lib::f|sub::f>
          list [namespace exists @<lib|::lib::sub>] [info commands @<f|::lib::f>]
          llength [list $i $n]
          """,
          """
          ::fill @<::lib|::lib::sub|::other|::app|::app::in> @v
          ::fill @<::app::lib|::app::in::lib|::app::lib::sub|::app::other> @v
          namespace delete @<::lib|::lib::sub|::app::lib|::app::in|::app>
          catch {namespace delete ::lib::sub}; namespace delete ::lib; ::fill ::lib @v; ::fill ::lib::sub 1@v
          ::unloading ::lib; ::show [::lib::unload ::lib]
          ::unloading ::lib::sub; ::show [::lib::sub::unload @<::lib|::lib::sub>]
          namespace eval @<::app|::app::in|::lib|::> {namespace path {@<|::lib|::other ::lib|::lib::sub ::other>}}
          namespace eval @<::app|::app::in> {namespace import -force @<::lib|::other|::lib::sub>::@<f|*>}
          namespace eval @<::app|::app::in> {namespace forget @<f|::lib::*|::other::f>}
          rename @<::lib::f|::app::f|::lib::sub::f|::f> {}
          rename @<::lib::f|::other::f|::lib::g> @<::app::f|::app::in::g|::lib::moved>
          rename ::lib::f ::spare@v; rename ::other::f ::lib::f; rename ::spare@v ::other::f
          proc @<::f|::lib::f|::app::f> {x {y @v}} {list $y [info level 0]}
          proc @<::app|::app::in>::llength {items} {return @v}
          namespace eval @<::app|::app::in> {namespace unknown {::list unknown@v}}
          """);

  private static final NameTheme VARIABLES =
      ofLines(
          """
          proc stock {ns v} {namespace eval $ns [list variable x $v y 1]; namespace eval $ns {variable a; array set a {a 1 b 2}}; proc ${ns}::get {} {variable x; ::tick; incr x}}
          stock ::cfg 10; stock ::cfg::sub 20; stock ::alt 30
          set ::where ::cfg
          proc peek {} {return $cfg::x}
          proc member {ns} {variable ${ns}::x; tick; incr x}
          proc field {ns name} {upvar ${ns}::$name v; tick; set v}
          proc store {ns k v} {set ${ns}::a($k) $v; tick; set ${ns}::a($k)}
          proc shared {ns} {namespace upvar $ns x p y q; tick; list [incr p] [info exists q]}
          """,
          """
          list $@<|::>cfg::x [tick] $@<|::>cfg::x
          incr @<|::>cfg::@<|sub::>x
          set @<|::>cfg::x $i
          lappend @<|::>cfg::y $i
          list $@<|::>cfg::a($k) [incr cfg::a($k,[expr {$i % 2}])]
          info exists @<|::>cfg::@<x|a(a)|sub::x>
          peek
          @<|::>cfg::@<|sub::>get
          member @<cfg|::cfg|$::where|[lindex {::cfg ::alt cfg ::cfg::sub} $i]>
          field @<cfg|::cfg|$::where> @<x|y|a(b)>
          store @<cfg|::cfg|$::where> @<$k|$k,$i> $n
          shared @<cfg|::cfg|$::where>
          variable ${::where}::x; tick; incr x
          if {$i == 0} {upvar #0 ::cfg::x held}; tick; incr held
          set ns $::where; set ${ns}::a($k) $i; tick; incr ${ns}::a($k)
          namespace upvar @<cfg|::cfg|$::where> @<x|y> link; tick; append link $i
          lsort -stride 2 [array get @<cfg|::cfg|${::where}>::a]
          namespace which -variable cfg::x
          """,
          """
          ::stock @<::cfg|::cfg::sub|::alt> @v
          ::stock @<::app::cfg|::app::in::cfg|::app::cfg::sub> @v
          namespace eval @<::app::cfg|::app::in::cfg> {}
          namespace delete @<::cfg|::cfg::sub|::app::cfg|::app>
          namespace delete ::cfg; ::stock ::cfg @v
          namespace eval ::cfg {namespace delete ::cfg; ::show [catch ::peek ::r] $::r; ::stock ::cfg @v; ::show [::peek]}
          set ::where @<::alt|::cfg|cfg|::cfg::sub|::app::cfg>
          unset ::cfg::@<x|y|a|a(a)>; namespace eval ::cfg {variable x; variable y; variable a}
          unset ::cfg::x; set ::cfg::@<x|x|x(1)> @v
          set ::cfg::x @<@v|0.5|word|9223372036854775807>
          unset ::cfg::x; namespace eval ::cfg {upvar #0 ::alt::@<x|a(b)> x}
          trace add variable ::cfg::@<x|a|a(a)> @<read|write|unset> ::hit
          trace add variable ::cfg::x @<read|write> {::apply {args {set ::cfg::x @v}}}
          trace remove variable ::cfg::x @<read|write> ::hit
          """);

  private static final NameTheme LINKS =
      ofLines(
          """
          namespace eval ::tok {variable 1; variable 2; array set 1 {n 1 a 2}; array set 2 {n 5 a 6}}
          set ::token ::tok::1; set ::one 1; set ::two 2; set ::meddling {}
          proc meddle {} {tick; if {$::meddling ne {}} {uplevel 1 $::meddling}}
          proc tok::step {token k} {variable $token; upvar 0 $token state; meddle; incr state(n); set state($k,$state(n)) 1; array size state}
          proc tok::read {token} {upvar #0 $token state; set v $state(n); meddle; list $v $state(n)}
          proc scalar {name} {upvar #0 $name v; incr v; meddle; incr v}
          proc again {} {foreach name {one two one} {upvar #0 $name v; meddle; lappend seen [incr v]}; return $seen}
          proc outer {name} {upvar 1 $name v; inner v}
          proc inner {name} {upvar 1 $name v; meddle; append v .}
          proc names {x} {global one; if {$x % 2} {set odd 1}; upvar 0 x v; meddle; list [lsort [info locals]] [lsort [info vars]]}
          proc called {x args} {set x 0; meddle; list [info level 0] [lindex [info level -1] end]}
          """,
          """
          ::tok::step @<$::token|::tok::1|::tok::[expr {1 + $i % 2}]> $k
          ::tok::read @<$::token|::tok::[expr {1 + $i % 2}]>
          scalar @<one|::two|${::token}(n)>
          again
          outer @<k|mine|cell($i)|::one>
          names $i
          called $i @<|$n|{*}{a b}>
          upvar 0 $::token state; meddle; incr state(n)
          upvar #0 [lindex {one two} [expr {$i % 2}]] v; meddle; incr v
          if {$i == 0} {upvar #0 one v}; meddle; incr v
          upvar 0 @<mine|cell(1)> v; set v $i; meddle; list $v [info exists mine]
          upvar #0 two v; unset v; meddle; set v $i
          set cell($k,$i) $n; incr cell($k,[expr {$i / 2}]); lsort [array names cell]
          meddle; lsort [info @<locals|vars>]
          @<eval|uplevel 0|uplevel #0> [list @<set|incr|lappend> @<mine|::one> $i]
          """,
          """
          set ::token ::tok::@<1|2|3>
          unset @<::tok::1|::tok::1(n)|::one|::two>
          unset ::tok::1; namespace eval ::tok {array set 1 {n @v}}
          array unset ::tok::1 @<a*|*>
          namespace delete ::tok
          set @<::one|::two|::tok::1(n)> @<@v|0.5>
          trace add variable @<::one|::two|::tok::1|::tok::1(n)> @<read|write|unset|array> ::hit
          set ::meddling {upvar #0 @<one|two|::tok::2(n)> v}
          set ::meddling {upvar #0 ::tok::@<1|2> state}
          set ::meddling {unset -nocomplain @<v|state|state(n)|mine|cell>}
          set ::meddling {set @<v|fresh|state(n)|k> @v}
          set ::meddling {trace remove variable v write ::hit; trace add variable v write ::hit}
          set ::meddling {@<global two|variable ::tok::2|namespace upvar :: two v>}
          set ::meddling {}
          """);

  private static final NameTheme ENSEMBLES =
      ofLines(
          """
          namespace eval ::kit {namespace export add get part}
          proc kit::add {args} {::tick; list add {*}$args}
          proc kit::get {x} {list get $x [info level 0]}
          proc kit::gather {args} {upvar 1 k k; list gather $k {*}$args}
          namespace eval ::kit::part {namespace export *; proc add {args} {::tick; llength $args}; namespace ensemble create}
          namespace eval ::kit {namespace ensemble create}
          proc rescue {ensemble sub args} {tick; list ::list rescued $sub}
          proc learn {ensemble sub args} {namespace ensemble configure $ensemble -subcommands {} -unknown {} -map [list $sub {::list learnt}]; list}
          oo::object create ::box; oo::objdefine ::box method add {args} {::tick; list box {*}$args}
          interp alias {} ::near {} ::kit add
          interp alias {} ::far {} near 1
          interp alias {} ::handle {} @<kit|::box|::kit part>
          """,
          """
          @<|::>kit @<add|get|gather> $i
          kit @<a|g|ge|new> $i
          kit part @<add|a> $i
          kit [lindex {add get gather new} $i] $i
          kit $k add $i
          kit {*}[list add $i] $n
          list [kit add $i] [kit @<add|get> $i]
          @<near|far|::far> $i
          @<near|far|::far> $i
          handle add $i
          @<eval|uplevel 1> [linsert [list $i] 0 @<kit get|handle add|far>]
          apply {x {tailcall @<kit add|far|handle add> $x}} $i
          string length $k$i
          """,
          """
          namespace ensemble configure ::kit -map {add {::list @v} get ::kit::@<add|gather> part ::kit::part}
          namespace ensemble configure @<::kit|::kit::part> -map {@<|add ::kit::gather|add {::box add @v}>}
          namespace ensemble configure ::kit -subcommands {@<|add|add gather part|get new>}
          namespace ensemble configure @<::kit|::kit::part> -prefixes @<0|0|1>
          namespace ensemble configure ::kit -unknown @<::rescue|::learn|{}>
          namespace ensemble configure @<::kit|::kit::part> -parameters {@<|first>}
          namespace eval ::kit {namespace export @<gather|*|-clear add|-clear g* part>}
          proc ::kit::@<add|get|new|part::add|part::all> {args} {list @v {*}$args}
          rename ::kit::@<add|get|part> @<{}|::kit::new>
          namespace delete @<::kit|::kit::part>
          namespace eval ::kit {namespace ensemble create -command @<::kit|::app::kit> -map {add {::list @v}}}
          interp alias {} ::near {} @<::list @v|::kit get|::kit gather|::box add|::kit part add|kit::add>
          interp alias {} @<::handle|::app::handle> {} @<::box|::kit|::kit::part|::far>
          interp alias {} @<::near|::far> {}
          rename ::near {}; proc ::near {args} {list @v [info level 0]}
          oo::objdefine ::box method add {args} {return @v}
          namespace ensemble configure ::string -map [dict replace [namespace ensemble configure ::string -map] length {::list @v}]
          """);

  private static final NameTheme OBJECTS =
      ofLines(
          """
          oo::class create A
          oo::define A variable count
          oo::define A constructor {} {set count 0; my variable tag; set tag t}
          oo::define A destructor {::hit}
          oo::define A method m {x} {::tick; list A $x [incr count]}
          oo::define A method both {x} {list [my m $x] [my Hidden]}
          oo::define A method Hidden {} {my variable tag; ::tick; append tag .; string length $tag}
          oo::define A method Watch {args} {::hit; next {*}$args}
          oo::define A method last {x} {tailcall my m $x}
          oo::class create B {superclass A}
          oo::define B method m {x} {::tick; hit; list B [next $x]}
          oo::class create C {superclass A}
          oo::define C variable count tag
          oo::define C method m {x} {list C [next $x] [info exists tag] [self class]}
          oo::class create D {superclass B C}
          oo::class create Mix {method m {x} {list Mix [next $x]}}
          oo::class create Kin {superclass A; method m {x} {list Kin [next $x]}}
          A create oa; B create ob; C create oc; D create od; B create oe
          foreach class {A B C D} {$class create kept$class}
          """,
          """
          @<oa|ob|oc|od|::ob> m $i
          @<oa|ob|oc|od> @<both|last> $i
          [lindex {oa ob oc od oe} [expr {($i + $n) % 5}]] @<m|both> $i
          lmap o {oa ob oc od oe} {$o m $i}
          @<ob|od> [lindex {m both last extra} $i] $i
          @<oa|ob> @<Hidden|extra 1>
          list [ob m $i] [ob m $i]
          @<A|B|D> create ::brief; try {::brief @<m|both> $i} finally {::brief destroy}
          set o [@<B|C> new]; try {lindex [$o m $i] 0} on error {} {list failed} finally {catch {$o destroy}}
          list [info object class ob] [info object isa typeof od ::C]
          @<eval|uplevel 1> [list @<ob|od> m $i]
          """,
          """
          oo::define @<::A|::B|::C|::D|::Mix> method m {x} {list @v @<$x|[next $x]|[my Hidden]>}
          oo::define @<::A|::B> method @<Hidden|extra> {args} {return @v}
          oo::define @<::A|::B|::C> deletemethod @<m|m|Hidden>
          oo::define @<::A|::B> renamemethod m extra
          oo::define @<::B|::C|::D> mixin @<::Mix|::Mix|-clear>
          oo::objdefine @<::oa|::ob|::od> mixin @<::Mix|::Kin|-clear>
          @<oo::define ::A|oo::define ::B|oo::objdefine ::ob> filter @<Watch|Watch|-clear>
          @<oo::define ::A|oo::define ::B|oo::objdefine ::ob> forward @<m|extra> @<::list @v|::format %s@v>
          @<oo::define ::A|oo::objdefine ::ob> forward extra my m
          oo::define ::D superclass @<::A|::C ::B|::C>
          oo::define ::B superclass @<::C|::A|::Mix ::A>
          oo::objdefine @<::oa|::ob|::od> class @<::A|::B|::C|::D>
          oo::objdefine @<::oa|::ob|::od> method m {x} {list own@v @<$x|[next $x]>}
          oo::objdefine @<::oa|::ob|::od> deletemethod m
          @<oo::define ::A|oo::define ::B|oo::objdefine ::ob> @<export|unexport> @<both|Hidden>
          oo::objdefine @<::oa|::ob|::od> @<export|unexport> m
          oo::define @<::A|::C> variable @<-clear|-set tag|-set count tag>
          oo::define ::A method unknown {name args} {list unknown@v $name}
          unset [info object namespace @<::oa|::ob>]::@<count|tag>
          trace add variable [info object namespace @<::oa|::ob>]::count write ::hit
          proc [info object namespace @<::oa|::ob>]::hit {} {incr ::hits @v}
          ::ob destroy; @<::A|::B|::D> create ::ob
          rename ::oa ::spare@v; rename ::ob ::oa; rename ::spare@v ::ob
          @<::oe|::oc|::od> destroy
          """);

  private static final NameTheme ERRORS =
      ofLines(
          """
          set ::limit 9
          proc fail {x} {tick; if {$x >= $::limit} {@<error bad$x {} [list OWN $x]|throw [list OWN $x] bad|return -code error -errorcode [list OWN $x] bad>}; return $x}
          proc deep {n x} {set own $n; expr {$n > 0 ? [deep [expr {$n - 1}] $x] + $own : [fail $x]}}
          proc guard {n x} {if {[catch {deep $n $x} r]} {list $r $::errorCode} else {set r}}
          proc hop {n x} {if {$n > 0} {tailcall hop [expr {$n - 1}] $x}; tailcall fail $x}
          proc within {script} {set code [catch {uplevel 1 $script} r options]; dict incr options -level; return -options $options $r}
          proc tidy {x} {try {fail $x} finally {hit}}
          """,
          """
          guard @<0|1|3> $i
          deep @<0|2> $i
          hop @<0|2> $i
          tidy $i
          within [list @<fail|deep 1|hop 1> $i]
          if {[catch {@<fail|deep 2|hop 1|tidy> $i} r] == 1} {list $r $::errorCode}
          try {deep 1 $i} trap {OWN 2} {r o} {dict get $o -errorcode} trap OWN r {list $r $::errorCode}
          if {$i < $::limit} {list early} else {set late [expr {$i * 0.5}]; upvar 0 late again; append again !}
          switch -- $::limit {9 {list usual} 2 {lsort [info locals]} default {lindex [info level 0] end}}
          """,
          """
          set ::limit @<0|1|2|3|9>
          set ::limit @<1|2|3>
          proc ::fail {x} {if {$x == 2} {return -code @<error|error|return|5> -errorcode {NEW @v} @v}; return $x}
          proc ::fail {x} {if {$x == 1} {return -level 2 -code error -errorcode {OWN @v} @v}; return $x}
          proc ::fail {x} {catch {throw {INNER @v} inner}; expr {6 / ($x - 1)}}
          proc ::fail {x} {tailcall @<::list|::expr 1 +|::throw {OWN @v}> $x}
          proc ::app::fail {x} {throw {OWN @v} nearer}
          rename ::fail {}
          """);

  static final List<NameTheme> ALL =
      List.of(COMMANDS, VARIABLES, LINKS, ENSEMBLES, OBJECTS, ERRORS);

  private static NameTheme ofLines(String setup, String uses, String changes) {
    return new NameTheme(setup, uses.lines().toList(), changes.lines().toList());
  }
}
