# The launcher runs this once after a build. The JVM records the classes that it loads and the
# methods that get hot, and later runs start from that cache. So it should touch what most scripts do.

namespace eval tally {
    variable calls 0
    namespace export add
    namespace ensemble create
    proc add {name {by 1}} {
        variable calls
        upvar 1 $name total
        incr calls
        incr total $by
    }
}
proc gcd {a b} {expr {$b == 0 ? $a : [gcd $b [expr {$a % $b}]]}}
proc mean {args} {
    set sum 0.0
    foreach x $args {set sum [expr {$sum + sqrt($x) * 0.5}]}
    expr {$sum / [llength $args]}
}
proc half {x} {expr {$x / 2.0}}
proc label {n} {return "n$n"}
proc times {count body} {for {set i 0} {$i < $count} {incr i} {uplevel 1 $body}}
proc describe {n} {
    set line [format "%s %5d %.2f" item $n [mean $n 2]]
    if {[regexp {^(\w+) +(\d+) (.*)$} $line -> word number rest]} {
        append word [regsub -all {\d} $rest #] [string toupper [string trim $number]]
    }
    switch -glob -- [string index $word 0] {
        {[a-z]} {lsort [split [string map {# " "} $word]]}
        default {error "bad $word"}
    }
}
proc collect {count} {
    set items [lrepeat 20 0]
    for {set i 0} {$i < $count} {incr i} {
        lappend items [gcd $i 36] [half $i]
        lset items [expr {$i % 20}] [lindex $items end]
        dict incr counts [label [expr {$i & 7}]]
        set cell($i,x) [string range [label $i] 1 end]
        tally add total [string length $cell($i,x)]
        try {
            if {$i % 50 == 0} {throw {TRAINING FIFTY} $i}
        } trap TRAINING message {
            eval "set last \[describe $i\]"
        }
    }
    dict for {key value} $counts {lappend keys $key}
    list [lsort -integer -decreasing [dict values $counts]] [lsearch -exact $keys n3] [array size cell] \
        [join [lrange [lsort [array names cell]] 0 2] ,] [lmap {a b} [array get cell 1,*] {concat $a $b}]
}
proc numbers {} {
    yield
    for {set i 0} {1} {incr i} {yield $i}
}

set results [collect 4000]
times 3000 {incr runs}
for {set i 0} {$i < 4000} {incr i} {set widened [gcd [expr {$i < 3900 ? $i : $i << 60}] 6]}
coroutine source-of-numbers numbers
times 2000 {source-of-numbers}
rename source-of-numbers {}
lappend results [binary encode base64 [binary format Ia3 7 abc]] [scan "12 ab" "%d %s"] [subst {$runs [label 1]}]
lappend results [apply {x {string is integer -strict $x}} 7] [string repeat ab 3000] [info exists env(HOME)]
lappend results [clock milliseconds] [file tail [info script]] [encoding convertto utf-8 é] [info procs g*]

proc scripts {count} {
    for {set i 0} {$i < $count} {incr i} {
        eval "set x \[expr {$i % 7 + 2.5}\]; lappend seen \"\$x:$i\" \[label \$i\]"
        set y [expr $i*2 - $x]
        if {$i % 4 == 0} {catch {times 1 {return -code error "stopped at $i"}} message}
        if {$i % 100 == 0} {set seen {}}
    }
}
scripts 40000
proc texts {count} {
    for {set i 0} {$i < $count} {incr i} {
        foreach word [split [string trim " Some words, $i of [describe $i] "]] {
            dict lappend index [string tolower $word] $i
            append all [string first o $word] [string equal $word of] [regexp -all -inline {[a-z]+} $word]
        }
    }
    dict size $index
}
lappend results [texts 8000]

set channel [open [info script]]
while {[gets $channel line] >= 0} {incr characters [string length $line]}
close $channel
catch {package require a-package-that-is-not-there}

oo::class create Counter {
    variable n
    constructor {} {set n 0}
    method up {} {incr n}
}
oo::class create Doubler {
    superclass Counter
    method up {} {expr {[next] * 2}}
    method twice {} {my up; my up}
}
times 300 {
    set counter [Doubler new]
    foreach turn [lrepeat 50 x] {$counter twice}
    $counter destroy
}
proc seldom {n} {if {$n == 900} {info level} else {expr {$n & 3}}}
proc pipeline {items} {
    set stack {}
    set record {count 0 last {}}
    foreach item [lmap item $items {apply {x {seldom $x}} $item}] {
        lappend stack [{*}{gcd 12} $item]
        if {[llength $stack] > 3} {set stack [lreplace $stack end-1 end]}
        dict with record {incr count}
        namespace upvar ::tally calls calls
        set [namespace current]::tally::last [lindex $stack end]
    }
    return $record
}
for {set i 0; set total 0.5} {$i < 20000} {incr i} {set total [expr {$total + $i % 7}]}
times 20 {lappend results [pipeline [lseq 1000]]}
lappend results [source [file join [file dirname [info script]] training.clf]]
foreach part {documents library chores loading} {source [file join [file dirname [info script]] $part.tcl]}
::library::run 700
puts "trained on [llength $results] results"
