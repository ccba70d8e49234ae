# Writes pkgIndex.tcl files, and serves the lazy entries in them.
namespace eval ::pkg {}
namespace eval ::tcl::Pkg {
    # Runs a file in an interpreter of its own. Returns the packages that it provides, as a dict of
    # versions, and the commands that it makes public.
    proc Survey {path preloaded} {
        set child [interp create]
        try {
            $child eval [list set ::auto_path $::auto_path]
            foreach name $preloaded {
                $child eval [list package require $name]
            }
            # What the file needs may not be indexed yet, so it gets none of it.
            $child hide package
            $child alias package ::tcl::Pkg::PackageStandIn $child
            $child eval {proc ::unknown args {}}
            set packages [Provided $child]
            set commands [PublicCommands $child ::]
            $child eval [list source $path]
            list [dict remove [Provided $child] {*}[dict keys $packages]] \
                [lsort [lmap name [PublicCommands $child ::] {
                    if {$name in $commands} continue
                    lindex [auto_qualify $name ::] 0
                }]]
        } finally {
            interp delete $child
        }
    }

    proc PackageStandIn {child args} {
        if {[lindex $args 0] ne "require"} {
            $child invokehidden package {*}$args
        }
    }

    proc Provided {child} {
        set versions {}
        foreach name [lsort [$child invokehidden package names]] {
            set version [$child invokehidden package provide $name]
            if {$version ne ""} {
                dict set versions $name $version
            }
        }
        return $versions
    }

    # All global commands, and those that other namespaces export.
    proc PublicCommands {child namespace} {
        set patterns [expr {$namespace eq "::" ? "*" : [$child eval [list namespace eval $namespace {::namespace export}]]}]
        set names {}
        foreach pattern $patterns {
            lappend names {*}[$child eval [list info commands ${namespace}::$pattern]]
        }
        foreach inner [$child eval [list namespace children $namespace]] {
            lappend names {*}[PublicCommands $child $inner]
        }
        lsort -unique $names
    }

    proc Create {args} {
        set usage "wrong # args: should be \"pkg::create -name packageName -version packageVersion\
            ?-load {filename ?{procs}?}? ... ?-source {filename ?{procs}?}? ...\""
        if {[llength $args] % 2} {
            return -code error $usage
        }
        set given {-name {} -version {} -load {} -source {}}
        foreach {option value} $args {
            switch -- $option {
                -name - -version {dict set given $option $value}
                -load - -source {dict lappend given $option $value}
                default {return -code error "unknown option \"$option\": must be -name, -version, -source or -load"}
            }
        }
        lassign [dict values $given] name version binaries scripts
        if {$name eq "" || $version eq ""} {
            return -code error $usage
        }
        if {[llength $binaries] + [llength $scripts] == 0} {
            return -code error "at least one of -load and -source must be given"
        }
        set steps {}
        set lazy {}
        foreach loader {load source} specs [list $binaries $scripts] {
            foreach spec $specs {
                lassign $spec file commands
                if {[llength $commands]} {
                    lappend lazy [list $file $loader $commands]
                } else {
                    lappend steps "\[list $loader \[file join \$dir [list $file]\]\]"
                }
            }
        }
        if {[llength $lazy]} {
            lappend steps "\[list tclPkgSetup \$dir [list $name $version $lazy]\]"
        }
        return "[list package ifneeded $name $version] [join $steps {\n}]"
    }

    proc WriteIndex {dir patterns lazy preloaded verbose} {
        set entries {}
        foreach file [lsort -unique [glob -directory $dir -tails -types {f r} -- {*}$patterns]] {
            if {$file eq "pkgIndex.tcl"} continue
            try {
                if {[file extension $file] eq [info sharedlibextension]} {
                    load [file join $dir $file]
                }
                lassign [Survey [file join $dir ./$file] $preloaded] packages commands
            } on error problem {
                tclLog "warning: $file is not indexed: $problem"
                continue
            }
            if {$verbose} {
                tclLog "$file provides the packages {$packages} and the commands {$commands}"
            }
            if {[dict size $packages] > 1} {
                tclLog "warning: \"$file\" provides more than one package ($packages)"
            }
            dict for {name version} $packages {
                dict lappend entries [list $name $version] -source [list $file [expr {$lazy ? $commands : ""}]]
            }
        }
        set lines {
            "# Tcl package index file, version 1.1"
            "# Written by pkg_mkIndex. Source it with $dir set to its folder."
            ""
        }
        foreach {package sources} [lsort -stride 2 $entries] {
            lassign $package name version
            lappend lines [Create -name $name -version $version {*}$sources]
        }
        set out [open [file join $dir pkgIndex.tcl] w]
        try {
            chan configure $out -encoding utf-8
            puts $out [join $lines \n]
        } finally {
            close $out
        }
    }
}

interp alias {} ::pkg::create {} ::tcl::Pkg::Create

proc ::pkg_mkIndex {args} {
    set usage {"pkg_mkIndex ?-direct? ?-lazy? ?-load pattern? ?-verbose? ?--? dir ?pattern ...?"}
    set lazy 0
    set verbose 0
    set preloaded {}
    while {[string match -* [lindex $args 0]]} {
        set args [lassign $args flag]
        switch -- $flag {
            -direct {set lazy 0}
            -lazy {set lazy 1}
            -verbose {set verbose 1}
            -load {
                set args [lassign $args pattern]
                foreach name [lsearch -all -inline -nocase [package names] $pattern] {
                    if {[package provide $name] ne ""} {
                        lappend preloaded $name
                    }
                }
            }
            -- break
            default {return -code error "unknown flag $flag: should be\n$usage"}
        }
    }
    if {[llength $args] == 0} {
        return -code error "wrong # args: should be\n$usage"
    }
    set patterns [lassign $args dir]
    if {[llength $patterns] == 0} {
        set patterns [list *.tcl *[info sharedlibextension]]
    }
    ::tcl::Pkg::WriteIndex $dir $patterns $lazy $preloaded $verbose
}

# Each of the files is a name, "source" or "load", and the commands whose first use loads it.
proc ::tclPkgSetup {dir pkg version files} {
    package provide $pkg $version
    foreach entry $files {
        lassign $entry file loader commands
        set script [list $loader [file join $dir $file]]
        if {$loader eq "load"} {
            lappend script $pkg
        }
        foreach command $commands {
            set ::auto_index($command) $script
        }
    }
}
