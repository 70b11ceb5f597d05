# Finds the product's jars, and in a checkout builds them first. Each build goes to a new folder,
# apart from Maven's usual output, so it disturbs neither a running job nor "mvn verify".

builds=$home/target/launcher

# Sets class_path, and cache_root unless there is nowhere to keep a cache.
find_product() {
  if [[ ! -f $home/pom.xml ]]; then
    class_path=$home/lib/megaspark.jar
    local jar
    for jar in "$home"/lib/spark/*.jar; do class_path+=:$jar; done
    cache_root=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
    cache_root=${MEGASPARK_CACHE:-${cache_root:+$cache_root/megaspark}}
    return
  fi
  is_built || one_at_a_time "$builds" build_product
  class_path=$(<"$builds/class-path")
  # Builds are removed a month after their last use.
  touch -c "$(dirname "${class_path%%:*}")" 2>/dev/null || true
  cache_root=${MEGASPARK_CACHE:-$builds/cache}
}

# Sets cluster_jar: the one jar for spark-submit, which takes longer to build.
find_cluster_jar() {
  if [[ -f $home/pom.xml ]]; then
    cluster_jar=$(dirname "${class_path%%:*}")/megaspark.jar
    [[ -f $cluster_jar ]] || one_at_a_time "$builds" build_cluster_jar
  else
    cluster_jar=$home/lib/megaspark.jar
  fi
}

# The time of class-path is when its build began. A deleted source shows in its folder's time.
is_built() {
  [[ -f $builds/class-path ]] || return 1
  local jars jar
  IFS=: read -r -a jars <"$builds/class-path"
  for jar in "${jars[@]}"; do [[ -f $jar ]] || return 1; done
  [[ -z $(find "$home"/pom.xml "$home"/{core,solver,worker,driver}/{pom.xml,src/main} \
    -newer "$builds/class-path") ]]
}

build_product() {
  if is_built; then return; fi
  local build module own=''
  build=$(mktemp -d "$builds/build.XXXXXX")
  chmod a+rx "$build"
  touch "$build/began"
  echo "megaspark: building, as on first use and after a source change" >&2
  maven package dependency:build-classpath -DincludeScope=compile -DexcludeGroupIds=org.megaspark \
    -Dmdep.outputFile=target/launcher/dependencies
  for module in driver core solver worker; do
    cp "$home/$module/target/launcher/maven/megaspark-$module.jar" "$build"
    own+=$build/megaspark-$module.jar:
  done
  echo "$own$(<"$home/driver/target/launcher/dependencies")" >"$build/class-path"
  touch -r "$build/began" "$build/class-path"
  mv "$build/class-path" "$builds"
  # A running job can do without its cache, but not without its jars.
  rm -rf "$builds/cache"
  find "$builds" -maxdepth 1 -name 'build.*' -mtime +30 -exec rm -rf {} +
}

build_cluster_jar() {
  if [[ -f $cluster_jar ]]; then return; fi
  echo "megaspark: building the jar for spark-submit" >&2
  maven package -Dshade.phase=package
  mv "$home/driver/target/launcher/maven/megaspark.jar" "$cluster_jar"
}

# Maven must not touch standard input, which may hold a formula, or standard output.
maven() {
  command -v mvn >/dev/null || fail 1 "building needs Maven: install it, or use the archive"
  (cd "$home" && mvn --batch-mode --quiet -Pquick --projects driver --also-make \
    -Dbuild.folder=target/launcher/maven "$@") </dev/null >&2 ||
    fail 1 "the build failed; see Maven's messages above"
}

# Runs a function under a lock in the given folder. The lock is a link that names its holder, so a
# launcher that was killed holds up no other.
one_at_a_time() {
  local lock=$1/lock holder
  { mkdir -p "$1" 2>/dev/null && [[ -w $1 ]]; } || fail 1 "cannot build in $1: it is not writable"
  until ln -s "$$" "$lock" 2>/dev/null; do
    holder=$(readlink "$lock") || true
    if [[ -n $holder ]] && ! kill -0 "$holder" 2>/dev/null; then
      [[ $(readlink "$lock") != "$holder" ]] || rm -f "$lock"
    fi
    sleep 0.2
  done
  # shellcheck disable=SC2064
  trap "rm -f $(printf %q "$lock")" EXIT
  "${@:2}"
  rm -f "$lock"
  trap - EXIT
}
