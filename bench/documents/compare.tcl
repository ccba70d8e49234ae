# Times catalog.tcl on a generated 50 MB document, under tclsh with tDOM and under clover.
#
#     tclsh bench/documents/compare.tcl ?pairs?
set here [file dirname [file normalize [info script]]]
set pairs [expr {$argc > 0 ? [lindex $argv 0] : 5}]
set runners [list tclsh tclsh clover [file join $here .. .. clover]]

proc words {count} {
    set all {
        alpha beta gamma delta epsilon zeta eta theta iota kappa
        lambda mu nu xi omicron pi rho sigma tau caf\u00e9
    }
    join [lmap _ [lrepeat $count {}] {lindex $all [expr {int(rand() * 20)}]}]
}

proc generate {channel} {
    fconfigure $channel -encoding utf-8
    expr {srand(1)}
    puts $channel <catalog>
    for {set i 0} {[tell $channel] < 50000000} {incr i} {
        puts $channel "  <book id=\"b$i\" lang=\"[lindex {en de fr} [expr {$i % 3}]]\">
    <title>[words 4]</title>
    <author><first>[words 1]</first><last>[words 1]$i</last></author>
    <price>[format %.2f [expr {rand() * 100}]]</price>
    <year>[expr {1950 + $i % 70}]</year>
    <summary>[words 14] &amp; <em>[words 2]</em></summary>
  </book>"
    }
    puts $channel </catalog>
    close $channel
}

proc checksum {path} {
    set channel [open $path rb]
    try {zlib crc32 [read $channel]} finally {close $channel}
}

proc median {numbers} {
    lindex [lsort -real $numbers] [expr {[llength $numbers] / 2}]
}

generate [file tempfile input]
set output $input.out
try {
    foreach way {channels strings} {
        for {set pair 0} {$pair < $pairs} {incr pair} {
            foreach {name command} $runners {
                set start [clock milliseconds]
                lassign [exec $command [file join $here catalog.tcl] $input $output $way] digest peak
                lappend seconds($way,$name) [expr {([clock milliseconds] - $start) / 1000.0}]
                lappend megabytes($way,$name) [expr {$peak / 1024}]
                set result($name) [list $digest [checksum $output]]
                file delete $output
            }
            if {$result(tclsh) ne $result(clover)} {
                error "the results differ: [array get result]"
            }
        }
        foreach {name command} $runners {
            puts [format "%-9s %-7s %5.2f s %5d MB" \
                $way $name [median $seconds($way,$name)] [median $megabytes($way,$name)]]
        }
    }
} finally {
    file delete $input $output
}
