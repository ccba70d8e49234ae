# Runs one of tcllib's applications in a scratch folder, and prints the size of what it wrote there.
proc tool {name inputs args} {
    if {[auto_execok $name] eq ""} {
        puts stderr "$name is missing: apt-get install tcllib"
        exit 1
    }
    close [file tempfile folder]
    file delete $folder
    file mkdir $folder/in $folder/out
    cd $folder
    dict for {path text} $inputs {set file [open in/$path w]; puts $file $text; close $file}
    rename exit leave
    proc exit {{status 0}} {
        foreach path [lsort [glob -types f out/*]] {puts "$path [file size $path]"}
        file delete -force [pwd][cd /]
        leave $status
    }
    set ::argv $args
    set ::argc [llength $args]
    uplevel #0 [list source [set ::argv0 [lindex [auto_execok $name] 0]]]
    exit
}
