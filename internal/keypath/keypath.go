// Package keypath compares the dotted paths that name a scenario's keys, such as vessels.ctv.count.
package keypath

import "strings"

// Within reports whether a path is another, or lies below it.
func Within(path, outer string) bool {
	return strings.HasPrefix(path, outer) && (len(path) == len(outer) || path[len(outer)] == '.')
}

// Parent returns a path without its last key, or "" if it has only one.
func Parent(path string) string { return path[:max(strings.LastIndexByte(path, '.'), 0)] }
