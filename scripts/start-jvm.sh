# Sourced by the launcher, and part of each compiled program. It starts the JVM in _jdk, with the
# AOT cache _cache if that was made for _jar.

# These make HotSpot compile hot code sooner: see "Start-up and the JVM" in docs/architecture.md.
# clover.cmd and the benchmarks read them, so they stay on one line, in single quotes.
_flags='-XX:-UsePerfData -XX:+UseCompactObjectHeaders -XX:FreqInlineSize=60 -XX:MaxInlineLevel=8 -XX:InlineSmallCode=700 -XX:LoopOptsCount=5 -XX:-PartialPeelLoop -XX:-LoopUnswitching -XX:LoopUnrollLimit=0 -XX:-UseSuperWord -XX:Tier3BackEdgeThreshold=8000 -XX:Tier4BackEdgeThreshold=120000 -XX:Tier2InvokeNotifyFreqLog=15 -XX:Tier2BackedgeNotifyFreqLog=18 -XX:C1MaxInlineSize=10 -XX:MaxTenuringThreshold=2 -XX:+UnlockDiagnosticVMOptions -XX:Tier0ProfileDelayFactor=1 -XX:Tier2ProfileDelayFactor=5 -XX:ArchiveRelocationMode=0 --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED --add-exports=java.base/sun.nio.ch=ALL-UNNAMED --enable-native-access=ALL-UNNAMED'

_caches=${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}/cloverfield

same_time() {
  [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

# Each training run, even one that fails, leaves a stamp with the flags and the JDK. The stamp and
# the cache are given the jar's time. A damaged cache would crash the JVM, and has another time.
training_is_current() {
  [ -f "$_cache.stamp" ] && same_time "$_jar" "$_cache.stamp" &&
    { [ ! -e "$_cache" ] || same_time "$_jar" "$_cache"; } &&
    { IFS= read -r _trained_flags && IFS= read -r _trained_jdk; } <"$_cache.stamp" &&
    [ "$_trained_flags" = "$_flags" ] && [ "$_trained_jdk" -ef "$_jdk" ]
}

# For work that only saves time: a container that starts afresh each time would wait each time.
# The job holds no pipe open whose reader waits for the program to end.
in_background() {
  ("$@" </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&- &)
}

# The JVM can name a file that is not ASCII only if every category's locale is installed.
locale_is_utf8() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG-}}} in
    *[Uu][Tt][Ff]-8* | *[Uu][Tt][Ff]8*) ;;
    *) return 1 ;;
  esac
  [ -d /usr/lib/locale/C.utf8 ] && [ ! -f /usr/lib/locale/locale-archive ] || return 0
  for _locale in ${LC_ALL:-${LANG-} ${LC_CTYPE-} ${LC_TIME-} ${LC_NUMERIC-} ${LC_COLLATE-} \
    ${LC_MONETARY-} ${LC_MESSAGES-} ${LC_PAPER-} ${LC_MEASUREMENT-}}; do
    [ "$_locale" = POSIX ] || [ -d "/usr/lib/locale/${_locale%%.*}.utf8" ] || return 1
  done
}

# A shell drops variables whose names it dislikes, and adds its own. So the program is given the
# environment that this shell was, in parts that are short enough to be variables.
pass_environment() {
  _parts=$(command -p base64 -w 100000 "/proc/$$/environ" 2>/dev/null) || return
  _count=0
  for _part in $_parts; do
    export "CLOVER_ENVIRONMENT_$_count=$_part"
    _count=$((_count + 1))
  done
  locale_is_utf8 || export LC_ALL=C.UTF-8
}

# A script starts sooner in a small young generation, which grows if the script keeps much. A fixed
# size would crowd a small heap, so it yields to the user's sizes and to a container of under 1 GB.
choose_heap() {
  _heap='-XX:+UseSerialGC -XX:NewSize=40m -XX:SurvivorRatio=4'
  case $_user_options in
    *-Xm[nsx]* | *-XX:*Size=* | *-XX:*RAM* | *-XX:*Ratio=* | *@* | *File=*) _heap=-XX:+UseSerialGC ;;
  esac
  for _limit in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    [ -r "$_limit" ] && IFS= read -r _limit <"$_limit" || continue
    case $_limit in
      max | ??????????*) ;;
      *) _heap=-XX:+UseSerialGC ;;
    esac
  done
  for _option in $_user_options; do
    case $_option in -XX:+Use*GC) _heap= ;; esac
  done
}

# Takes the JVM's arguments. Any that are the user's own options are also in _given_options.
start_jvm() {
  set -f
  _user_options="${_given_options-} ${CLOVER_JAVA_OPTS-} ${JDK_JAVA_OPTIONS-} ${JAVA_TOOL_OPTIONS-} ${_JAVA_OPTIONS-}"
  choose_heap
  if pass_environment; then set -- "-Dclover.environment=$_count" "$@"; fi
  set -- $_flags $_heap ${CLOVER_JAVA_OPTS-} "$@"
  case $_user_options in
    # The JVM refuses to start when given one of these and a cache.
    *-Xshare* | *-XX:Shared* | *-XX:DumpLoadedClassList* | *-XX:AOTCache* | *-XX:AOTMode*) ;;
    *)
      if [ -f "$_cache" ] && [ -f "$_jar" ] && training_is_current; then
        set -- "-XX:AOTCache=$_cache" '-Xlog:aot*=off,cds*=off' "$@"
      fi
      ;;
  esac
  # What the JVM itself says, such as on SIGQUIT, is no part of the program's output.
  exec "$_jdk/bin/java" -XX:+UnlockDiagnosticVMOptions -XX:+DisplayVMOutputToStderr "$@"
}
