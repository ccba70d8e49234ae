# How this Tcl was built. It has no C library or headers, so those folders are empty.
proc ::tcl::pkgconfig {args} {
    if {[interp issafe]} {
        return -code error -errorcode {TCL SAFE SUBCOMMAND} "not allowed to invoke tcl::pkgconfig"
    }
    set name [lindex [info level 0] 0]
    if {[llength $args] ni {1 2}} {
        return -code error -errorcode {TCL WRONGARGS} \
            "wrong # args: should be \"$name subcommand ?arg?\""
    }
    lassign $args word key
    set subcommand [prefix match -message subcommand \
        -error [list -level 1 -errorcode [list TCL LOOKUP INDEX subcommand $word]] {get list} $word]
    set usage [dict get {get {get key} list list} $subcommand]
    if {[llength $args] != [llength $usage]} {
        return -code error -errorcode {TCL WRONGARGS} "wrong # args: should be \"$name $usage\""
    }
    set facts {
        debug 0 threaded 1 profiled 0 64bit 1 optimized 1 mem_debug 0 compile_debug 0 compile_stats 0
    }
    set folders [list libdir {} bindir [file dirname [info nameofexecutable]] \
        scriptdir [info library] includedir {} docdir {}]
    foreach stage {runtime install} {
        dict for {kind folder} $folders {
            dict set facts $kind,$stage $folder
        }
    }
    if {$subcommand eq "list"} {
        return [dict keys $facts]
    }
    if {![dict exists $facts $key]} {
        return -code error -errorcode [list TCL LOOKUP CONFIG $key] "key not known"
    }
    dict get $facts $key
}
