# What runs in each child of the Safe Base: the searches for commands, packages and modules. The
# built-in ones read the disk themselves, so these go through the aliases of glob and source.
set ::safe::childScript {
    namespace eval ::tcl::tm {
        variable paths {}
        namespace eval path {
            namespace export add remove list
            namespace ensemble create
            proc add {args} {
                foreach folder $args {
                    if {$folder ni $::tcl::tm::paths} {
                        set ::tcl::tm::paths [linsert $::tcl::tm::paths 0 $folder]
                    }
                }
            }
            proc remove {args} {
                foreach folder $args {
                    set ::tcl::tm::paths [lsearch -all -inline -exact -not $::tcl::tm::paths $folder]
                }
            }
            proc list {} {
                return $::tcl::tm::paths
            }
        }
    }

    # Tokens change their meaning with the access path, so what was found by the old ones is dropped.
    proc ::tcl::UsePaths {autoPath modulePath} {
        set ::auto_path $autoPath
        set ::tcl_library [lindex $autoPath 0]
        set ::tcl::tm::paths $modulePath
        auto_reset
        foreach name [package names] {
            if {[package provide $name] eq ""} {
                package forget $name
            }
        }
    }

    # The places are read last to first, so that the start of the path wins.
    proc ::tcl::ReadIndexes {indexName} {
        global auto_index auto_path
        set done {}
        while {1} {
            set left [lmap dir $auto_path {expr {[dict exists $done $dir] ? [continue] : $dir}}]
            if {![llength $left]} {
                return
            }
            foreach dir [lreverse $left] {
                dict set done $dir {}
                if {[llength [glob -nocomplain -directory $dir $indexName]]} {
                    catch {apply {{dir file} {
                        global auto_index auto_path
                        source $file
                    }} $dir $dir/$indexName}
                }
            }
        }
    }

    proc ::tclPkgUnknown {name args} {
        set own [lmap bundled $::tcl::bundledNames {
            expr {[llength [package versions $bundled]] ? [continue] : $bundled}
        }]
        ::tcl::ReadIndexes pkgIndex.tcl
        # The bundled packages win over the system's, some of which are written in C.
        foreach bundled $own {
            if {$bundled ne $name && [package provide $bundled] eq ""} {
                package forget $bundled
            }
        }
    }

    proc ::tcl::tm::UnknownHandler {original name args} {
        variable paths
        set satisfied 0
        set stem [string map {:: /} $name]
        foreach folder $paths {
            foreach file [glob -nocomplain -directory $folder -- $stem-*.tm] {
                if {![regexp -- {-([0-9][0-9.ab]*)\.tm$} $file -> version]
                        || [catch {package vcompare $version 0}]} {
                    continue
                }
                if {[package ifneeded $name $version] eq ""} {
                    package ifneeded $name $version \
                        "[list package provide $name $version];[list source -encoding utf-8 $file]"
                }
                if {![llength $args] || [package vsatisfies $version {*}$args]} {
                    set satisfied 1
                }
            }
        }
        if {!$satisfied && [llength $original]} {
            uplevel #0 [list {*}$original $name {*}$args]
        }
    }
    package unknown {::tcl::tm::UnknownHandler ::tclPkgUnknown}

    proc ::auto_load_index {} {
        if {[array exists ::auto_index] && $::tcl::indexedPath eq $::auto_path} {
            return 0
        }
        set ::tcl::indexedPath $::auto_path
        array set ::auto_index {}
        ::tcl::ReadIndexes tclIndex
        return 1
    }
    set ::tcl::indexedPath {}

    if {[namespace which ::tcl::LoadIndexed] eq ""} {
        rename ::auto_load ::tcl::LoadIndexed
    }
    proc ::auto_load {command {namespace {}}} {
        auto_load_index
        uplevel 1 [list ::tcl::LoadIndexed $command $namespace]
    }
}
