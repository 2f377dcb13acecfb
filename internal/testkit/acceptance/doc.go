// Package acceptance tests Fulmar from outside: as a module that others import, as a binary that
// they install, and as a manual that they follow.
//
// It holds only tests. They run the go command and bash, write only to temporary folders, and
// use no network but loopback. Those that build a program are skipped by -short.
package acceptance
