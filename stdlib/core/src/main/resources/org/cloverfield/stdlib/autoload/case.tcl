# The forerunner of switch, which old programs still use. Each arm has a list of glob patterns.
proc ::case {args} {
    if {[llength $args] < 2} {
        return -code error -errorcode {TCL WRONGARGS} \
            {wrong # args: should be "case string ?in? ?pattern body ...? ?default body?"}
    }
    set arms [lassign $args subject]
    if {[lindex $arms 0] eq "in"} {
        set arms [lrange $arms 1 end]
    }
    if {[llength $arms] == 1} {
        set arms [lindex $arms 0]
    }
    if {[llength $arms] % 2} {
        return -code error "extra case pattern with no body"
    }
    set fallback {}
    foreach {patterns body} $arms {
        if {$patterns eq "default"} {
            set fallback $body
        }
        foreach pattern [expr {[regexp {[\s\\]} $patterns] ? $patterns : [list $patterns]}] {
            if {[string match $pattern $subject]} {
                tailcall ::eval $body
            }
        }
    }
    tailcall ::eval $fallback
}
