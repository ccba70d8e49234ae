# Parses a document, runs ten queries and writes it out. Prints a digest of the answers, and the
# process's peak memory in kilobytes.
lassign $argv shape way input output
source [file join [file dirname [info script]] shapes.tcl]
package require tdom

if {$way eq "channels"} {
    set channel [tdom::xmlOpenFile $input]
    set document [dom parse -channel $channel]
    close $channel
} elseif {$way eq "xmlReadFile"} {
    set document [dom parse [tdom::xmlReadFile $input]]
} else {
    set channel [open $input]
    fconfigure $channel -encoding utf-8
    set document [dom parse [read $channel]]
    close $channel
}

$document selectNodesNamespaces $namespaces
foreach query [dict get $shapes $shape queries] {
    set found [$document selectNodes $query type]
    lappend answers [expr {$type eq "nodes" ? [lmap node $found {$node asText}] : $found}]
}

set channel [open $output w]
fconfigure $channel -encoding utf-8
if {$way eq "channels"} {
    $document asXML -channel $channel
} else {
    puts -nonewline $channel [$document asXML]
}
close $channel

set status [open /proc/self/status]
regexp {VmHWM:\s*(\d+)} [read $status] -> peak
puts [list [zlib crc32 [encoding convertto utf-8 $answers]] $peak]
