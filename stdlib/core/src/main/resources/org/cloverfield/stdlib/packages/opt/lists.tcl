# The helpers that the package has always exported. A path is a list of indexes.

proc ::tcl::Lempty {list} {
    expr {![llength $list]}
}

proc ::tcl::Lget {list path} {
    lindex $list {*}$path
}

proc ::tcl::Lvarset {listName path value} {
    upvar 1 $listName list
    lset list {*}$path $value
}

# As Lvarset for one index, which may lie past the end.
proc ::tcl::Lvarset1 {listName index value} {
    upvar 1 $listName list
    while {[llength $list] < $index} {
        lappend list {}
    }
    lset list $index $value
}

proc ::tcl::Lvarincr {listName path {amount 1}} {
    upvar 1 $listName list
    lset list {*}$path [expr {[lindex $list {*}$path] + $amount}]
}

proc ::tcl::Lvarpop {listName} {
    upvar 1 $listName list
    set list [lassign $list first]
    return $first
}

# As Lvarpop, but gives what is left.
proc ::tcl::Lvarpop1 {listName} {
    upvar 1 $listName list
    set list [lrange $list 1 end]
}

# Sets as many of the variables as there are elements, and gives the list's length.
proc ::tcl::Lassign {list args} {
    for {set i 0} {$i < min([llength $list], [llength $args])} {incr i} {
        upvar 1 [lindex $args $i] target
        set target [lindex $list $i]
    }
    llength $list
}

proc ::tcl::SetMax {varName value} {
    upvar 1 $varName best
    if {![info exists best] || $value > $best} {
        set best $value
    }
}

proc ::tcl::SetMin {varName value} {
    upvar 1 $varName best
    if {![info exists best] || $value < $best} {
        set best $value
    }
}
