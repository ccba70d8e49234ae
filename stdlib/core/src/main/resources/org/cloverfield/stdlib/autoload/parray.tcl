# tcltest copies this body, so it must stand alone.
proc ::parray {a {pattern *}} {
    upvar 1 $a subject
    if {![array exists subject]} {
        return -code error "\"$a\" isn't an array"
    }
    set keys [lsort [array names subject $pattern]]
    set widest [tcl::mathfunc::max 0 {*}[lmap key $keys {string length $key}]]
    foreach key $keys {
        set padding [string repeat " " [expr {$widest - [string length $key]}]]
        puts stdout "${a}($key)$padding = $subject($key)"
    }
}
