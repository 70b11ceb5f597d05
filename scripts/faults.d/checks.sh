# What scripts/faults asks of a corpus.
# shellcheck shell=bash disable=SC2154,SC2034

# Whether the fault's run came to its end, if only with a formula that failed.
is_done() { (($(find "$work/disk" -name '*.done' | wc -l) > $(find "$work/before" -name '*.done' | wc -l))); }

# files_in JSON: the names of the files of rows that it lists.
files_in() { grep -o 'part-[^"]*\.parquet' "$1"; }

# The digests of the whole round records, and of the files that they name.
committed() {
  local record name
  for record in "$out/$source"/rounds/*.json; do
    [[ -f $record && $(tail -n 1 "$record") == '}' ]] || continue
    sha256sum "$record"
    while read -r name; do
      sha256sum "$out/$source/samples/$name"
    done < <(files_in "$record")
  done
}

has_stray_file() {
  [[ $(ls -A "$out/$source/samples") != "$(files_in "$out/$source/manifest.json")" ]]
}

# check_files ROWS: after each fault.
check_files() {
  local manifest=$out/$source/manifest.json
  grep -q "^  \"rows\" : $1,$" "$manifest" || fail "$source lacks its $1 rows after fault $fault"
  ! has_stray_file || fail "$source has a stray file after fault $fault"
  [[ ! -s $work/committed ]] || sha256sum --check --quiet "$work/committed" ||
    fail "a committed file has changed after fault $fault"
  (($(files_in "$manifest" | cut -d- -f2 | uniq -d | wc -l) > adds)) ||
    fail "the run of fault $fault had no round of several files: $source needs more columns or rows"
}

# After a corpus's last fault, and beside the next one. No committed file has changed, so this
# vouches for the corpus's first fault too.
check_rows() {
  finish_check
  rm -rf "$work/checked" && mv "$out" "$work/checked"
  "$megaspark" regions "$work/checked" >"$work/regions.txt" || fail "cannot list the regions after fault $fault"
  is_its_source "$work/regions.txt" "$work/checked/$source/manifest.json" ||
    fail "the formula for $source gave another row source, in fault $fault"
  "$megaspark" verify "$work/checked" >"$work/verify.log" 2>&1 &
  checker=$! checked=$fault
}

finish_check() {
  [[ -z ${checker:-} ]] || wait "$checker" || fail "verify found a fault in checked/, the corpus of fault $checked"
  checker=''
}
