package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/retrocart/retrocart/internal/text"
)

// A printer prints the results as they come, and a summary of them.
type printer struct {
	out      *bufio.Writer
	asJSON   bool
	matching bool
	progress *progress

	files, images, flawed, bad, matched int

	payloads map[string]int // by SHA-256: the index in groups
	groups   [][]string     // paths with the same payload
}

func (p *printer) print(r result) error {
	p.count(r)
	if p.progress != nil {
		// Results and progress share the terminal's last line.
		p.progress.clear()
		defer func() {
			_ = p.out.Flush() // the error sticks, and finish returns it
			p.progress.show(p.files)
		}()
	}
	if p.asJSON {
		return r.WriteJSON(p.out)
	}
	_, err := fmt.Fprintln(p.out, text.Escape(r.Path+": "+describe(r)))
	return err
}

func describe(r result) string {
	s := "headerless"
	switch {
	case r.bad:
		return "error: " + r.Error
	case r.Error != "":
		return "skipped: " + r.Error
	case r.Info != nil:
		s = fmt.Sprintf("%v, %v, %s", r.Format, r.System, r.Hardware)
		if r.Title != "" {
			s += `, "` + r.Title + `"`
		}
		if n := len(r.Problems); n > 0 {
			s += ", " + plural(n, "problem")
		}
	}
	if r.Match != nil {
		s += fmt.Sprintf(" = %s (by %s)", r.Match.Name, r.Match.By)
	}
	return s
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func (p *printer) count(r result) {
	tally := func(n *int, when bool) {
		if when {
			*n++
		}
	}
	p.files++
	tally(&p.bad, r.bad)
	tally(&p.matched, r.Match != nil)
	tally(&p.images, r.Info != nil)
	tally(&p.flawed, r.Info != nil && len(r.Problems) > 0)
	if r.Payload == nil || r.Payload.Size == 0 {
		return
	}
	if p.payloads == nil {
		p.payloads = make(map[string]int)
	}
	i, ok := p.payloads[r.Payload.SHA256]
	if !ok {
		i, p.groups = len(p.groups), append(p.groups, nil)
		p.payloads[r.Payload.SHA256] = i
	}
	p.groups[i] = append(p.groups[i], r.Path)
}

func (p *printer) finish(to io.Writer) error {
	if p.progress != nil {
		p.progress.clear()
	}
	if err := p.out.Flush(); err != nil {
		return err
	}
	w := bufio.NewWriter(to)
	for _, paths := range p.groups {
		if len(paths) > 1 {
			fmt.Fprintln(w, "\nThe same payload:")
			for _, path := range paths {
				fmt.Fprintln(w, " ", text.Escape(path))
			}
		}
	}
	fmt.Fprintf(w, "\n%s: %s (%d with problems), %d bad, %d other", plural(p.files, "file"), plural(p.images, "cartridge image"), p.flawed, p.bad, p.files-p.images-p.bad)
	if p.matching {
		fmt.Fprintf(w, "; %d matched", p.matched)
	}
	fmt.Fprintln(w)
	return w.Flush()
}

// progress shows the count of files on a terminal.
type progress struct {
	terminal io.Writer
	start    time.Time
}

// newProgress returns nil unless w is a terminal.
func newProgress(w io.Writer) *progress {
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return &progress{w, time.Now()}
		}
	}
	return nil
}

func (p *progress) show(files int) {
	fmt.Fprintf(p.terminal, "\r%s in %.0f s", plural(files, "file"), time.Since(p.start).Seconds())
}

// clear uses spaces, which unlike escape sequences work on every console.
func (p *progress) clear() { fmt.Fprintf(p.terminal, "\r%30s\r", "") }
