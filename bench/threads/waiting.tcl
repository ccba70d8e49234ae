# Has many tasks wait at once, with 200 procedures and four packages, and prints the process's peak size.
#
#   CLOVER_JAVA_OPTS=-Xmx2g clover bench/threads/waiting.tcl ?COUNT?
package require task
foreach name {http msgcat platform json} {package require $name}
for {set i 0} {$i < 200} {incr i} {proc add$i {n} "expr {\$n + $i}"}
proc worker {ready orders} {
    task send $ready {}
    add7 [task receive $orders]
}

set count [lindex [concat $argv 100000] 0]
set ready [task mailbox $count]
set orders [task mailbox]
set start [clock milliseconds]
set tasks [lmap _ [lrepeat $count {}] {task spawn worker $ready $orders}]
foreach _ $tasks {task receive $ready}
puts "$count tasks wait after [expr {[clock milliseconds] - $start}] ms"

foreach _ $tasks {task send $orders 1}
puts "their results add up to [tcl::mathop::+ {*}[lmap each $tasks {task wait $each}]]"
regexp {VmHWM:\s*(\d+)} [readFile /proc/self/status] _ kilobytes
puts "the peak was [expr {$kilobytes / 1024}] MB"
