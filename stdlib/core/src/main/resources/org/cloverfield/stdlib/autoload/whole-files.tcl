# From Tcl 9. Each is defined only if the script has none of its own.

namespace eval ::tcl {
    # The access of open for a mode, which is text or binary.
    proc FileAccess {access mode} {
        set mode [prefix match -message mode -error {-level 2} {binary text} $mode]
        expr {$mode eq "binary" ? "${access}b" : $access}
    }
}

if {[namespace which ::readFile] eq ""} {
    proc ::readFile {filename {mode text}} {
        set channel [open $filename [::tcl::FileAccess r $mode]]
        try {
            read $channel
        } finally {
            close $channel
        }
    }
}

if {[namespace which ::writeFile] eq ""} {
    proc ::writeFile {filename args} {
        if {[llength $args] ni {1 2}} {
            return -code error -errorcode {TCL WRONGARGS} \
                "wrong # args: should be \"writeFile filename ?mode? data\""
        }
        set mode [expr {[llength $args] == 2 ? [lindex $args 0] : "text"}]
        set channel [open $filename [::tcl::FileAccess w $mode]]
        try {
            puts -nonewline $channel [lindex $args end]
        } finally {
            close $channel
        }
    }
}

if {[namespace which ::foreachLine] eq ""} {
    proc ::foreachLine {varName filename body} {
        upvar 1 $varName line
        set channel [open $filename]
        try {
            while {[gets $channel line] >= 0} {
                uplevel 1 $body
            }
        } on return {result ending} {
            return -options [dict incr ending -level] $result
        } finally {
            close $channel
        }
    }
}
