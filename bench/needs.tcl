# Says which of the Debian packages that the benchmarks need are missing, and exits 1 if any is.
set missing {}
if {[catch {package require snit}] || [auto_execok dtplite] eq "" || [auto_execok pt] eq ""} {
    lappend missing tcllib
}
if {[glob -nocomplain /usr/lib/*/modulecmd.tcl] eq ""} {
    lappend missing environment-modules
}
if {[llength $missing]} {
    puts stderr "The benchmarks need Debian packages that are missing: apt-get install $missing"
    exit 1
}
