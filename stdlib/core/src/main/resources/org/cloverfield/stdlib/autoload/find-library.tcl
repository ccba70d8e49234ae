# Finds an extension's folder of scripts, leaves it in a global variable, and runs its first script.
proc ::tcl_findLibrary {basename version patch initScript enVarName varName} {
    upvar #0 $varName library
    if {[info exists library] && $library ne ""} {
        set folders [list $library]
    } else {
        set folders {}
        if {[info exists ::env($enVarName)]} {
            lappend folders $::env($enVarName)
        }
        set prefix [file dirname [file dirname [info nameofexecutable]]]
        set above [file dirname $prefix]
        foreach root [list {*}$::auto_path [file join $prefix lib] [file join $above lib]] {
            lappend folders [file join $root $basename$version]
        }
        lappend folders [file join $prefix library] [file join $above library] \
            [file join $above $basename$patch library]
    }

    set tried {}
    set problems ""
    foreach folder $folders {
        if {$folder in $tried} continue
        lappend tried $folder
        set script [file join $folder $initScript]
        if {![file exists $script]} continue
        set library $folder
        try {
            uplevel #0 [list source $script]
            return
        } on error {message options} {
            append problems "\n$script: $message\n[dict get $options -errorinfo]"
        }
    }
    unset -nocomplain library
    return -code error "Can't find a usable $initScript in the following directories: \n    $tried\n$problems"
}
