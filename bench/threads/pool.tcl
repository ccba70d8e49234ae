# Times eight jobs in a pool of one worker and in a pool of two, after as many to warm each up.
package require Thread

set setup {
    proc work {} {
        for {set i 0; set sum 0} {$i < 20000000} {incr i} {set sum [expr {($sum * 31 + $i) % 1000003}]}
        return $sum
    }
}
proc run {pool} {
    set jobs [lmap each [lrepeat 8 {}] {tpool::post $pool work}]
    while {[llength $jobs]} {tpool::wait $pool $jobs jobs}
}
foreach workers {1 2} {
    set pool [tpool::create -minworkers $workers -maxworkers $workers -initcmd $setup]
    run $pool
    set micros($workers) [lindex [time {run $pool}] 0]
    tpool::release $pool
}
puts [format {%.2f s, %.2f s: %.2f times as fast} [expr {$micros(1) / 1e6}] [expr {$micros(2) / 1e6}] \
    [expr {double($micros(1)) / $micros(2)}]]
