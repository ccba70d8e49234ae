# Times session.tcl on generated 50 MB documents, under tclsh with tDOM and under clover.
#
#     tclsh bench/documents/compare.tcl ?pairs? ?shape ...?
set here [file dirname [file normalize [info script]]]
source [file join $here shapes.tcl]
set pairs [expr {$argc > 0 ? [lindex $argv 0] : 5}]
set chosen [expr {$argc > 1 ? [lrange $argv 1 end] : [dict keys $shapes]}]
set runners [list tclsh tclsh clover [file join $here .. .. clover]]

proc generate {channel shape} {
    fconfigure $channel -encoding utf-8
    expr {srand(1)}
    puts $channel [dict get $shape open]
    for {set i 0} {[tell $channel] < 50000000} {incr i} {
        puts $channel [subst [dict get $shape record]]
    }
    puts $channel [dict get $shape close]
    close $channel
}

proc checksum {path} {
    set channel [open $path rb]
    try {zlib crc32 [read $channel]} finally {close $channel}
}

proc median {numbers} {
    lindex [lsort -real $numbers] [expr {[llength $numbers] / 2}]
}

proc compare {shape way input output} {
    global here pairs runners
    for {set pair 0} {$pair < $pairs} {incr pair} {
        foreach {name command} $runners {
            set start [clock milliseconds]
            lassign [exec $command [file join $here session.tcl] $shape $way $input $output] digest peak
            lappend seconds($name) [expr {([clock milliseconds] - $start) / 1000.0}]
            lappend megabytes($name) [expr {$peak / 1024}]
            set result($name) [list $digest [checksum $output]]
            file delete $output
        }
        if {$result(tclsh) ne $result(clover)} {
            error "the results differ: [array get result]"
        }
    }
    foreach {name command} $runners {
        puts [format "%-11s %-12s %-7s %5.2f s %5d MB" \
            $shape $way $name [median $seconds($name)] [median $megabytes($name)]]
    }
}

foreach shape $chosen {
    generate [file tempfile input] [dict get $shapes $shape]
    try {
        foreach way {channels xmlReadFile read} {
            compare $shape $way $input $input.out
        }
    } finally {
        file delete $input $input.out
    }
}
