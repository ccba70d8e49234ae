# Sourced by POSIX shells. find_jdk sets _jdk to the home of a JDK 25 or later, and _jdk_version to
# its version, or exits with advice. It is on the path of every launch, so it avoids starting
# processes. Names start with an underscore so as not to overwrite the user's exported variables.

# Sets _resolved to the file that the given path finally links to.
resolve_links() {
  _resolved=$1
  while [ -L "$_resolved" ]; do
    _link=$(command -p readlink "$_resolved")
    case $_link in
      /*) _resolved=$_link ;;
      *) _resolved=${_resolved%/*}/$_link ;;
    esac
  done
}

_needed_tool=javac

accept_jdk() {
  [ -n "$1" ] && [ -x "$1/bin/$_needed_tool" ] && [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r _key _blank _jdk_version _rest || [ -n "$_key" ]; do
    [ "$_key" = JAVA_VERSION ] && break
  done <"$1/release"
  _major=${_jdk_version%%[!0-9]*}
  [ "${_major:-0}" -ge 25 ] && _jdk=$1
}

# Calls a function with each usual home of a JDK until it succeeds.
any_installed_jdk() {
  for _home in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${SDKMAN_DIR:-${HOME-}/.sdkman}"/candidates/java/* "${HOME-}"/.jdks/*; do
    "$1" "$_home" && return
  done
  return 1
}

is_home_of_java() {
  [ "$1/bin/java" -ef "$_java" ]
}

accept_jdk_on_path() {
  _folders=${PATH-}:
  while [ -n "$_folders" ]; do
    _java=${_folders%%:*}/java
    _folders=${_folders#*:}
    [ -f "$_java" ] || continue
    # Recognizing the file saves following its links, which takes a process for each.
    if ! any_installed_jdk is_home_of_java; then
      resolve_links "$_java"
      _home=${_resolved%/*}/..
    fi
    accept_jdk "$_home" && return
  done
  return 1
}

search_for_jdk() {
  accept_jdk "${JAVA_HOME-}" || accept_jdk_on_path || any_installed_jdk accept_jdk
}

find_jdk() {
  if [ -n "${CLOVER_JAVA_HOME-}" ]; then
    if ! accept_jdk "$CLOVER_JAVA_HOME"; then
      printf 'clover: CLOVER_JAVA_HOME is not a JDK 25 or later: %s\n' "$CLOVER_JAVA_HOME" >&2
      exit 1
    fi
  elif ! search_for_jdk; then
    printf '%s\n' >&2 \
      'clover: found no JDK 25 or later. Install one, for example with' \
      '  apt install openjdk-25-jdk-headless   (recent Debian and Ubuntu)' \
      '  dnf install java-25-openjdk-devel     (Fedora)' \
      '  brew install openjdk                  (macOS)' \
      'or from https://adoptium.net. If you have one, set CLOVER_JAVA_HOME to its folder.'
    exit 1
  fi
  case $_jdk in
    /*) ;;
    *) _jdk=$PWD/$_jdk ;;
  esac
}

accept_java() {
  _needed_tool=java
  accept_jdk "$1"
}

# As find_jdk, for a program that is built already. It needs no compiler, and the runtime in the
# given folder, if there is one, comes before the system's.
find_java() {
  _needed_tool=java
  [ -z "${CLOVER_JAVA_HOME-}" ] && accept_jdk "$1" || find_jdk
}
