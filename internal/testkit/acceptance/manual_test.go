package acceptance

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func manual(t *testing.T) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS(root(t)), "docs/*.md")
	must(t, err)
	return append(names, "README.md")
}

// A page's "sh" blocks run in an empty folder, and its "sh clone" blocks at the root of the
// repository. Its "sh norun" blocks do not run.
func TestManualCommandsWork(t *testing.T) {
	onPath := "PATH=" + filepath.Dir(fulmar(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	for _, name := range manual(t) {
		t.Run(path.Base(name), func(t *testing.T) {
			p := readPage(t, name)
			for _, b := range p.blocks {
				if shell.MatchString(b.info) && !slices.Contains([]string{"sh", "sh clone", "sh norun"}, b.info) {
					t.Errorf("%s: mark the block sh, sh clone or sh norun, not %s", p.at(b), b.info)
				}
			}
			p.follow(t, "sh", t.TempDir(), onPath)
			if name != tutorial { // which has a test of its own
				p.follow(t, "sh clone", root(t), onPath)
			}
		})
	}
}

var (
	shell      = regexp.MustCompile(`^(sh|bash|shell|console)\b`)
	codeSpan   = regexp.MustCompile("`[^`]*`")
	link       = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]:\s+(\S+)|\b(?:src|href)="([^"]+)"`)
	heading    = regexp.MustCompile(`^#+\s+(.*?)\s*$`)
	notInSlugs = regexp.MustCompile(`\]\([^)]*\)|[^\pL\pN _-]`)
)

func TestManualLinksResolve(t *testing.T) {
	for _, name := range manual(t) {
		t.Run(path.Base(name), func(t *testing.T) {
			for i, line := range readPage(t, name).prose() {
				for _, m := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, ""), -1) {
					if err := resolve(t, name, m[1]+m[2]+m[3]); err != nil {
						t.Errorf("%s:%d: %v", name, i+1, err)
					}
				}
			}
		})
	}
}

func resolve(t *testing.T, from, address string) error {
	u, err := url.Parse(address)
	if err != nil || u.IsAbs() {
		return err
	}
	target := from
	if u.Path != "" {
		target = path.Join(path.Dir(from), u.Path)
	}
	if _, err := fs.Stat(os.DirFS(root(t)), target); err != nil {
		return fmt.Errorf("the repository has no %s", target)
	}
	if u.Fragment != "" && path.Ext(target) == ".md" && !slices.Contains(readPage(t, target).anchors(), u.Fragment) {
		return fmt.Errorf("%s has no heading for #%s", target, u.Fragment)
	}
	return nil
}

// prose returns the page's lines, with those of its blocks left blank.
func (p *page) prose() []string {
	lines := slices.Clone(p.lines)
	for _, b := range p.blocks {
		clear(lines[b.open : b.close+1])
	}
	return lines
}

// anchors returns the names that GitHub gives to the page's headings.
func (p *page) anchors() (names []string) {
	seen := map[string]int{}
	for _, line := range p.prose() {
		if m := heading.FindStringSubmatch(line); m != nil {
			slug := strings.ReplaceAll(notInSlugs.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-")
			if seen[slug]++; seen[slug] > 1 {
				slug = fmt.Sprint(slug, "-", seen[slug]-1)
			}
			names = append(names, slug)
		}
	}
	return names
}
