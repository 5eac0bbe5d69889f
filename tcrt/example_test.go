package tcrt_test

import (
	"fmt"
	"log"

	"github.com/retrocart/retrocart/tcrt"
)

func ExampleFromPRG() {
	// 10 SYS 2061, and an RTS there.
	f, err := tcrt.FromPRG([]byte("\x01\x08\x0B\x08\x0A\x00\x9E2061\x00\x00\x00\x60"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("loads %d bytes and jumps to $%04X\n", f.DataLen, f.CallAddr)
	// Output: loads 15 bytes and jumps to $080D
}

func ExampleCartridge() {
	c, err := tcrt.NewCartridge(new(tcrt.File))
	if err != nil {
		log.Fatal(err)
	}
	if err := c.Program([]byte("HISCORE"), 2); err != nil {
		log.Fatal(err)
	}
	if f, changed := c.File(); changed {
		fmt.Printf("%q\n", f.Flash)
	}
	// Output: "\xff\xffHISCORE"
}
