# Trains the reading of whole files, and tdom's own classes. It parses with -simple and runs no query,
# so that the libraries under tdom stay out of the cache and load only with the package.
package require tdom

set channel [open [info script]]
read $channel
close $channel
close [tdom::xmlOpenFile [info script]]
tdom::xmlReadFile [info script]

set item " <item id='1' kind='fruit'>\n  <name>fig &amp; caf\u00e9</name><sold/>\n </item>\n"
dom parse -simple <shop>[string repeat $item 6000]</shop> shop
[$shop documentElement] getElementsByTagName name
$shop asXML
