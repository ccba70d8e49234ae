# Writes tclIndex files, which tell auto_load where commands are defined.
namespace eval ::tcl::CommandIndex {
    # The finder is a command prefix that is given a file's name and text, and returns names.
    proc write {finder dir patterns} {
        if {[llength $patterns] == 0} {
            set patterns *.tcl
        }
        set lines {
            "# Tcl autoload index file, version 2.0"
            "# Written by auto_mkindex. Source it with $dir set to its folder."
            ""
        }
        foreach file [lsort -unique [glob -directory $dir -tails -- {*}$patterns]] {
            set in [open [file join $dir ./$file]]
            try {
                chan configure $in -encoding utf-8 -eofchar \x1a
                set text [read $in]
            } finally {
                close $in
            }
            foreach name [{*}$finder $file $text] {
                lappend lines "[list set auto_index($name)] \[list source \[file join \$dir [file split $file]\]\]"
            }
        }
        set out [open [file join $dir tclIndex] w]
        try {
            chan configure $out -encoding utf-8
            puts $out [join $lines \n]
        } finally {
            close $out
        }
    }

    proc byParsing {file text} {
        ::tcl::DefinedCommands $text [string match -nocase *.clf $file]
    }

    proc byLines {file text} {
        lmap {- name} [regexp -all -inline -line {^proc[ \t]+(\S+)} $text] {
            lindex [auto_qualify $name ::] 0
        }
    }
}

proc ::auto_mkindex {dir args} {::tcl::CommandIndex::write byParsing $dir $args}
proc ::auto_mkindex_old {dir args} {::tcl::CommandIndex::write byLines $dir $args}
