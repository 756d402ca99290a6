# shellcheck shell=sh
# Sourced by the launcher and the project's scripts. find_jdk sets jdk to the home of a Java 25 or newer.
# HYPERBERN_JAVA_HOME, if set, is the only place tried.

# Reads the version from the release file, which is much quicker than starting the JVM to ask.
try_jdk() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ] && [ "${version%%[!0-9]*}" -ge 25 ]; then
      jdk=$1
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  if [ -n "${HYPERBERN_JAVA_HOME:-}" ]; then
    try_jdk "$HYPERBERN_JAVA_HOME"
    return
  fi
  try_jdk "${JAVA_HOME:-}" && return
  if jdk=$(command -v java) && jdk=$(readlink -f "$jdk" 2>/dev/null); then
    try_jdk "${jdk%/bin/java}" && return
  fi
  for candidate in /usr/lib/jvm/* /usr/lib64/jvm/* /opt/java/* /opt/*jdk* "${HOME:-}"/.sdkman/candidates/java/* \
    "${HOME:-}"/.jdks/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    try_jdk "$candidate" && return
  done
  return 1
}
