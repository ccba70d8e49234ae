# Parses a document, runs ten queries and writes it out. Prints a digest of the answers, and the
# process's peak memory in kilobytes.
lassign $argv input output way
package require tdom

if {$way eq "channels"} {
    set channel [tdom::xmlOpenFile $input]
    set document [dom parse -channel $channel]
    close $channel
} else {
    set document [dom parse [tdom::xmlReadFile $input]]
}

foreach query {
    count(//book)
    count(//book[@lang='de'])
    round(sum(//price))
    //book[price>99]/title
    /catalog/book[last()]/author/last
    {count(//summary[contains(., 'alpha beta')])}
    //book[@id='b77777']
    count(//author/first|//author/last)
    count(//book[year=2000]/following-sibling::book[1])
    count(//em/ancestor::book)
} {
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
