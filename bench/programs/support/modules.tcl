# Runs Environment Modules over 600 module files, which are made once and kept in the user's cache.
proc modules {args} {
    set program [lindex [glob -nocomplain /usr/lib/*/modulecmd.tcl] 0]
    if {$program eq ""} {
        puts stderr "modulecmd.tcl is missing: apt-get install environment-modules"
        exit 1
    }
    set root $::env(HOME)/.cache/clover-workloads/modulefiles
    if {![file isdirectory $root/app199]} {
        for {set i 0} {$i < 200} {incr i} {
            file mkdir $root/app$i
            foreach version {1.0 1.5 2.0} {
                set file [open $root/app$i/$version w]
                puts $file "#%Module\nmodule-whatis {app$i version $version}\nprepend-path PATH /opt/app$i/$version/bin"
                puts $file "setenv APP${i}_HOME /opt/app$i/$version\n[expr {$i % 10 == 1 ? "" : "prereq app[expr {$i - 1}]"}]"
                close $file
            }
        }
    }
    proc ::load {args} {}   ;# so that both sides use its Tcl code, and not its optional C library
    set ::env(MODULEPATH) $root
    set ::argv [list sh {*}$args]
    set ::argc [llength $::argv]
    uplevel #0 [list source [set ::argv0 $program]]
}
