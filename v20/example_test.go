package v20_test

import (
	"fmt"
	"log"

	"github.com/retrocart/retrocart/v20"
)

func Example() {
	built := v20.File{
		Header: v20.Header{Name: "Sample", AutoExec: "SYS 24576"},
		Blocks: []v20.Block{{Addr: 0x6000, Data: make([]byte, v20.BlockSize)}},
	}
	data, err := built.Marshal()
	if err != nil {
		log.Fatal(err)
	}
	f, err := v20.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, at %v, starts with %s\n", f.Name, f.Map(), f.AutoExec)
	// Output: Sample, at $6000, starts with SYS 24576
}
