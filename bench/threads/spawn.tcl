# Times a spawn and its wait, warm, with 200 procedures and some packages. The usual json is tcllib's.
#
#   clover bench/threads/spawn.tcl ?PACKAGE ...?
package require task
foreach name [expr {$argc ? $argv : {http msgcat platform json}}] {package require $name}
for {set i 0} {$i < 200} {incr i} {proc add$i {n} "expr {\$n + $i}"}

set rounds [lmap round [lrepeat 10 {}] {lindex [time {task wait [task spawn add7 1]} 1000] 0}]
puts [format {%.0f microseconds, the median of the last five rounds} \
    [lindex [lsort -real [lrange $rounds 5 end]] 2]]
