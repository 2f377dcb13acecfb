#!/bin/sh
# Adds a release's studies, with its own program: sh make.sh FULMAR FOLDER. Those that are here stand
# for users' folders, and must never be made again.
set -eu
fulmar=$1 out=$2
mkdir "$out"
shards() {
	name=$1
	shift
	"$fulmar" "$@" --shard 1/2 --out "$out/$name-1"
	"$fulmar" "$@" --shard 2/2 --out "$out/$name-2"
	"$fulmar" merge "$out/$name-1" "$out/$name-2" --json >"$out/$name.json"
	"$fulmar" merge "$out/$name-1" "$out/$name-2" >"$out/$name.txt"
}
whole() {
	name=$1
	shift
	"$fulmar" "$@" --out "$out/$name" >"$out/$name.txt"
	rm -r "$out/$name/report.html" "$out/$name/charts" # for their size
}
shards run run farm.yaml -n 12 --seed 7 --first-replication 3
shards shares sweep farm.yaml -n 10 --policy aged --vary farm.losses=0..100%:50%
shards sweep sweep farm.yaml -n 10 --policy aged --vary policies.aged.age=0d..200d:100d
whole precise run farm.yaml --precision 8%
whole grid sweep farm.yaml -n 2 --policy aged --vary vessels.ctv.count=1,2
whole search optimize farm.yaml -n 2 --policy aged --vary vessels.ctv.count=1..2 --budget 1000
whole swings sensitivity farm.yaml -n 2 --samples 0 --vary vessels.ctv.day_rate=50..200
find "$out" -name lock -delete
