# Gives Tcl code the short name that Cloverfield code has already.
interp alias {} ::task {} ::clover::task
