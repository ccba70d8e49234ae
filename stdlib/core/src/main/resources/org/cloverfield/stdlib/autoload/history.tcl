# The history list. `events` holds the ones that are kept, oldest first, and `latest` is the number
# of the last of them, which is the current event.
namespace eval ::tcl::history {
    variable events {}
    variable latest 0
    variable limit 20

    namespace ensemble create -command ::tcl::history -map {
        add Add  change Change  clear Clear  event Event  info Info  keep Keep  nextid NextId  redo Redo
    }

    # Where in `events` the one is that a number, prefix or pattern names.
    proc Position {event} {
        variable events
        variable latest
        set current [expr {[llength $events] - 1}]
        if {![string is entier -strict $event]} {
            for {set at [expr {$current - 1}]} {$at >= 0} {incr at -1} {
                set text [lindex $events $at]
                if {[string equal -length [string length $event] $event $text] || [string match $event $text]} {
                    return $at
                }
            }
            return -level 2 -code error "no event matches \"$event\""
        }
        set at [expr {$current + $event - ($event > 0 ? $latest : 0)}]
        if {$at > $current} {
            return -level 2 -code error "event \"$event\" hasn't occured yet"
        }
        if {$at < 0 && $latest > 0} {
            return -level 2 -code error "event \"$event\" is too far in the past"
        }
        return $at
    }

    proc Trim {} {
        variable events
        variable limit
        set events [lrange $events [expr {[llength $events] - $limit}] end]
    }

    proc Add {event {exec {}}} {
        variable events
        variable latest
        if {$exec ni {{} e ex exe exec}} {
            return -code error "bad argument \"$exec\": should be \"exec\""
        }
        if {[string trim $event] ne ""} {
            lappend events $event
            incr latest
            Trim
        }
        if {$exec ne ""} {
            tailcall uplevel #0 $event
        }
    }

    proc Change {newValue {event 0}} {
        variable events
        set at [Position $event]
        if {$at >= 0} {
            lset events $at $newValue
        }
        return $newValue
    }

    proc Clear {} {
        variable events {}
        variable latest 0
        return
    }

    proc Event {{event -1}} {
        variable events
        string trimright [lindex $events [Position $event]] "\n "
    }

    proc Info {{count {}}} {
        variable events
        variable latest
        if {$count eq ""} {
            set count [llength $events]
        } elseif {![string is integer -strict $count]} {
            return -code error "bad integer \"$count\""
        }
        set shown [lrange $events [expr {[llength $events] - $count}] end]
        set number [expr {$latest - [llength $shown]}]
        join [lmap text $shown {
            format "%6d  %s" [incr number] [string map {\n \n\t} [string trimright $text "\n "]]
        }] \n
    }

    proc Keep {{count {}}} {
        variable limit
        if {$count ne ""} {
            if {![string is integer -strict $count] || $count < 0} {
                return -code error "illegal keep count \"$count\""
            }
            set limit $count
            Trim
        }
        return $limit
    }

    proc NextId {} {
        variable latest
        expr {$latest + 1}
    }

    proc Redo {{event -1}} {
        variable events
        set at [Position $event]
        if {$at == [llength $events] - 1} {
            return -code error "cannot redo the current event"
        }
        set script [lindex $events $at]
        Change $script
        tailcall uplevel #0 $script
    }
}

proc ::history {args} {
    # From there the ensemble is found as "history", which is the name that its errors then show.
    tailcall apply {words {tailcall history {*}$words} ::tcl} [expr {[llength $args] ? $args : "info"}]
}
