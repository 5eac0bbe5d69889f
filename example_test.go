package retrocart_test

import (
	"fmt"
	"log"
	"os"

	"github.com/retrocart/retrocart"
)

func ExampleInspect() {
	for _, name := range []string{"testdata/rom/tags.rom", "testdata/luigi/tags.luigi"} {
		data, err := os.ReadFile(name)
		if err != nil {
			log.Fatal(err)
		}
		info, err := retrocart.Inspect(data)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %v for the %v, payload of %d bytes\n", info.Title, info.Format, info.System, info.Payload.Sums().Size)
	}
	// Output:
	// Tag Test: rom for the Intellivision, payload of 2048 bytes
	// Tag Test: luigi for the Intellivision, payload of 2048 bytes
}

func ExampleDetect() {
	fmt.Println(retrocart.Detect([]byte("C64 CARTRIDGE   ")), retrocart.Detect([]byte("-----BEGIN CERTIFICATE-----")))
	// Output: crt unknown
}
