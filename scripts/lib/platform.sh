# What the launcher needs of the machine, each with a plain message when it is missing.

check_platform() {
  local platform
  platform=$(uname -sm)
  case $platform in
    "Linux x86_64" | "Linux aarch64" | "Darwin x86_64" | "Darwin arm64") ;;
    *) fail 1 "$platform is not supported: use Linux or macOS on x86-64 or ARM64 (on Windows, WSL)" ;;
  esac
}

# Sets java and java_version. The release file saves starting a JVM only to ask for its version.
find_java() {
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail 1 "cannot find Java${JAVA_HOME:+ in $JAVA_HOME}: install Java 17 or later, or set JAVA_HOME"
  local release about pattern='(JAVA_VERSION=|version )"((1\.)?([0-9]+)[^"]*)"'
  release=$(follow_links "$java")
  release=${release%/bin/java}/release
  if [[ -f $release ]]; then about=$(<"$release"); else about=$("$java" -version 2>&1) || true; fi
  [[ $about =~ $pattern ]] || fail 1 "cannot run $java: install Java 17 or later, or set JAVA_HOME"
  java_version=${BASH_REMATCH[2]}
  java_major=${BASH_REMATCH[4]}
  ((java_major >= 17)) ||
    fail 1 "$java is Java $java_version: install Java 17 or later, or set JAVA_HOME"
}

# Under cron there is no locale, and Java could then not open a file with an accent in its name.
use_utf8() {
  if [[ $OSTYPE == linux* && ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
    export LC_ALL=C.UTF-8
  fi
}
