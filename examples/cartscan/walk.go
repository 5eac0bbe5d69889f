package main

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/retrocart/retrocart/internal/sniff"
)

// A source is a file, or an entry of an archive, that is yet to be read.
type source struct {
	path string
	size int64
	open func() (io.ReadCloser, error)
	done func() // to be called once it has been read; may be nil
}

func failedSource(path string, err error) source {
	return source{path: path, open: func() (io.ReadCloser, error) { return nil, err }}
}

// walk passes all that is at or below path to yield, in the order of the names,
// until that returns false. Links to files are followed, and links to folders
// only where they are named on the command line, so that there are no cycles.
func walk(path string, named bool, yield func(source) bool) bool {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return yield(failedSource(path, err))
	case info.IsDir():
		if link, err := os.Lstat(path); !named && (err != nil || link.Mode()&fs.ModeSymlink != 0) {
			return true
		}
		entries, err := os.ReadDir(path)
		for _, e := range entries {
			if !walk(filepath.Join(path, e.Name()), false, yield) {
				return false
			}
		}
		return err == nil || yield(failedSource(path, err))
	case !info.Mode().IsRegular(): // reading a pipe or a device might never end
		return !named || yield(failedSource(path, errors.New("not a regular file")))
	case isZip(path):
		return walkZip(path, yield)
	}
	return yield(source{path: path, size: info.Size(), open: func() (io.ReadCloser, error) { return os.Open(path) }})
}

func isZip(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false // whoever reads it will report that
	}
	defer f.Close()
	var head [4]byte
	n, _ := io.ReadFull(f, head[:])
	return sniff.IsZip(head[:n])
}

func walkZip(path string, yield func(source) bool) bool {
	archive, err := zip.OpenReader(path)
	// The names of entries are only ever shown, so none is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return yield(failedSource(path, err))
	}
	var reading sync.WaitGroup
	defer func() {
		go func() {
			reading.Wait()
			_ = archive.Close() // it was only read
		}()
	}()
	slices.SortStableFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for _, f := range archive.File {
		if f.FileInfo().IsDir() {
			continue
		}
		s := source{path + "/" + f.Name, int64(min(f.UncompressedSize64, math.MaxInt64)), f.Open, reading.Done}
		if f.Flags&1 != 0 {
			s.open = failedSource("", errors.New("the entry is encrypted")).open
		}
		if reading.Add(1); !yield(s) {
			return false
		}
	}
	return true
}
